"""The language server. Private.

It has no parser: all that it knows comes from compiling the editor's unsaved text with an index.

    server    which message does what; `protocol` says when it may
    songs     which open file belongs to which song, and when a song is compiled again
    pool      processes to compile in, so that a newer edit can stop a runaway song
    worker    one such process, which answers with findings and then with a reading
    answers   what `editing` says about that reading, in the protocol's types

Nothing that a worker imports may import pygls, which takes longer to load than a song to compile.
"""
