"""Every kind of warning, under the short name that it keeps from release to release.

A warning is given its name where it is raised, so no compile has to load this table.
"""

KINDS = {
    "bar-length": "A bar is longer or shorter than its time signature.",
    "block-name": "Music at the start of a line was read as the name of a block.",
    "damaged-file": "Part of a MIDI or Q1 file could not be read.",
    "dialect": "The song could be in another dialect.",
    "empty": "The song has no text.",
    "format-limit": "A value is beyond what the output format can hold.",
    "ignored": "Something that was written has no effect.",
    "left-out": "The output format has no such events.",
    "merged": "Tracks or ports were joined to fit the output.",
    "muted-track": "An EUP file's header mutes a track.",
    "not-kept": "Decompiled text does not keep all of the song.",
    "obsolete": "A spelling has been replaced by another.",
    "open-comment": "A comment is never closed, and hides the rest of the file.",
    "out-of-range": "A value is beyond MIDI's range.",
    "redefined": "A definition replaces another.",
    "resolution": "A loaded track counts its time in other ticks.",
    "rounded": "A time or a tempo was rounded.",
    "song-warning": "The song, or a macro that it uses, gives a warning of its own.",
    "stray-character": "A character is no command.",
    "stray-tie": "A tie has nothing to lengthen.",
    "text-cut": "A name is longer than its place in the file.",
    "time-signature": "The output cannot hold a time signature as it was written.",
    "too-many": "Further warnings are not shown.",
    "track-range": "A list of tracks takes in one more than it seems to.",
    "unchecked": "Decompiled text could not be checked by compiling it.",
    "unfinished": "Something was begun and never ended.",
}
