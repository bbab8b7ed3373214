"""The words for instruments and drums. Each finds the same one in the original's lists too."""

_PROGRAMS = (
    "piano", "bright", "grand,2", "honky", "piano,5", "piano,6", "harpsichord", "clavi",
    "celesta", "glockenspiel", "music", "vibraphone", "marimba", "xylophone", "tubular", "dulcimer",
    "organ", "organ,2", "organ,3", "church", "organ,5", "accordion", "harmonica", "tango",
    "guitar", "guitar,2", "guitar,3", "guitar,4", "guitar,5", "overdriven", "distortion",
    "guitar,8",
    "bass", "bass,2", "bass,3", "fretless", "slap", "slap,2", "bass,7", "bass,8",
    "violin", "viola", "cello", "43", "tremolo", "pizzicato", "harp,2", "timpani",
    "ensemble", "ensemble,2", "synth,3", "synth,4", "aahs", "oohs", "synth,5", "hit",
    "trumpet", "trombone", "tuba", "trumpet,2", "horn", "brass,6", "brass,7", "brass,8",
    "soprano", "alto", "tenor", "baritone", "oboe", "english", "bassoon", "clarinet",
    "piccolo", "flute", "recorder", "flute,2", "bottle", "shakuhachi", "whistle", "ocarina",
    "square", "sawtooth", "calliope", "chiff", "charang", "lead,6", "fifths", "lead,8",
    "pad", "warm", "polysynth", "pad,4", "bowed", "metallic", "halo", "sweep",
    "rain", "soundtrack", "crystal", "atmosphere", "brightness", "goblins", "echoes", "sci",
    "sitar", "banjo", "shamisen", "koto", "kalimba", "bag", "fiddle", "shanai",
    "tinkle", "agogo", "steel,2", "woodblock", "taiko", "melodic", "drum,3", "reverse",
    "fret,2", "breath", "seashore", "bird", "telephone", "helicopter", "applause", "gunshot",
)  # fmt: skip
_DRUMS = {
    35: "k", 37: "stick", 38: "s", 39: "clap", 41: "floor", 42: "c", 44: "pedal", 45: "l", 46: "o",
    47: "mid", 49: "cc", 50: "h", 51: "ride", 52: "chinese", 53: "bell", 54: "tamb", 55: "splash",
    56: "cow", 58: "vibraslap", 60: "bongo", 62: "conga", 65: "timbale", 67: "agogo", 69: "cabasa",
    70: "maracas", 71: "whistle", 73: "guiro", 75: "claves", 76: "wood", 78: "cuica",
    80: "triangle",
}  # fmt: skip


def instrument(program: int) -> str:
    return _PROGRAMS[program]


def drum(key: int) -> str:
    return f"_{_DRUMS.get(key, key)}!"
