"""From a Score back to readable MML. Private, except for the function `gosen.decompile`.

    Score -> parts -> voices -> rhythm -> bars -> repeats -> lines -> Sheet -> speller -> text

`arrangement` runs the analysis, which knows no dialect. Its result is the `Sheet` of `notation`.
A speller, such as the package `mml2mid`, states how many voices its dialect has and turns a sheet
into text. `import gosen` runs this file, so it must import nothing.
"""
