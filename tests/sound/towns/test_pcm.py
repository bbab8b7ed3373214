import pytest

from tests.hearing import between, decibels, each_second, is_silent, key_heard, loudness


def test_a_loop_is_played_at_each_keys_pitch(on_pcm):
    heard = [key_heard(note) for note in each_second(on_pcm("n69 n45 n80")[0], 3)]
    assert heard == pytest.approx([69, 45, 80], abs=0.03)


def test_a_key_takes_its_zone_and_is_silent_without_one_or_its_sound(on_pcm):
    low, high, no_sound, no_zone = each_second(on_pcm("@2 n59 n60 n72 n76")[0], 4)
    assert [key_heard(low), key_heard(high)] == pytest.approx([71, 48], abs=0.03)
    assert is_silent(no_sound)
    assert is_silent(no_zone)


def test_bends_and_what_a_program_beyond_the_bank_does(on_pcm):
    left, _ = on_pcm("u4096 n69 u-4096 n69 u-8192 n69 @40 n69")
    heard = [key_heard(note) for note in each_second(left, 4)]
    assert heard == pytest.approx([76.02, 61.98, 57, 69], abs=0.03)


def test_velocity_and_volume_are_linear(on_pcm):
    full, *others = each_second(on_pcm("n69 @v64 n69 @v64,64 n69")[0], 3)
    assert [decibels(note, full) for note in others] == pytest.approx([-6, -11.9], abs=0.15)


def test_pan_has_sixteen_steps(on_pcm):
    sides = [each_second(side, 3) for side in on_pcm("n69 @c10/0 n69 @c10/100 n69")]
    steps = [7 * loudness(note) / loudness(sides[0][0]) for side in sides for note in side]
    assert steps == pytest.approx([7, 15, 3, 7, 0, 12], abs=0.1)


def levels(sound, full, *times):
    return [127 * loudness(between(sound, at - 0.01, at + 0.01)) / full for at in times]


def test_an_envelope_is_straight_lines(on_pcm):
    full = loudness(between(on_pcm("n69")[0], 0.1, 0.9))
    held, short = on_pcm("@3 l2 n69")[0], on_pcm("@3 l8 n69")[0]
    assert levels(held, full, 0.1, 0.3, 0.4, 0.7, 1.1) == pytest.approx([57, 91, 61, 31, 0], abs=4)
    assert levels(short, full, 0.49, 0.6, 0.75) == pytest.approx([52, 25, 0], abs=4)


def test_a_drum_plays_to_its_end_whatever_its_length(on_pcm):
    left, _ = on_pcm("@4 l32 n69")
    assert decibels(between(left, 0.4, 0.5), between(left, 0, 0.1)) == pytest.approx(0, abs=0.2)
    assert is_silent(between(left, 0.6, 2))
