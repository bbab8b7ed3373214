"""The compiler as the page in web/ sees it, in `gosen studio` and in a browser alike. Private.

service      answers the page's requests, which are JSON
songs        compiles a song that is open in the page
document     a compilation as the music and the problems that the page shows
assistance   colours, bars, hover, completion and definitions, from `editing`
reference    each dialect's commands, instruments and first song

Like `editing`, it knows no transport and starts no process. web/page/compiler/protocol.ts has the
type of every request and answer.
"""
