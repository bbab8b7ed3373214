"""From a sound to its events: a letter of the melody, another single note, a chord or a rest.

The voice already knows the sound's length, ties included. Under the theremin one key stays down,
and single notes only bend it.
"""

from gosen.dialects.smml.syntax import steps
from gosen.dialects.smml.syntax.steps import Step, Tone
from gosen.dialects.smml.voice import FULL_GATE, NO_KEY, NO_LETTER, Glide, Voice
from gosen.score import midi
from gosen.score.arithmetic import clamp
from gosen.source.messages import Message
from gosen.system.typing import Final

_STACCATO: Final = FULL_GATE // 10
_BROKEN_OCTAVES: Final = 2


def play(voice: Voice, step: Step) -> None:
    """Play a sound or a rest, and spend what was set for it alone."""
    if step.role == steps.REST:
        _rest(voice)
    else:
        name = voice.names.pop() if voice.names else None
        if name is not None:
            single(voice, name)
        elif step.role == steps.LETTER:
            if not (step.weight or voice.length or voice.channel == midi.DRUM_CHANNEL):
                message = Message("a note of length 0 is not heard; a chord is written {{c,e,g}}")
                voice.warn("silent-note", message)
            letter(voice, step.tone)
        elif step.action is not None:
            step.action(voice, *step.values)
        if voice.waiting:
            voice.waiting.clear()
    if voice.vibrato is not None:
        message = Message("only a note that is struck alone takes a vibrato, so its w is a tie")
        voice.warn("ignored", message)
    voice.accidental = voice.shift = 0
    voice.fraction = 0.0
    voice.is_accented = voice.is_natural = False


def letter(voice: Voice, tone: Tone) -> None:
    if voice.written is not None and voice.signature:
        key = voice.degree_of(tone) + voice.accidental
        voice.written.under_signature(voice.origin, sum(voice.signature.values()), key)
    _note(voice, voice.channel, melody_key(voice, tone), voice.fraction)


def single(voice: Voice, tone: Tone) -> None:
    """A note that is no part of the melody, such as a drum or a key by its number."""
    _drop_fraction(voice)
    _note(voice, voice.channel_of(tone), voice.key_of(tone), 0.0)


def chord(voice: Voice, tones: list[Tone]) -> None:
    _drop_fraction(voice)
    velocity, length = _accented(voice) if voice.is_accented else voice.velocity, voice.length
    gate = voice.gates.pop() if voice.gates else voice.gate
    if not velocity:
        voice.spend(len(tones))  # a silent chord makes no events to count
    room = length // 3 if voice.loosens else length
    interval = min(voice.stroke, room // len(tones))
    spread = interval * (len(tones) - 1)
    start = voice.start()
    end = _end(voice.tick + spread, length - spread, gate, voice.lag_after)
    for tone in tones[::-1] if voice.strokes_back else tones:
        key = voice.key_of(tone) + voice.accidental
        _strike(voice, voice.channel_of(tone), key, velocity, start, max(start, end))
        start += interval
    voice.strokes_back = False


def melody_key(voice: Voice, tone: Tone) -> int:
    """Place a letter, which the next one will then lie near."""
    semitone = voice.degree_of(tone) if voice.signature else tone.number
    voice.last_letter = tone.word
    if voice.unbroken_base is not None:
        octaves = voice.song.context.dice.roll(-_BROKEN_OCTAVES, _BROKEN_OCTAVES)
        voice.base = voice.unbroken_base + 12 * octaves
    if voice.nearest:
        if voice.letter != NO_LETTER and abs(semitone - voice.letter) > 6:
            voice.base += 12 if semitone < voice.letter else -12
        voice.letter = semitone
    return voice.base + semitone


def take_velocity(voice: Voice) -> int:
    """That of a single note."""
    if voice.velocities:
        return voice.velocities.pop()
    return _accented(voice) if voice.is_accented else voice.velocity


def take_gate(voice: Voice) -> int:
    """That of a single note."""
    gate = _STACCATO if voice.is_staccato else voice.gate
    voice.is_staccato = False
    return voice.gates.pop() if voice.gates else gate


def slide(voice: Voice, key: int, fraction: float, start: int, end: int) -> None:
    """Bend the theremin's key to this pitch."""
    cents = (key - voice.theremin_key + fraction) * 100
    bend = int(cents * (voice.semitone_bend() / 100))
    if abs(bend) > midi.BEND_CENTRE:
        message = Message(
            "this note is further from the theremin's key than the bend range of {semitones} "
            "semitones; widen it with (bendRange:)",
            semitones=voice.bend_range,
        )
        voice.warn("out-of-range", message)
    voice.send_level(start, voice.level)
    voice.bend_to(start, bend)
    voice.bend_to(end, bend)


def _note(voice: Voice, channel: int, key: int, fraction: float) -> None:
    key += voice.accidental
    velocity, gate = take_velocity(voice), take_gate(voice)
    glide = voice.glides.pop() if voice.glides else None
    start = voice.start()
    if voice.theremin_key != NO_KEY and channel == voice.channel:
        if glide is not None:
            voice.warn("ignored", Message("under the theremin, a note takes no bends from (A:)"))
        slide(voice, key, fraction, start, voice.finish())
        return
    if voice.gap_length == steps.UNSTATED:
        end = _end(voice.tick, voice.length, gate, voice.lag_after)
    else:
        end = _end_with_borrowed_gap(voice, gate)
    if end < start:
        end = start
    own_bend = 0
    if fraction:
        own_bend = voice.fraction_bend(fraction)
        voice.bend_to(start, own_bend)
    if glide is not None:
        voice.send_bend(min(start + glide.delay, end), glide.bends[0], voice.glides_origin)
    _strike(voice, channel, key, velocity, start, end)
    if glide is not None:
        _finish_glide(voice, glide, start, end)
        voice.bend_to(end, own_bend)
    vibrato, voice.vibrato = voice.vibrato, None
    if vibrato is not None and vibrato.action is not None:
        vibrato.action(voice, start, end, own_bend)
    if fraction:
        voice.bend_to(voice.finish(), 0)


def _rest(voice: Voice) -> None:
    if voice.theremin_key != NO_KEY:
        for tick in (voice.start(), voice.finish()):
            voice.send_at(tick, midi.CONTROL, midi.EXPRESSION, voice.rest_level)
    if voice.waiting:
        for name in ("(+)", "^"):
            if name in voice.waiting:
                message = Message("this is spent on the rest after it; write it before a note")
                voice.song.context.report.warn("ignored", voice.waiting.pop(name), message)


def _accented(voice: Voice) -> int:
    velocity = clamp(voice.velocity + voice.accent, 0, 127)
    if voice.velocity and not velocity:
        message = Message("an accent of {amount} leaves this sound silent", amount=voice.accent)
        voice.warn("silent-note", message)
    return velocity


def _drop_fraction(voice: Voice) -> None:
    if voice.fraction:
        voice.warn("ignored", Message("only a letter takes the fraction of an accidental"))


def _end_with_borrowed_gap(voice: Voice, gate: int) -> int:
    model, voice.gap_length = voice.gap_length, steps.UNSTATED
    gap = model - model * gate // FULL_GATE if model <= voice.length else 0
    return min(voice.tick + voice.length - gap, voice.finish()) if gap else voice.finish()


def _end(start: int, length: int, gate: int, lag_after: int) -> int:
    """When a note stops. One that would touch the next sound does so, early or late."""
    until_next = length + lag_after
    return start + (
        until_next if gate == FULL_GATE else min(length * gate // FULL_GATE, until_next)
    )


def _strike(voice: Voice, channel: int, key: int, velocity: int, start: int, end: int) -> None:
    if voice.doubts and channel == voice.channel:
        voice.report_doubts()
    if not 0 <= key < 128:
        key = voice.playable(key)
    if voice.velocity_spread:
        velocity = voice.loosen(velocity)
    if velocity:
        voice.track.note(start, channel, key, velocity, end - start, voice.origin)
    if voice.written is not None:
        place = voice.start()
        voice.written.note(
            voice.origin, end - start, voice.length, place - voice.tick, start - place
        )
    voice.running_status = midi.NOTE_OFF | channel


def _finish_glide(voice: Voice, glide: Glide, start: int, end: int) -> None:
    """Send the bends after the first, closer together if the note is too short for them."""
    delay = min(glide.delay, end - start)
    interval = squeezed(glide.interval, len(glide.bends), delay, end - start)
    for number in range(1, len(glide.bends)):
        voice.send_bend(start + delay + number * interval, glide.bends[number], voice.glides_origin)


def squeezed(interval: int, count: int, delay: int, length: int) -> int:
    """The ticks between `count` messages that begin `delay` ticks into a note, and must fit it."""
    needed = delay + interval * (count - 1)
    return interval if needed <= length else interval * (length - delay) // needed
