"""What tests of several areas need."""

import io
import locale
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import mido
import pytest

import gosen
from gosen import pipeline
from gosen.dialects.context import Options
from gosen.score import midi
from tools import reference

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
GOSEN = [sys.executable, "-m", "gosen"]
PIPE_ENCODING = locale.getpreferredencoding() if sys.platform == "win32" else "utf-8"


def run(*words, cwd=None, stdin=b"", env=None):
    """Run `gosen` as a process. Its standard output stays bytes; its messages become text."""
    command = [*GOSEN, *map(str, words)]
    done = subprocess.run(command, cwd=cwd, input=stdin, env=env, capture_output=True, timeout=120)
    done.stderr = printed(done.stderr)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def printed(output):
    """What a process printed, which Windows gives in its code page and with CRLF."""
    return output.decode(PIPE_ENCODING, "replace").replace("\r\n", "\n")


def symlink(path, target):
    """Skips the test where none can be made: on Windows without the right, and under Wine."""
    with suppress(OSError):
        path.symlink_to(target)
    if not path.is_symlink():
        pytest.skip("needs symbolic links")


def empty_score(resolution=48):
    return pipeline.new_context(Options()).new_score(resolution)


def read_back(score, **options):
    """The score's MIDI file, as an independent reader sees it."""
    return mido.MidiFile(file=io.BytesIO(gosen.dumps(score, "mid", **options)))


def events(score, kind):
    found = [event for track in score.tracks for event in track.events() if event.kind == kind]
    return sorted(found, key=lambda event: event.tick)


class Dialect:
    """Compiles a dialect's source straight to the plain values that a test compares."""

    def __init__(self, name):
        self.name = name

    def score(self, source, **options):
        return gosen.compile(source, self.name, **options)

    def notes(self, source, **options):
        """(tick, key, length)"""
        return [(n.tick, n.key, n.length) for n in self.score(source, **options).notes()]

    def keys(self, source, **options):
        return [note.key for note in self.score(source, **options).notes()]

    def velocities(self, source, **options):
        return [note.velocity for note in self.score(source, **options).notes()]

    def controls(self, source, **options):
        """(tick, controller, value)"""
        found = events(self.score(source, **options), midi.CONTROL)
        return [(event.tick, event.first, event.second) for event in found]

    def programs(self, source, **options):
        """(tick, program)"""
        return [(e.tick, e.first) for e in events(self.score(source, **options), midi.PROGRAM)]

    def bends(self, source, **options):
        """(tick, bend from -8192)"""
        found = events(self.score(source, **options), midi.BEND)
        return [(e.tick, e.first + 128 * e.second - midi.BEND_CENTRE) for e in found]

    def exclusives(self, source, **options):
        """What follows each F0, in hexadecimal."""
        return [e.data.hex(" ") for e in events(self.score(source, **options), midi.SYSEX)]

    def metas(self, source, meta_type, **options):
        """(tick, bytes)"""
        found = events(self.score(source, **options), midi.META)
        return [(event.tick, event.data) for event in found if event.first == meta_type]

    def tempos(self, source, **options):
        """(tick, microseconds)"""
        found = self.metas(source, midi.TEMPO, **options)
        return [(tick, int.from_bytes(data, "big")) for tick, data in found]

    def warnings(self, source, **options):
        """(line, column, message), leaving aside that a fragment may have no notes."""
        found = self.score(source, **options).warnings
        return [(w.line, w.column, w.message) for w in found if w.name != "no-notes"]

    def errors(self, source, **options):
        """(line, column, message)"""
        with pytest.raises(gosen.CompileError) as raised:
            self.score(source, **options)
        found = raised.value.diagnostics
        return [(e.line, e.column, e.message) for e in found if e.severity == "error"]

    def index(self, source):
        """The outcome of a compilation that keeps an index: see `outcome.context.index`."""
        return pipeline.compile_content(source, "song", None, Options(self.name), indexed=True)

    def check_reference(self):
        """Assert that the dialect's pages are up to date, and that every example compiles."""
        table = gosen.dialects.named(self.name).command_table()
        page = "".join(path.read_text("utf-8") for path in reference.pages(self.name))
        # Where several modules share a topic, the order of its rows is that of their imports.
        current = sorted(reference.refreshed(self.name, page).splitlines())
        assert current == sorted(page.splitlines()), "run tools/reference.py"
        topics = {block[2] for block in reference.BLOCK.finditer(page)}
        assert topics == {row.topic for row in table.rows.values()}
        for row in table.rows.values():
            self.score(table.song_for(row), include_dirs=[EXAMPLES])
