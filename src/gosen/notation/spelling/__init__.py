"""What the spellers of all dialects have in common, none of which knows a dialect.

A speller turns each voice of a sheet into a script of cues. `words` makes lines of words of that,
and `page` sets them out with their comments.
"""
