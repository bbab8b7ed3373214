"""Fuzz one parser or reader with atheris (`pip install atheris`), as plain Python.

    PYTHONPATH=src python tools/fuzz.py TARGET CORPUS -max_total_time=300 -timeout=60

A target is a dialect, `detect`, `mid`, `eup`, `q1`, `fmb` or `pmb`. The folder CORPUS is seeded
from the examples, and may hold other files. What is read is also written, decompiled or played.
Anything but a CompileError is a fault, and its input is saved in the working folder.
"""

import sys
import tempfile
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path

import atheris

atheris.instrument_imports(include=["gosen"], enable_loader_override=False).__enter__()

import gosen  # noqa: E402 - imports are instrumented from here on, the late ones too
from gosen import dialects, pipeline  # noqa: E402
from gosen.sound import towns  # noqa: E402

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
BINARY = ("mid", "eup", "q1")
BANKS = ("fmb", "pmb")
FEW_EVENTS, FEW_TICKS = 200, 50_000  # a longer song is only written as MIDI
PROGRAMS = (1, 5, 33, 74)  # among them those that the example's banks fill
TRIES_PROGRAMS = "t280 l32 " + " ".join(f"@{n} o4 c o6 g o2 c" for n in PROGRAMS)
PLAYS_BANKS = ".fm fuzzed\n.pcm fuzzed\n.partmax 7\n" + f"{TRIES_PROGRAMS}\n" * 7


def read(data, dialect=None, name="song"):
    with suppress(gosen.CompileError):
        score = gosen.compile(data, dialect, name=name, max_events=20_000, confine=True)
        gosen.dumps(score)
        if score.budget.events <= FEW_EVENTS and score.end <= FEW_TICKS:
            uses = [partial(gosen.dumps, format=each) for each in ("eup", "q1", "svg", "musicxml")]
            uses += [
                partial(gosen.decompile, dialect=each, tidy=tidy)
                for each in dialects.NAMES
                for tidy in (False, True)
            ]
            uses[sum(data) % len(uses)](score)


def play(data, bank):
    bank.write_bytes(data)
    score = gosen.compile(PLAYS_BANKS, "he386", include_dirs=[bank.parent])
    with suppress(gosen.CompileError):
        chips, _ = pipeline.guard_score(score, lambda: towns.split(score))
        list(islice(chips.chunks(), 2) if chips else [])


def seeds(target):
    if target in BANKS:
        return [(EXAMPLES / f"harbour.{target}").read_bytes()]
    songs = []
    for name in dialects.NAMES:
        table = dialects.named(name).command_table()
        songs += [(name, table.song_for(row)) for row in table.rows.values()]
    if target in BINARY:
        scores = [gosen.compile(text, name, include_dirs=[EXAMPLES]) for name, text in songs[::9]]
        return [gosen.dumps(score, target) for score in scores]
    return [text.encode() for name, text in songs if target in (name, "detect")]


def main():
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    target, corpus = sys.argv.pop(1), Path(sys.argv[1])
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(seeds(target)):
        (corpus / f"seed-{number}").write_bytes(seed)
    with tempfile.TemporaryDirectory() as folder:
        if target in BANKS:
            one_input = partial(play, bank=Path(folder, f"fuzzed.{target}"))
        elif target in BINARY:
            one_input = partial(read, name=f"song.{target}")
        else:
            one_input = partial(read, dialect=None if target == "detect" else target)
        atheris.Setup(sys.argv, one_input)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
