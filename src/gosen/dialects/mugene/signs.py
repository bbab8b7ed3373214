"""How detection recognises mugene: track numbers, and commands that are words in capitals."""

from gosen.dialects.sample import JOINED_LABEL, LETTERS_AND_NUMBERS, NUMBERS, Sample, Tally


def points(sample: Sample) -> int | None:
    tally = Tally(sample)
    tally.directives(8, "#macro #meta #variable #conditional #comment")
    tally.directives(2, "#define")
    tally.fragments(4, "__LET __MIDI __STORE __APPLY $__ BEAT TEMPO RSD GS_ GM_ XG_ _SENS")
    tally.fragments(4, "COFF PORTA RPNX _NOTES_OFF _SOUNDS_OFF RESET_ALL_ OMNI_MODE_")
    tally.fragments(3, "CH1 CH2 CH3 CH4 CH5 CH6 CH7 CH8 CH9")
    for line in sample.lines:
        if line.start == NUMBERS:
            tally.add(5, "track")
        elif line.start in (LETTERS_AND_NUMBERS, JOINED_LABEL):
            tally.add(4 if line.start == LETTERS_AND_NUMBERS else 3, "block")
        elif line.directive == "#include" and '"' not in line.first + line.rest:
            tally.add(3, "include")
    return tally.total or None
