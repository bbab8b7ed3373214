"""An editor's Stop, on a whole process. The MIDI port here is a mock."""

import os
import subprocess
import sys

from tests.support import printed

SUPRIYA_MIDI = """
class RtMidiError(Exception): ...

class MidiOut:
    def __init__(self, **_): ...
    def get_ports(self): return ["mock"]
    def open_port(self, *_): return self
    def send_message(self, message): print(bytes(message).hex(" "), flush=True)
    def close_port(self): print("closed")
"""


def test_closing_the_input_silences_the_port(tmp_path):
    (tmp_path / "supriya_midi.py").write_text(SUPRIYA_MIDI)
    (tmp_path / "song.mml").write_text("A C1 t20 c1^1^1^1^1")
    with subprocess.Popen(
        [sys.executable, "-m", "gosen", "play", "song.mml", "--port", "mock"],
        cwd=tmp_path,  # where -m finds the mock before the real package
        env={**os.environ, "GOSEN_STOP_WITH_INPUT": "1", "PYTHONSAFEPATH": ""},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as process:
        assert any(line.startswith(b"90 3c") for line in process.stdout)
        process.stdin.close()
        sent = printed(process.stdout.read()).splitlines()
    assert (process.returncode, sent[0], sent[-1]) == (130, "80 3c 00", "closed")
    assert "b0 78 00" in sent
