"""The sound device and the MIDI ports here are mocks."""

import sys
import threading
import time

import miniaudio
import pytest
import supriya_midi

import gosen
from gosen.cli import play
from gosen.cli.main import main
from gosen.score import general_midi, midi
from gosen.sound import ports
from gosen.system import watching
from tests.hearing import BAR, BEAT, between, key_heard, mono, tracks, tune


class Speakers:
    """Takes sound as fast as it comes."""

    def __init__(self):
        self.frames = bytearray()
        self.running = False

    def start(self, feed):
        def drain():
            while self.running:
                self.frames += feed.send(4800)
                time.sleep(0.001)

        self.running = True
        self._thread = threading.Thread(target=drain)
        self._thread.start()

    def close(self):
        self.running = False
        self._thread.join()


class Cables:
    """MIDI ports that log (seconds, port, message), and a clock that only sleeping moves."""

    def __init__(self):
        self.names = ["SC-88 Part A", "SC-88 Part B", "MU80"]
        self.log = []
        self.now = 0.0
        self.ctrl_c_at = float("inf")

    def perf_counter(self):
        return self.now

    def sleep(self, seconds):
        self.now += max(seconds, 1e-9)
        if self.now >= self.ctrl_c_at:
            raise KeyboardInterrupt

    def output(self, **_):
        cables = self

        class Output:
            def get_ports(self):
                return cables.names

            def open_port(self, number, _):
                self.number = number
                return self

            def send_message(self, message):
                cables.log.append((round(cables.now, 3), self.number, bytes(message).hex(" ")))

            def close_port(self):
                pass

        return Output()


@pytest.fixture
def speakers(monkeypatch):
    device = Speakers()
    monkeypatch.setattr(miniaudio, "PlaybackDevice", lambda **_: device)
    return device


@pytest.fixture
def cables(monkeypatch):
    mock = Cables()
    monkeypatch.setattr(supriya_midi, "MidiOut", mock.output)
    monkeypatch.setattr(ports, "time", mock)
    return mock


@pytest.fixture
def gosen_play(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(score, *options):
        gosen.save(score, "song.mid")
        return main(["play", "song.mid", *options])

    return run


def test_the_whole_song_reaches_the_speakers(speakers):
    assert play.play_score(tune(69, 72, 76)) == 0
    sound = mono(speakers.frames)
    assert len(sound) == pytest.approx(48_000 * 4.25, abs=64)
    heard = [key_heard(between(sound, second + 0.05, second + 0.25)) for second in range(3)]
    assert heard == pytest.approx([69, 72, 76], abs=0.2)


def test_play_takes_an_excerpt(speakers, gosen_play):
    assert gosen_play(tune(69, 72, 76), "--from", "2", "--transpose", "-2") == 0
    assert key_heard(between(mono(speakers.frames), 0.05, 0.25)) == pytest.approx(74, abs=0.2)


def test_without_a_sound_device_play_names_the_way_out(monkeypatch, gosen_play, capfd):
    def no_device(backends, **_):
        assert miniaudio.Backend.NULL not in backends
        raise miniaudio.MiniaudioError("failed to init device")

    monkeypatch.setattr(miniaudio, "PlaybackDevice", no_device)
    assert gosen_play(tune(60)) == 1
    assert capfd.readouterr().err == (
        "song.mid: error: there is no sound device to play on;"
        " gosen build -o song.wav writes a file\n"
    )


def test_a_device_that_cannot_start_says_so(speakers, gosen_play, capfd):
    def refuse(_):
        raise miniaudio.MiniaudioError("failed to start audio device")

    speakers.start, speakers.close = refuse, lambda: None
    assert gosen_play(tune(60)) == 1
    assert "song.mid: error: the sound device cannot be started" in capfd.readouterr().err


@pytest.mark.parametrize(("options", "warnings"), [([], 1), (["--general-midi"], 0)])
def test_a_missing_bank_is_warned_of_once(speakers, tmp_path, capfd, options, warnings):
    (tmp_path / "song.mml").write_text(".fm brass\nc\n")
    assert main(["play", str(tmp_path / "song.mml"), *options]) == 0
    assert capfd.readouterr().err.count('"brass.FMB"') == warnings


@pytest.mark.parametrize(
    ("module", "options"), [("miniaudio", []), ("supriya_midi", ["--port", "MU80"])]
)
def test_the_missing_extra_is_named(monkeypatch, gosen_play, capfd, module, options):
    monkeypatch.setitem(sys.modules, module, None)
    assert gosen_play(tune(60), *options) == 1
    assert capfd.readouterr().err.endswith('pip install ".[audio]"\n')


def test_a_port_gets_each_message_on_time(cables, gosen_play):
    assert gosen_play(tune(60, 62), "--port", "mu80") == 0
    assert cables.log[:5] == [
        (0, 2, "c0 49"),
        (0, 2, "90 3c 64"),
        (0.25, 2, "90 3c 00"),
        (1, 2, "90 3e 64"),
        (1.25, 2, "90 3e 00"),
    ]


def test_ctrl_c_silences_the_port(cables, gosen_play):
    cables.ctrl_c_at = 1.1
    assert gosen_play(tune(60, 62, 64), "--port", "MU80") == 130
    afterwards = [message for seconds, _, message in cables.log if seconds > 1]
    assert afterwards[0] == "80 3e 00"
    assert set(afterwards[1:]) == {
        f"b{channel:x} {controller} 00"
        for channel in range(16)
        for controller in ("40", "42", "7b", "78")
    }


def test_a_module_gets_whole_exclusives_and_time_to_reset(cables):
    score, track = tracks("A")
    track.sysex(0, general_midi.GM_ON, 0)
    track.program(0, 0, 5, 0)
    track.sysex(0, b"\x43\x12", 0)
    track.sysex(BEAT, b"\x00\xf7\xfa", 0, midi.ESCAPE)
    assert play.play_score(score, port_names=["MU80"]) == 0
    assert cables.log[:4] == [
        (0, 2, "f0 7e 7f 09 01 f7"),
        (0.1, 2, "c0 05"),
        (0.6, 2, "f0 43 12 00 f7"),
        (0.6, 2, "fa"),
    ]


def test_each_port_of_a_song_can_have_its_own(cables):
    score, first, second = tracks("A", "B")
    second.port = 1
    first.note(0, 0, 60, 100, BEAT, 0)
    second.note(0, 0, 62, 100, BEAT, 0)
    assert play.play_score(score, port_names=["part a", "part b"]) == 0
    assert cables.log[:2] == [(0, 0, "90 3c 64"), (0, 1, "90 3e 64")]


def test_a_save_stops_the_song(cables):
    score, track = tracks("A")
    track.note(0, 0, 60, 100, 10 * BAR, 0)
    assert play.play_score(score, port_names=["MU80"], superseded=lambda: cables.now > 0.97) == 0
    assert cables.log[1][2] == "80 3c 00"
    assert cables.now == pytest.approx(1, abs=0.06)


def test_watch_plays_each_save_and_survives_a_mistake(cables, tmp_path, monkeypatch, capfd):
    song = tmp_path / "song.mml"
    song.write_text("A c\n")
    saves = ["A [d\n", "A e\n"]

    def next_save(songs):
        if not saves:
            raise KeyboardInterrupt
        song.write_text(saves.pop(0))
        return songs

    monkeypatch.setattr(watching, "wait", next_save)
    assert main(["play", str(song), "-d", "mml2mid", "--watch", "--port", "MU80"]) == 130
    assert [sent[3:5] for _, _, sent in cables.log if sent.startswith("90")] == ["3c", "40"]
    assert "song.mml was not played" in capfd.readouterr().err


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ([], "there are no MIDI ports here; leave out --port for the synthesizer"),
        (["MU80"], 'no MIDI port matches "sc"; choose from "MU80"'),
        (["SC A", "SC B"], 'several MIDI ports match "sc"; choose from "SC A", "SC B"'),
    ],
)
def test_a_port_that_cannot_be_found(cables, gosen_play, capfd, names, message):
    cables.names = names
    assert gosen_play(tune(60), "--port", "sc") == 1
    assert capfd.readouterr().err == f"song.mid: error: {message}\n"
