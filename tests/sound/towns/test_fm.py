from itertools import islice
from pathlib import Path

import pytest

import gosen
from gosen.sound import CHUNK, RATE, towns
from tests.hearing import between, decibels, each_second, is_silent, key_heard
from tests.support import EXAMPLES

MEMORY = Path("/proc/self/statm")


def test_keys_have_their_pitch_and_those_beyond_the_chip_are_dropped(on_fm):
    left, _ = on_fm("n69 n36 n60 n61 n107 n108 n11")
    *notes, too_high, too_low = each_second(left, 7)
    assert [key_heard(note) for note in notes] == pytest.approx([69, 36, 60, 61, 107], abs=0.08)
    assert is_silent(too_high)
    assert is_silent(too_low)


def test_a_bend_is_linear_in_f_number_up_to_an_octave(on_fm):
    left, _ = on_fm("u682 n69 u8191 n69 u-8192 n69 u-682 n61 @1 n69")
    heard = [key_heard(note) for note in each_second(left, 5)]
    assert heard == pytest.approx([69.85, 81, 57, 59.78, 69], abs=0.05)


def test_velocity_and_volume_turn_the_carriers_down(on_fm):
    full, *others = each_second(on_fm("n69 @v64 n69 @v127,120 n69 @v127,100 n69")[0], 4)
    levels = [decibels(note, full) for note in others]
    assert levels == pytest.approx([-11.25, -5.25, -20.25], abs=0.4)


def test_operators_are_in_the_order_of_the_registers(on_fm):
    full, second, quieter = each_second(on_fm("n69 @5 n69 @v64 n69")[0], 3)
    assert [decibels(second, full), decibels(quieter, full)] == pytest.approx([0, -11.25], abs=0.4)


def test_pan_is_left_both_or_right_and_a_program_may_set_it(on_fm):
    left, right = on_fm("@c10/63 n69 @c10/64 n69 @c10/65 n69 @2 n69 @3 n69")
    assert [not is_silent(note) for note in each_second(left, 5)] == [1, 1, 0, 0, 1]
    assert [not is_silent(note) for note in each_second(right, 5)] == [0, 1, 1, 1, 0]


def test_an_envelope_decays_and_starts_again_without_a_gap(on_fm):
    left, _ = on_fm("@4 n69 n69")
    start, end, again = (between(left, at, at + 0.1) for at in (0.01, 0.89, 1.01))
    assert decibels(end, start) < -12
    assert decibels(again, start) == pytest.approx(0, abs=0.3)


@pytest.mark.skipif(not MEMORY.exists(), reason="needs Linux's /proc")
def test_memory_does_not_grow_as_the_chip_plays():
    def pages():
        return int(MEMORY.read_text().split()[1])

    chunks = towns.split(gosen.load(EXAMPLES / "harbour-lights.mml"))[0].chunks()
    next(chunks)
    before = pages()
    assert sum(chunk.any() for chunk in islice(chunks, 60 * RATE // CHUNK))
    assert pages() - before < 2500  # 10 MB; the minute's samples are 26 MB
