"""The public functions. Import them from `gosen`; this module's own name is private."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping

from gosen import dialects, formats, pipeline
from gosen.dialects.context import Options
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.decoding import codec_name
from gosen.source.limits import MAX_EVENTS

StrPath = str | os.PathLike[str]


def compile(
    text: str | bytes | bytearray | memoryview,
    dialect: str | None = None,
    *,
    name: StrPath = "<string>",
    encoding: str | None = None,
    text_encoding: str = "utf-8",
    include_dirs: Iterable[StrPath] = (),
    seed: int = 0,
    max_events: float = MAX_EVENTS,
    quirks: bool = False,
    functions: Mapping[str, Callable[[str], str]] | None = None,
    confine: bool = False,
) -> Score:
    """Compile MML. The dialect is detected when omitted, and `name` is what messages call the text.

    Raises CompileError if the song has mistakes.
    """
    options = _options(
        dialect, encoding, text_encoding, include_dirs, seed, max_events, quirks, functions, confine
    )
    content = text if isinstance(text, str) else bytes(memoryview(text))
    return pipeline.compile_content(content, os.fspath(name), None, options).result()


def load(
    path: StrPath,
    dialect: str | None = None,
    *,
    encoding: str | None = None,
    text_encoding: str = "utf-8",
    include_dirs: Iterable[StrPath] = (),
    seed: int = 0,
    max_events: float = MAX_EVENTS,
    quirks: bool = False,
    functions: Mapping[str, Callable[[str], str]] | None = None,
    confine: bool = False,
) -> Score:
    """Compile an MML file, or read a .mid, .eup or .q1 file.

    Raises CompileError if the file has mistakes or cannot be read.
    """
    options = _options(
        dialect, encoding, text_encoding, include_dirs, seed, max_events, quirks, functions, confine
    )
    return pipeline.compile_file(os.fspath(path), options).result()


def dumps(
    score: Score,
    format: str = "mid",
    *,
    smf_format: int | None = None,
    soundfont: StrPath | None = None,
    general_midi: bool = False,
) -> bytes:
    """The score as the bytes of a "mid", "eup", "q1", "p1", "svg", "musicxml" or audio file.

    Audio is "wav", "flac", "ogg" or "mp3"; `general_midi` leaves a song's FM TOWNS banks unread.
    What the format cannot hold is added to `score.warnings`, or raises CompileError.
    """
    options = _write_options(smf_format, soundfont, general_midi)
    return pipeline.render(score, _format_name(format), options)


def save(
    score: Score,
    path: StrPath,
    format: str | None = None,
    *,
    smf_format: int | None = None,
    soundfont: StrPath | None = None,
    general_midi: bool = False,
) -> None:
    """Write the score in the format that the path's extension names.

    If writing fails, with CompileError or OSError, an earlier file of that name stays whole.
    """
    path = os.fspath(path)
    format_name = _format_name(format or os.path.splitext(path)[1] or "mid")
    options = _write_options(smf_format, soundfont, general_midi)
    inputs = score.report.sources.resolver.read_paths
    if format_name in formats.AUDIO:
        from gosen.formats import audio

        parts = audio.parts(score, format_name, options)
        pipeline.guard_score(score, lambda: pipeline.write_file(path, parts, inputs))
    else:
        pipeline.write_file(path, [pipeline.render(score, format_name, options)], inputs)


def decompile(
    score: Score, dialect: str = "mml2mid", *, quantize: int | None = None, tidy: bool = False
) -> str:
    """The score as text in any dialect, which is checked by compiling it.

    `quantize` first snaps a copy to that note value: 16 is sixteenths, or triplets where they fit.
    `tidy` writes the music and not the performance, with no note value finer than `quantize`.
    What the text does not keep is added to `score.warnings`.
    """
    from gosen.notation.quantization import quantized

    dialect = _dialect_name(dialect)
    if tidy:
        score = pipeline.tidy(score, quantize).score
    elif quantize is not None:
        score = quantized(score, quantize)[0]
    return pipeline.decompile(score, dialect)


def _dialect_name(dialect: str) -> str:
    if dialect.lower() not in dialects.NAMES:
        raise ValueError(f"unknown dialect {dialect!r}; choose from {', '.join(dialects.NAMES)}")
    return dialect.lower()


def _format_name(format: str) -> str:
    format_name = formats.format_named(format)
    if format_name is None:
        raise ValueError(f"unknown format {format!r}; choose from {', '.join(formats.WRITABLE)}")
    return format_name


def _write_options(
    smf_format: int | None, soundfont: StrPath | None, general_midi: bool
) -> WriteOptions:
    if smf_format not in (None, 0, 1):
        raise ValueError("smf_format must be 0 or 1")
    return WriteOptions(
        None if smf_format is None else int(smf_format),
        soundfont=None if soundfont is None else os.fspath(soundfont),
        general_midi=bool(general_midi),
    )


def _options(
    dialect: str | None,
    encoding: str | None,
    text_encoding: str,
    include_dirs: Iterable[StrPath],
    seed: int,
    max_events: float,
    quirks: bool,
    functions: Mapping[str, Callable[[str], str]] | None,
    confine: bool,
) -> Options:
    """Compiled code insists on the annotated types, so anything like them is converted here."""
    return Options(
        None if dialect is None else _dialect_name(dialect),
        encoding and codec_name(encoding),
        text_encoding and codec_name(text_encoding),
        tuple(os.fspath(folder) for folder in include_dirs),
        int(seed),
        int(min(max_events, sys.maxsize)),  # so that 1e6 and math.inf are limits too
        bool(quirks),
        functions,
        bool(confine),
        as_written=True,
    )
