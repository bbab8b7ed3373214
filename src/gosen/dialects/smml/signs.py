"""How detection recognises smml: `(name:value)` commands."""

from gosen.dialects.sample import SLASHES, Sample, Tally


def points(sample: Sample) -> int:
    """Never None, since bare notes are a song."""
    tally = Tally(sample)
    tally.fragments(6, "||| := .SKIP .toCODA .FINE .DC .DS &( _REPEAT_")
    tally.fragments(3, "/:")
    tally.fragments(2, "(+) (-) {c, ;; _s! _k! _c!")
    for line in sample.lines:
        if line.start == SLASHES:
            tally.add(2, "page")
    for piece in sample.text.split("(")[1:]:
        word, colon, _ = piece[:20].partition(":")
        if colon and word.rstrip('2"').isalpha():
            tally.add(6, "command")
    return tally.total
