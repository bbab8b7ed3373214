"""How detection recognises HE386: `.name` control lines, and MML with no label before it."""

from gosen.dialects.sample import MUSIC, Sample, Tally

_DIRECTIVES = (
    "#ifdef #ifndef #else #endif #undef .title .fm .pcm .fmch .pcmch .partmax .mmltype .trkch"
    " .trkport .chbase .vdef .veltie .noteasn .progasn .filter .subpart .playsub .next .part"
    " .nulline .z .ssg .meas .end"
)


def points(sample: Sample) -> int:
    """Never None, since bare notes are a song."""
    tally = Tally(sample)
    tally.directives(8, _DIRECTIVES)
    tally.directives(2, "#define")
    tally.fragments(6, "$slide( $wave( $swave( $cho( $vib( $func(")
    tally.fragments(2, "v# @v %c %l %r %d %e %s q% u%")
    for line in sample.lines:
        if line.directive == "#include":
            tally.add(6 if ".def" in line.rest.lower() else 2, "include")
        elif line.start == MUSIC:
            music = f"{line.first} {line.rest[:60]}".lower().replace(" ", "")
            for letter in "olqtnu%@":
                if any(piece[:1].isdigit() for piece in music.split(letter)[1:]):
                    tally.add(0 if "(" in line.first else 2, letter)
    return tally.total
