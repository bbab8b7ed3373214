"""From a Score to a Sheet: music as it is written down, in no dialect. Private.

    Score -> parts -> voices -> rhythm -> bars -> repeats -> lines -> Sheet

`arrangement` runs the analysis, and `tidy` and `quantization` may first make the score plainer.
Decompiling puts a dialect's `Speller` around it:

    Score -> fit -> arrange -> Sheet -> spell -> text -> compile -> compare

`fit` alters a copy of the score to what the dialect can say. Its `Capacity` tells the analysis how
many voices there are, and what a chord or a repeat can be. `spell` writes the sheet with the pieces
in `spelling/`: note values, ties, gates, and the choice of where a default changes.
"""
