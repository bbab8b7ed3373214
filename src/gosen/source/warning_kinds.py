"""Every kind of warning, under the short name that it keeps from release to release.

A warning is given its name where it is raised, so a compile loads this table only to check the
names after `--no-warn`. docs/warnings.md is made from it, and a test runs each example.

`score/checks.py` finds these in every dialect, so no front end has to:

    no-notes        the song has no note at all
    shared-channel  two tracks choose different programs on one channel while both play
    stuck-note      a loose note-on is never released
    unfinished      an exclusive message has no F7, and no later packet gives it one
    silent-note     a note added with `Track.note` has no length, outside the drum channel

They say nothing at a place that has a warning already, so a front end that knows the cause may
give its own. Nor is `no-notes` given after `silent-note` or `never-played`. What leaves no trace
in the Score, such as a note of velocity 0 or one that became part of a chord, is the front end's.

Warnings fold into the first one in the source, "and 37 more like this", when they have the same
kind and template. Arguments that are messages must have the same templates too; numbers and plain
texts may differ. A place counts once, however often a loop passes it and however its numbers
change. So a front end just warns each time, and gives different causes different templates.
"""

from typing import NamedTuple


class Kind(NamedTuple):
    """`example` is a song in `dialect` that draws the warning when built with `options`."""

    meaning: str
    dialect: str
    example: str
    options: str = ""


KINDS = {
    "bar-length": Kind(
        "A bar is longer or shorter than its time signature.", "mml2q1", "$0={ C D E F G | A }"
    ),
    "damaged-file": Kind("Part of a MIDI or Q1 file could not be read.", "", ""),
    "dialect": Kind("The song could be in another dialect.", "", "a t120 o4 l8 cde"),
    "encoding": Kind("The file could be in another encoding.", "", ""),
    "format-limit": Kind(
        "A value, a name or a time signature is beyond what the output format can hold.",
        "mml2mid",
        "A t600 cde",
        "-o song.eup",
    ),
    "ignored": Kind(
        "Something that was written has no effect.", "he386", ".filter 0 vel add:5 sub:3\nc"
    ),
    "left-out": Kind(
        "The output format has no such events.", "mml2mid", 'A WL"la" c', "-o song.eup"
    ),
    "lookalike": Kind(
        "Text means something else than it seems to, or than it does in other dialects.",
        "mml2mid",
        "A e4- d4",
    ),
    "merged": Kind("Tracks or ports were joined to fit the output.", "", ""),
    "missing-bank": Kind(
        "An FM TOWNS voice bank was not found, so General MIDI instruments play its parts.",
        "he386",
        ".fm brass\nc",
        "-o song.wav",
    ),
    "missing-value": Kind(
        "A setting has no number, or a change has no value to start from, so 0 is taken.",
        "mugene",
        "1 c t+10 d",
    ),
    "never-played": Kind(
        "Music is skipped, or stands where nothing plays it.", "mml2mid", "A c=d e"
    ),
    "no-notes": Kind("The song has no notes.", "mml2mid", "A C4 D4 E4"),
    "not-kept": Kind("Decompiled text does not keep all of the song, or may not.", "", ""),
    "obsolete": Kind("A spelling has been replaced by another.", "", ""),
    "out-of-range": Kind("A value or a pitch is beyond its range.", "mml2mid", "A v999 c"),
    "outside-file": Kind(
        "The song reads a file that is outside its folders, or hidden.", "mml2mid", ""
    ),
    "redefined": Kind("A definition replaces another.", "mugene", "#define X c\n#define X d\n1 X"),
    "resolution": Kind("A loaded track counts its time in other ticks.", "", ""),
    "rounded": Kind("A time or a tempo was rounded.", "", ""),
    "shared-channel": Kind(
        "Two tracks play on one channel with different instruments.",
        "mml2mid",
        "A @0 cde\nB @40 efg",
    ),
    "silent-note": Kind(
        "A note cannot be heard, as it has no length or no velocity.", "mml2mid", "A q8 l32 cde"
    ),
    "song-warning": Kind("The song, or a macro that it uses, gives a warning of its own.", "", ""),
    "stray-tie": Kind("A tie has nothing to lengthen.", "mml2mid", "A c v90 ^8"),
    "stuck-note": Kind("A key is pressed and never let go.", "smml", "(on:e) r2"),
    "unfinished": Kind(
        "A comment, a message or the like was begun and never ended.",
        "mml2mid",
        "A EXx7e,x7f,x09,x01 c",
    ),
    "wrong-channel": Kind(
        "Notes go to a channel that was probably not meant.", "mml2mid", "A C10 J36 cc\n1A J42 cc"
    ),
}
