"""Writing an audio file as it is rendered, since an hour of sound is too much to hold in memory."""

from gosen import pipeline
from gosen.cli import console
from gosen.cli.parser import Parsed
from gosen.formats import audio
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.messages import Message


def write(parsed: Parsed, score: Score, path: str, format_name: str) -> None:
    def progress(done: float) -> None:
        console.progress(Message("rendering {path}: {done:.0%}", path=path[-50:], done=done))

    options = WriteOptions(
        soundfont=parsed.soundfont,
        general_midi=parsed.general_midi,
        progress=progress if len(parsed.files) == 1 else None,
    )
    parts = audio.parts(score, format_name, options)
    inputs = score.report.sources.resolver.read_paths
    try:
        pipeline.guard_score(score, lambda: console.write_output(path, parts, inputs))
    finally:
        console.progress("")
