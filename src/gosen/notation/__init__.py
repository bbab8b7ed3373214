"""From a Score to a Sheet: music as it is written down, in no dialect. Private.

    Score -> parts -> voices -> rhythm -> bars -> repeats -> lines -> Sheet

`arrangement` runs the analysis. A dialect's speller states how many voices the dialect has, and
turns the sheet into text. `tidy` and `quantization` may first make the score plainer.
"""
