"""Notes, rests and chords: pitch, velocity, gate, and the holding of notes.

`&` and length 0 hold a note. All held notes end with the next note that is not held, or at the end
of the next plain rest. That one rule makes chords, ties and arpeggios.
"""

from gosen.dialects.mml2mid.syntax.arguments import AMPERSAND, ASTERISK, COMMA, MINUS, PLUS, Reader
from gosen.dialects.mml2mid.table import TABLE
from gosen.dialects.mml2mid.voice import OpenNote, Voice
from gosen.dialects.table import Argument, Clamped
from gosen.score import midi
from gosen.score.arithmetic import clamp
from gosen.source.limits import check_tick
from gosen.source.messages import Message
from gosen.system.typing import Final

command = TABLE.topic("notes")

LETTER_A: Final = 97
LETTER_B: Final = 98
LETTER_H: Final = 104
_SEMITONES: Final = b"\x09\x0b\x00\x02\x04\x05\x07\x0b"  # of the letters a to h
_VELOCITY: Final = Clamped("velocity", 0, 127)
_RELEASE: Final = Clamped("release velocity", 0, 127)
_PRESSURE: Final = Clamped("pressure", 0, 127)
_FADED_OUT: Final = Message(
    "a change has taken the velocity down to 0, so this note is silent;"
    " write a smaller change, or k0 to mute on purpose"
)

_NOTE_ARGUMENTS = (
    Argument("accidental", optional=True),
    Argument("length", optional=True),
    Argument("velocity", optional=True),
    Argument("cut", optional=True),
    Argument("release velocity", optional=True),
)
for _letter, _example in zip(
    "cdefgab", ("c", "d8", "e-4.", "f+2^8", "g%12", "a4,110", "b4,,10,64"), strict=True
):
    command.add(_letter, *_NOTE_ARGUMENTS, help=f"The note {_letter.upper()}.", example=_example)
command.add("&", help="After a note or rest: keep what sounds sounding.", example="c8&e8&g2")


def is_letter(voice: Voice, char: int) -> bool:
    return LETTER_A <= char < LETTER_H or (char == LETTER_H and voice.song.german)


def play_note(voice: Voice) -> None:
    read = voice.read
    letter = read.char
    key = _read_key(voice)
    length = read.length()
    if voice.out.is_skipping:
        voice.has_skipped = True
        _skip_arguments(read)
        read.take(AMPERSAND)
        return
    if read.bare_mark:
        _check_bare_mark(read, letter)
    if voice.velocity_steps.step:
        voice.velocity = voice.velocity_steps.next(voice.velocity)
    velocity = voice.velocity
    cut = voice.cut if voice.eighths == 8 else voice.cut + length * (8 - voice.eighths) // 8
    release = voice.release_velocity
    if read.char == COMMA:
        velocity, cut, release = _read_arguments(read, velocity, cut, release)
    if not velocity and not voice.velocity and not voice.expects_silence:
        read.warn("silent-note", _FADED_OUT)
    is_held = (read.char == AMPERSAND and read.take(AMPERSAND)) or length == 0
    origin = read.origin()
    if voice.velocity_spread and velocity:
        velocity = clamp(velocity + _scatter(voice), 1, 127)
    if voice.ends_at_once:
        cut, gate = length, 0
    else:
        gate = length - cut
        if not voice.shortest_gate <= gate <= length:
            gate = clamp(gate, min(length, voice.shortest_gate), length)
        if not gate and not is_held and velocity:
            _warn_cut_away(voice, length, cut)
    if voice.pan_steps.step:
        _step_pan(voice, origin)
    if voice.curves.active and not voice.is_holding:
        voice.curves.restart(voice.tick)
    overlap = -cut if cut < 0 and length else 0
    _strike(voice, key, velocity, release, length, gate, overlap, is_held, origin)
    if voice.held and not is_held:
        _release_held(voice, voice.tick + gate, voice.tick + length, overlap)
    if voice.curves.active:
        sounding = length if is_held and not voice.ends_at_once else gate
        voice.curves.run(voice.tick, length, sounding, is_note=True)
    voice.is_holding = is_held
    voice.tick += length


@command("r", Argument("length", optional=True), help="A rest.", example="r8.")
def rest(voice: Voice) -> None:
    length = voice.read.length()
    _ignore_arguments(voice.read)
    _rest(voice, length, voice.read.take(AMPERSAND))


@command(
    "\\", Argument("length", optional=True), help="Obsolete spelling of `r&`.", example="c& \\8 e"
)
def holding_rest(voice: Voice) -> None:
    length = voice.read.length()
    voice.read.take(AMPERSAND)
    _rest(voice, length, True)


@command(
    "^",
    Argument("length", optional=True),
    help="Add to the length before it. After anything else it is a rest, with a warning.",
    example="c2^8",
)
def stray_tie(voice: Voice) -> None:
    rest(voice)
    voice.context.report.warn(
        "stray-tie", voice.read.origin(), Message("this '^' follows no length, so it is a rest")
    )


@command(
    "K",
    Argument("note"),
    Argument("velocity", optional=True),
    help="Press a key and leave it down, taking no time. Velocity 0 lets it go.",
    example="Kc e8 g8 Kc,0",
)
def key_on(voice: Voice) -> None:
    voice.has_loose_notes = True
    _touch_key(voice, midi.NOTE_ON, "K", _VELOCITY)


@command(
    "A",
    Argument("note"),
    Argument("pressure", optional=True),
    help="Polyphonic key pressure on a sounding note.",
    example="c& Ac,50 r",
)
def key_pressure(voice: Voice) -> None:
    _touch_key(voice, midi.KEY_PRESSURE, "A", _PRESSURE)


def end_notes(voice: Voice) -> None:
    """The track is over, and nothing may sound beyond it."""
    for note in voice.held:
        message = Message("this note is held, but no note or rest follows to end it")
        voice.context.report.warn("unfinished", note.origin, message)
    _release_held(voice, voice.tick, voice.tick, 0)
    for note in voice.overlapping:
        voice.track.set_length(note.handle, max(0, min(note.end, voice.tick) - note.start))


def read_accidental(read: Reader, allows_double_flat: bool) -> int:
    sign = read.char
    if sign != PLUS and sign != MINUS:
        return 0
    read.advance()
    semitones = 1
    if read.char == sign and (sign == PLUS or allows_double_flat):
        read.advance()
        semitones = 2
    return semitones if sign == PLUS else -semitones


def _read_key(voice: Voice) -> int:
    read = voice.read
    letter = read.char
    read.advance()
    key = _SEMITONES[letter - LETTER_A] + 12 * (voice.octave + 1) + voice.transposition
    is_modern = not voice.song.version_525
    is_german_b = letter == LETTER_B and voice.song.german
    if read.char == PLUS or read.char == MINUS:
        key += read_accidental(read, is_modern)
    elif read.char == ASTERISK and is_modern:
        read.advance()
    elif not is_german_b:
        key += voice.key_signature[letter - LETTER_A]
    if is_german_b:
        key -= 1
    if not voice.is_rhythm:
        key += voice.song.options.transpose
    return voice.fixed_key or (key if 0 <= key <= 127 else _nearest_key(voice, key))


def _nearest_key(voice: Voice, key: int) -> int:
    nearest = clamp(key, 0, 127)
    is_reported = voice.reported_octave and voice.octave >= voice.reported_octave
    if not (voice.out.is_skipping or is_reported):
        message = Message(
            "this note would be key {key}, out of range (0 to 127), so it plays key {nearest};"
            " change the octave or the transposition",
            key=key,
            nearest=nearest,
        )
        voice.read.warn("out-of-range", message)
    return nearest


def _read_arguments(read: Reader, velocity: int, cut: int, release: int) -> tuple[int, int, int]:
    """The numbers after a note's length, in place of those that it would have."""
    velocity = _read_level(read, _VELOCITY, velocity)
    if read.take(COMMA) and read.sees_number():
        cut = read.number()
    return velocity, cut, _read_level(read, _RELEASE, release)


def _read_level(read: Reader, level: Clamped, present: int) -> int:
    """An optional `,n` or `,+n`."""
    if not (read.take(COMMA) and read.sees_number()):
        return present
    change = read.change()
    if change.is_relative:
        read.check_change(change.amount, 127)
        if level is _VELOCITY and 0 < present <= -change.amount <= 127:
            read.warn("silent-note", _FADED_OUT)
    elif not 0 <= change.amount <= 127:
        read.check(level, change.amount)
    return clamp(change.applied_to(present), 0, 127)


def _skip_arguments(read: Reader) -> None:
    while read.take(COMMA):
        if read.sees_number():
            read.number()


def _ignore_arguments(read: Reader) -> None:
    """The original lets a rest, `K` and `A` have all of a note's arguments."""
    if read.char == COMMA:
        _skip_arguments(read)
        read.warn("ignored", Message("only a note takes this many numbers; leave the last out"))


def _check_bare_mark(read: Reader, letter: int) -> None:
    """A `^` or `-` with no length after it stands for the default length."""
    if read.bare_mark == MINUS:
        message = Message(
            "'-' after a length takes time away; a flat comes before the length, as in e-4"
        )
        read.warn("lookalike", message)
    elif read.char == letter:
        message = Message(
            "'^' adds the default length here, and then the note is struck again;"
            " a tie names only the second length, as in c4^8"
        )
        read.warn("lookalike", message)


def _warn_cut_away(voice: Voice, length: int, cut: int) -> None:
    if voice.eighths and voice.out.channel != midi.DRUM_CHANNEL:  # those are hits on purpose
        message = Message(
            "a cut of {cut} leaves nothing of this {length}-tick note, so it is silent;"
            " write a smaller q, or a shortest length after it, as in q{q},2",
            length=length,
            cut=cut,
            q=voice.cut,
        )
        voice.read.warn("silent-note", message)


def _check_restrike(voice: Voice, key: int) -> None:
    """Only the latest held note or chord counts, so that an arpeggio may come back to a key."""
    at = len(voice.held) - 1
    start = voice.held[at].start
    while at >= 0 and voice.held[at].start == start < voice.tick:
        if voice.held[at].key == key:
            message = Message(
                "'&' holds a note but does not tie it, so this one is struck again;"
                " a tie is written c4^8"
            )
            voice.read.warn("lookalike", message)
            return
        at -= 1


def _scatter(voice: Voice) -> int:
    """How far `kr` moves one velocity."""
    dice = voice.context.dice
    spread = voice.velocity_spread
    # Draw evenly, and keep a draw with the chance that the shape gives its distance.
    while True:
        offset = dice.roll(-spread, spread)
        distance = abs(offset) / (spread + 1)
        if voice.spread_shape <= 1:
            chance = (1 - distance) ** 2
        else:
            chance = 1 - distance ** (voice.spread_shape - 1)
        if dice.roll(0, 999) < 1000 * chance:
            return offset


def _step_pan(voice: Voice, origin: int) -> None:
    pan = voice.targets.pan
    pan.base = voice.pan_steps.next(pan.base)
    if not pan.free_envelopes:
        pan.level = pan.base
    pan.write(voice.tick, pan.base, origin)


def _strike(
    voice: Voice,
    key: int,
    velocity: int,
    release: int,
    length: int,
    gate: int,
    overlap: int,
    is_held: bool,
    origin: int,
) -> None:
    tick, channel = voice.tick, voice.out.channel
    if not velocity:
        check_tick(tick, origin)
        if voice.held or voice.overlapping or voice.has_loose_notes:
            voice.track.message(tick, midi.NOTE_ON | channel, key, 0, origin)  # lets that key go
        return
    if voice.held:
        _check_restrike(voice, key)
    handle = voice.track.note(tick, channel, key, velocity, 0 if is_held else gate, origin, release)
    if voice.written is not None:
        voice.written.note(origin, gate + overlap, 0 if is_held else length)
        sharps = sum(voice.key_signature[:7])
        voice.written.under_signature(origin, sharps, key - voice.transposition)
    if is_held:
        voice.held.append(OpenNote(handle, key, tick, overlap, origin))
    elif overlap:
        note = OpenNote(handle, key, tick, overlap, origin)
        note.end = tick + gate + overlap
        voice.overlapping.append(note)


def _release_held(voice: Voice, gate_end: int, length_end: int, overlap: int) -> None:
    for note in voice.held:
        if note.overlap or overlap:
            note.end = length_end + (note.overlap or overlap)
            voice.overlapping.append(note)
        else:
            voice.track.set_length(note.handle, max(0, gate_end - note.start))
    voice.held.clear()


def _rest(voice: Voice, length: int, is_held: bool) -> None:
    if voice.out.is_skipping or not length:
        return
    end = voice.tick + length
    check_tick(end, voice.read.origin())
    if voice.held and not is_held:
        _release_held(voice, voice.tick if voice.ends_at_once else end, end, 0)
    if voice.curves.active:
        gate = length if voice.is_holding and not voice.ends_at_once else -1
        voice.curves.run(voice.tick, length, gate, is_note=False)
        if is_held and not voice.is_holding:
            voice.curves.start_unheard()
    voice.is_holding = is_held
    voice.tick = end


def _touch_key(voice: Voice, status: int, name: str, level: Clamped) -> None:
    read = voice.read
    if not is_letter(voice, read.char):
        raise read.fault(Message("'{name}' must be followed by a note, as in {name}c", name=name))
    key = _read_key(voice)
    strength = _read_level(read, level, voice.velocity)
    _ignore_arguments(read)
    if not voice.out.is_skipping:
        voice.track.message(voice.tick, status | voice.out.channel, key, strength, read.origin())
