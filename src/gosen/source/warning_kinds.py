"""Every kind of warning, under the short name that it keeps from release to release.

A warning is given its name where it is raised, so a compile loads this table only to check the
names after `--no-warn`. docs/warnings.md is made from it, and a test runs each example.

`score/checks.py` finds these in every dialect, so no front end has to:

    no-notes        the song has no note at all
    shared-channel  two tracks choose different programs on one channel while both play
    stuck-note      a loose note-on is never released
    unfinished      an exclusive message has no F7, and no later packet gives it one
    silent-note     a note added with `Track.note` has no length, and is no drum

They say nothing at a place that has a warning already, so a front end that knows the cause may
give its own. Nor is `no-notes` given after a warning that may explain it. What leaves no trace in
the Score, such as a note of velocity 0 or one that became part of a chord, is the front end's.

Warnings fold into the first one in the source, "and 37 more like this", when they have the same
kind and template. Arguments that are messages must have the same templates too; numbers and plain
texts may differ. A place counts once, however often a loop passes it and however its numbers
change. So a front end just warns each time, and gives different causes different templates.
"""

from typing import NamedTuple


class Kind(NamedTuple):
    """`example` is a song.mml in `dialect`, on which `command` draws this warning and no other.

    `given` says what else that takes, as the end of a sentence.
    """

    meaning: str
    dialect: str
    example: str
    command: str = "build song.mml"
    given: str = ""


KINDS = {
    "bar-length": Kind(
        "A bar is longer or shorter than its time signature. Count its notes again.",
        "mml2q1",
        "$0={ C D E F G | A }",
    ),
    "damaged-file": Kind(
        "Part of a MIDI or Q1 file could not be read as it stands. The rest is kept.",
        "",
        "",
        "build song.q1",
        "where that file goes on after its end record",
    ),
    "dialect": Kind(
        "The song could be in another dialect, in which it would sound different. Name the right "
        "one with `-d`, or in a comment such as `; gosen: mml2mid`.",
        "",
        "a t120 o4 l8 cde",
    ),
    "encoding": Kind(
        "The file could be in another encoding, so its titles and lyrics may come out garbled. "
        "Save it as UTF-8, or name its encoding with `gosen build --encoding`.",
        "mml2mid",
        '#title "\u8774\u8776"\nA cde',
        given="saved in GBK",
    ),
    "format-limit": Kind(
        "A value, a name or a time signature is beyond what the output format can hold, so the "
        "nearest that fits is written.",
        "mml2mid",
        "A t600 cde",
        "build song.mml -o song.eup",
    ),
    "ignored": Kind(
        "Something that was written has no effect.", "he386", ".filter 0 vel add:5 sub:3\nc"
    ),
    "left-out": Kind(
        "The output format has no such events. MIDI files have them all.",
        "mml2mid",
        'A WL"la" c',
        "build song.mml -o song.eup",
    ),
    "lookalike": Kind(
        "Text does not mean what it seems to, or what it does in other dialects. The message says "
        "how it was read, and what to write instead.",
        "mml2mid",
        "A e4- d4",
    ),
    "merged": Kind(
        "Tracks or ports were joined to fit the output. Parts that were on different ports may "
        "now share a channel.",
        "he386",
        ".trkport 1:1\nc\ne",
        "build song.mml --smf-format 0",
    ),
    "missing-bank": Kind(
        "An FM TOWNS voice bank was not found, so General MIDI instruments play its parts. Put it "
        "beside the song, or name its folder with `-I`.",
        "he386",
        ".fm brass\nc",
        "build song.mml -o song.wav",
    ),
    "missing-value": Kind(
        "A setting has no number, or a change has no value to start from, so 0 is taken.",
        "mugene",
        "1 c t+10 d",
    ),
    "never-played": Kind(
        "Music is skipped, or stands where nothing plays it.", "mml2mid", "A c=d e"
    ),
    "no-notes": Kind(
        "The song has no notes. Perhaps they are written as in another dialect, or in a comment. "
        "A file of definitions to include, or of settings for a sound module, needs none.",
        "smml",
        "(tempo:100) (p:flute)",
    ),
    "not-kept": Kind(
        "Decompiled text does not keep all of the song, or could not be checked.",
        "he386",
        ".fm brass\nc",
        "decompile song.mml",
    ),
    "obsolete": Kind(
        "A spelling still works, but has been replaced by another.", "mml2mid", "A [c/d]2"
    ),
    "out-of-range": Kind(
        "A value or a pitch is beyond its range, so it is held there or left out.",
        "mml2mid",
        "A v999 c",
    ),
    "outside-file": Kind(
        "The song reads a file that is hidden or outside [its folders](cli.md#included-files), and "
        "may copy it into the output. If you trust the song, name that folder with `-I`; if not, "
        "build it with `--confine`.",
        "mml2mid",
        '#include "../private.mml"',
        given="where that file exists",
    ),
    "redefined": Kind(
        "A definition replaces another. Rename one of them.",
        "mugene",
        "#define RIFF c\n#define RIFF d\n1 RIFF",
    ),
    "resolution": Kind(
        "A loaded track counts its time in other ticks, so it plays at another speed.",
        "smml",
        "(loadf:coarse.mid,1)",
        given="where coarse.mid has 48 ticks to the beat",
    ),
    "rounded": Kind("A time or a tempo was rounded.", "smml", "(tempo:90.5) c"),
    "shared-channel": Kind(
        "Two tracks choose different instruments on one channel, which has only one at a time. "
        "Give each track its own channel.",
        "mml2mid",
        "A @0 cde\nB @40 efg",
    ),
    "silent-note": Kind(
        "A note cannot be heard, as it has no length or no velocity. Drums need no length.",
        "mml2mid",
        "A q8 l32 cde",
    ),
    "song-warning": Kind(
        "The song, or a macro that it uses, gives a warning of its own.",
        "mugene",
        '1 __WARN_IF{1,"this part is not finished"} c',
    ),
    "stray-tie": Kind("A tie has nothing to lengthen.", "mml2mid", "A c v90 ^8"),
    "stuck-note": Kind(
        "A key is pressed and never let go, so it may sound on after the song. Add its note-off.",
        "smml",
        "(on:e) r2",
    ),
    "tidied": Kind(
        "A file that was played, and keeps to no grid, was tidied before it was written as sheet "
        "music. Check its rhythms and bar lines.",
        "",
        "",
        "build song.mid -o song.musicxml",
        "where that file was recorded from a keyboard",
    ),
    "unfinished": Kind(
        "A comment, a message or the like was begun and never ended.",
        "mml2mid",
        "A EXx7e,x7f,x09,x01 c",
    ),
    "wrong-channel": Kind(
        "Notes go to a channel that was probably not meant. Name the right one.",
        "mml2mid",
        "A C10 J36 cc\n1A J42 cc",
    ),
}
