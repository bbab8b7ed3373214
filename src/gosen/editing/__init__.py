"""What an editor shows of a song, as plain data. Private.

A compilation is read twice: `findings` are what is wrong, and a `reading` sorts the index and the
score into `pages` of lines. Hover, completion, navigation and decoration answer from a `view` of
those. Nothing here knows a protocol or starts a process, since a browser runs it too.
"""
