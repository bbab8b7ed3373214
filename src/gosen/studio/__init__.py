"""`gosen studio`: the page in web/, with the installed compiler and files on disk. Private.

server     the session over HTTP, for this computer's browser alone
session    the open song, as it changes on disk and in the page
files      reads and saves the song and its includes
encoding   writes a text as its file was written
shelf      unsaved text, and songs that have no file
recording  the sound that the page cannot make itself
feed       the song as server-sent events, for scripts
"""
