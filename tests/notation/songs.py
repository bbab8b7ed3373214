"""Scores for the decompiler's tests, and a judge of its text that shares no code with it."""

import random

import gosen
from gosen.score import midi
from tests.support import empty_score


def score_of(notes, resolution=48, channel=0):
    """One track of (tick, key, length) or (tick, key, length, velocity), to the end of a bar."""
    score = empty_score(resolution)
    track = score.add_track("1")
    for tick, key, length, *velocity in notes:
        track.note(tick, channel, key, *(velocity or [100]), length, 0)
    track.extend_to(-(-track.end // (4 * resolution)) * 4 * resolution, 0)
    return score


def notes_of(score):
    return sorted(note[:5] for note in score.notes())


def data_of(event):
    """mugene leaves a meter's metronome unset, and a tempo may be a hair off a whole number."""
    if event.is_meta(midi.TEMPO):
        microseconds = int.from_bytes(event.data)
        whole = round(60e6 / round(60e6 / microseconds))
        return whole if abs(whole - microseconds) <= 2 else microseconds
    is_unset = event.is_meta(midi.METER) and event.data.endswith(b"\0\0")
    return event.data[:2] + bytes([24, 8]) if is_unset else event.data


def messages_of(score):
    """Everything but notes and ports."""
    return sorted(
        (event.tick, event.status, event.first, event.second, data_of(event))
        for track in score.tracks
        for event in track.events()
        if event.length < 0 and not event.is_meta(midi.PORT)
    )


def round_trip(score):
    """The text, once it has been seen to keep the music without a warning."""
    warnings = score.warnings
    text = gosen.decompile(score)
    again = gosen.compile(text, "mml2mid")
    assert score.warnings == warnings
    # What is odd about the music itself is kept, and is reported of the text too.
    assert {found.name for found in again.warnings} <= {"no-notes", "shared-channel", "silent-note"}
    assert notes_of(again) == notes_of(score)
    assert messages_of(again) == messages_of(score)
    assert (again.resolution, again.end) == (score.resolution, score.end)
    return text


def lines_of(song):
    """The music lines of a score or of mml2mid source, without their comments."""
    score = gosen.compile(song, "mml2mid") if isinstance(song, str) else song
    lines = [line.partition(" ; ")[0].strip() for line in round_trip(score).splitlines()]
    return [line for line in lines if line and line[0] not in "#;$"]


def bars_of(song):
    """As `lines_of`, without the lines that set up each voice."""
    return [line for line in lines_of(song) if "|" in line]


def random_score(seed):
    """Phrases on and off the grid, with repeats, chords, strums, legato and every kind of event."""
    dice = random.Random(seed)
    score = empty_score(dice.choice([1, 7, 24, 48, 48, 96, 100, 120, 480, 960]))
    for number in range(dice.randint(1, 4)):
        track = score.add_track(str(number))
        channels = dice.sample([0, 1, 2, 9, 15], dice.choice([1, 1, 1, 2]))
        start, ends = 0, {}
        for _ in range(dice.randint(1, 5)):
            length = 4 * score.resolution * dice.choice([1, 1, 2, 3, 6])
            phrase, density = dice.random(), dice.choice([0, 2, 8, 30, 60])
            for _ in range(dice.choice([1, 1, 2, 3])):
                ticks = range(start, start + length)
                _add_phrase(random.Random(phrase), score, track, channels, ticks, density, ends)
                start += length
    return score


def _add_phrase(dice, score, track, channels, ticks, density, ends):
    grid = max(1, score.resolution // dice.choice([1, 2, 3, 4, 4, 1000]))
    cut = dice.choice([0, 0, 1, 3, -2])
    busyness = dice.choice([0, 0.1, 0.6])
    for tick in sorted(dice.choice(ticks[::grid]) for _ in range(density)):
        channel = dice.choice(channels)
        if dice.random() < busyness:
            _add_message(dice, track, tick, channel)
            continue
        sound = max(0, grid * dice.choice([0, 1, 1, 1, 2, 2, 3, 4, 9, 20]) - cut)
        strum = dice.choice([0, 0, 0, 1])
        for place in range(dice.choice([1, 1, 1, 3])):
            key = dice.choice([dice.randint(55, 70), dice.randint(0, 127)])
            velocity = dice.choice([100, 100, 80, dice.randint(1, 127)])
            late = min(sound, place * strum)
            release = dice.choice([0] * 8 + [64])
            # Subtracks run out if a crowd of notes lie within others of their own key.
            if density < 10 or tick + sound >= ends.get(key, 0):
                track.note(tick + late, channel, key, velocity, sound - late, 0, release)
                ends[key] = max(tick + sound, ends.get(key, 0))


def _add_message(dice, track, tick, channel):
    value = dice.choice([0, 64, 127, dice.randint(0, 127)])
    data = dice.randbytes(dice.choice([0, 1, 5, 200]))
    match dice.randrange(14):
        case 0:
            track.program(tick, channel, value, 0)
        case 1:
            track.bend(tick, channel, dice.choice([8192, dice.randint(0, 16383)]), 0)
        case 2:
            track.message(tick, midi.PRESSURE | channel, value, 0, 0)
        case 3:
            track.message(tick, midi.KEY_PRESSURE | channel, dice.randint(0, 127), value, 0)
        case 4:
            track.select_parameter(tick, channel, dice.random() < 0.5, 0, dice.randint(0, 1), 0)
            track.control(tick, channel, midi.DATA_ENTRY, value, 0)
        case 5:
            track.tempo(tick, dice.choice([500_000, 428_571, dice.randint(1, 0xFF_FFFF)]), 0)
        case 6:
            track.meter(tick, dice.randint(1, 9), dice.choice([2, 4, 8, 128]), 0)
        case 7:
            track.meta(tick, dice.choice([*range(1, 10), 0x7F]), data, 0)
        case 8:
            track.sysex(tick, bytes(byte & 0x7F for byte in data) + b"\xf7", 0)
        case 9:
            track.sysex(tick, data, 0, midi.ESCAPE)
        case 10:
            track.control(tick, channel, dice.randint(0, 127), value, 0)
        case _:
            track.control(tick, channel, dice.choice([1, 7, 10, 11, 11, 64]), value, 0)
