"""Notes and rests, with their octaves, lengths, gates, ties and tuplets."""

from gosen.dialects.habits import LETTER_FLAT, is_letter_flat
from gosen.dialects.he386.commands import controllers
from gosen.dialects.he386.song import Line, Song
from gosen.dialects.he386.syntax.arguments import KEY, LENGTH, OPTIONAL_LENGTH, WHOLE_NOTE
from gosen.dialects.he386.table import TABLE
from gosen.dialects.he386.voice import FULL_GATE, NO_GATE, NO_NOTE, Tuplet
from gosen.dialects.table import Argument, Number
from gosen.score import midi
from gosen.score.euphony.packets import LONGEST_NOTE
from gosen.score.midi import SEMITONES
from gosen.source.limits import MAX_TICK, check_tick
from gosen.source.messages import Fault, Message
from gosen.system.typing import Final

note_command: Final = TABLE.topic("notes")
time_command: Final = TABLE.topic("time")

_GATE: Final = Number("gate", 0, LONGEST_NOTE, optional=True)
_OCTAVE: Final = Number("octave", 0, 9)
_TRANSPOSITION: Final = Number("transposition", -127, 127)
_EIGHTHS: Final = Number("gate in eighths", 1, 16)
_PERCENT: Final = Number("gate in percent", 0, 200)
_GATE_OFFSET: Final = Number("gate offset", -LONGEST_NOTE, LONGEST_NOTE)
_DELAY: Final = Number("delay in steps", 0, WHOLE_NOTE)
# By ASCII code
_SEMITONES: Final = [SEMITONES.get(chr(code), 0) for code in range(128)]
_SHIFTS: Final = [1 if code in b"+#" else -1 if code in b"-" else 0 for code in range(128)]


def named_note(line: Line) -> None:
    cursor, voice = line.cursor, line.song.voice
    key = natural = 12 * (voice.octave + 1) + _SEMITONES[line.ascii[line.start]]
    if shift := _SHIFTS[line.ascii[cursor.at]]:
        key += shift
        cursor.at += 1
    elif voice.tied and key == voice.note_natural:
        message = Message(
            "an accidental does not carry over '&', so this is another note; write it again"
        )
        line.warn("stray-tie", message)
    if natural % 12 == 11 and is_letter_flat(cursor.text, line.start):
        line.warn("lookalike", LETTER_FLAT)
    _note(line, key, line.length(voice.length))
    voice.note_natural = natural if key != natural else -1


# Not by a decorator, which would keep compiled code from calling it directly.
note_command.add(
    "c",
    Argument("+ # or -", optional=True),
    OPTIONAL_LENGTH,
    _GATE,
    help="A note: `c d e f g a b`. After a comma, how many steps it sounds for.",
    example="c d+8 e-4. f%100 g2,48",
    action=named_note,
)


@note_command(
    "n",
    Number("key", 0, 127, names="drum"),
    Argument("%steps", optional=True),
    _GATE,
    help="A note by number; 60 is middle C. Its length can only be in steps.",
    example="n60 n36%48 n38%96,10",
)
def numbered_note(line: Line) -> None:
    key, length = line.number(KEY), line.song.voice.length
    _note(line, key, line.length(length) if line.sees_steps() else length)
    line.song.voice.note_natural = -1


@note_command("r", OPTIONAL_LENGTH, help="A rest.", example="c r8 d r%24")
def rest(line: Line) -> None:
    voice = line.song.voice
    length = line.length(voice.length)
    voice.tick += length if voice.tuplet is None else _share(line, voice.tuplet, length)
    voice.note = NO_NOTE
    voice.tied = False
    check_tick(voice.tick, line.origin())


@note_command(
    "&",
    help="Tie: the same key goes on sounding, and another key follows without a gap.",
    example="c2&c8 d&e",
)
def tie(line: Line) -> None:
    voice = line.song.voice
    if voice.note != NO_NOTE:
        line.song.recording.lengths[voice.note] = voice.note_end - voice.note_start
        voice.tied = True


@note_command(
    ".veltie",
    Argument("cont or stop"),
    help="Whether a tie goes on through a change of velocity, as it does at first.",
    example=".veltie stop\nc& v12 c",
)
def set_velocity_ties(line: Line) -> None:
    line.song.velocity_breaks_ties = line.choice(("cont", "stop")) == "stop"


@note_command("o", _OCTAVE, help="Set the octave; `o4 c` is middle C.", example="o5 c")
def set_octave(line: Line) -> None:
    line.song.voice.octave = line.number(_OCTAVE)


@note_command(">", help="Go up an octave.", example="b > c")
def octave_up(line: Line) -> None:
    line.song.voice.octave += 1


@note_command("<", help="Go down an octave.", example="c < b")
def octave_down(line: Line) -> None:
    line.song.voice.octave -= 1


@note_command("^", help="Play the next note alone an octave higher.", example="g ^c g")
def raise_next_note(line: Line) -> None:
    line.song.voice.octave_up = True


@note_command("k", _TRANSPOSITION, help="Transpose by semitones.", example="k-2 c k0 c")
def transpose(line: Line) -> None:
    line.song.voice.transposition = line.number(_TRANSPOSITION)


@time_command("l", LENGTH, help="Set the length of notes that give none.", example="l8 c l%20 d")
def set_length(line: Line) -> None:
    voice = line.song.voice
    voice.length = line.required_length(voice.length)
    if voice.length > LONGEST_NOTE:
        raise line.fault(Message("a length is at most {limit:,} steps", limit=LONGEST_NOTE))


@time_command("q", _EIGHTHS, help="Set how much of each note sounds.", example="q4 c q8 d")
def set_gate(line: Line) -> None:
    line.song.voice.gate = _eighths(line)


@time_command("q#", _PERCENT, help="The same, in percent.", example="q#90 c")
def set_fine_gate(line: Line) -> None:
    line.song.voice.gate = line.number(_PERCENT) * FULL_GATE // 100


@time_command(
    "q%", _GATE_OFFSET, help="Add steps to each gate; it starts as -1.", example="q8 q%0 c q%-10 d"
)
def set_gate_offset(line: Line) -> None:
    line.song.voice.gate_offset = line.number(_GATE_OFFSET)


@time_command("'", _EIGHTHS, help="Staccato: `q` for the next note alone.", example="'2c d")
def staccato(line: Line) -> None:
    line.song.voice.staccato = _eighths(line)


@time_command("'#", _PERCENT, help="The same, in percent.", example="'#30c d")
def fine_staccato(line: Line) -> None:
    line.song.voice.staccato = line.number(_PERCENT) * FULL_GATE // 100


@time_command(
    "{",
    help="Start a tuplet: its notes and rests share one length evenly, whatever their own.",
    example="{cde} {c r e g a}2",
)
def open_tuplet(line: Line) -> None:
    cursor, voice = line.cursor, line.song.voice
    inside = cursor.at
    closing = cursor.code.find("}", inside, cursor.end)
    if closing < 0:
        raise line.fault(Message("'{{' is never closed"))
    count = 0
    for at in range(inside, closing):
        if cursor.code[at] == "{":
            raise Fault(cursor.source.origin(at, at + 1), Message("a tuplet cannot hold another"))
        if cursor.code[at] in "abcdefgnr" and cursor.code[at - 1] not in "%@":
            count += 1
    line.start, cursor.at = closing, closing + 1
    voice.tuplet = Tuplet(voice.tick, line.length(voice.length), count, cursor.at)
    if voice.tuplet.length < count:
        message = Message(
            "{count} notes cannot share {steps} steps, so some sound together;"
            " write a longer length",
            count=count,
            steps=voice.tuplet.length,
        )
        line.warn("rounded", message)
    line.start, cursor.at = inside - 1, inside


@time_command("}", OPTIONAL_LENGTH, help="End a tuplet, and give its length.", example="{cde}8")
def close_tuplet(line: Line) -> None:
    voice = line.song.voice
    tuplet = voice.tuplet
    if tuplet is None:
        raise line.fault(Message("'}}' closes nothing"))
    line.cursor.at = tuplet.resume
    voice.tick = tuplet.start + tuplet.length
    voice.tuplet = None
    check_tick(voice.tick, line.origin())


@time_command(
    "%d",
    LENGTH,
    help="Delay all that the part plays from here, by up to a whole note. `%d%0` ends it.",
    example="%d16 c d %d%0 e",
)
def delay(line: Line) -> None:
    voice = line.song.voice
    if line.take("%"):
        voice.delay = line.number(_DELAY)
    else:
        voice.delay = _DELAY.check(line.required_length(voice.length), line.origin())


def _eighths(line: Line) -> int:
    return line.coarse(_EIGHTHS, _PERCENT) * FULL_GATE // 8


def _share(line: Line, tuplet: Tuplet, length: int) -> int:
    """The steps that a note or rest really takes in a tuplet."""
    if tuplet.played and length != tuplet.written:
        message = Message(
            "a tuplet's notes are all equally long, whatever their lengths; tie two, as in {{c&cd}}"
        )
        line.warn("ignored", message)
    tuplet.written = length
    tuplet.played += 1
    return tuplet.start + tuplet.length * tuplet.played // tuplet.count - line.song.voice.tick


def _note(line: Line, key: int, length: int) -> None:
    song = line.song
    voice = song.voice
    if voice.tuplet is not None:
        length = _share(line, voice.tuplet, length)
    if line.take(","):
        gate = line.number(_GATE)
    else:
        ratio = voice.gate if voice.staccato == NO_GATE else voice.staccato
        gate = length * ratio // FULL_GATE + voice.gate_offset
        if gate < 1:
            gate = 1
            _check_offset(line, ratio)
    origin = line.origin()
    key += voice.transposition + (12 if voice.octave_up else 0)
    velocity = voice.velocity if voice.accent < 0 else voice.accent
    voice.octave_up, voice.staccato, voice.accent = False, NO_GATE, -1
    if not 0 <= key <= 127:
        raise Fault(
            origin,
            Message("this note would be key {key}, which is out of range (0 to 127)", key=key),
        )

    if voice.tied and _continues(line, key, velocity):
        song.recording.lengths[voice.note] = voice.tick - voice.note_start + gate
    else:
        _strike(song, key, velocity, gate, origin)
    if voice.tick + length - voice.note_start > LONGEST_NOTE:
        raise Fault(
            origin,
            Message("a note lasts at most {limit:,} steps, even when tied", limit=LONGEST_NOTE),
        )
    if song.written is not None:
        elapsed, first_origin = voice.tick - voice.note_start, song.recording.origins[voice.note]
        song.written.note(first_origin, elapsed + gate, elapsed + length, voice.delay)
    voice.tick += length
    voice.note_end = voice.tick
    voice.tied = False
    if voice.tick > MAX_TICK:
        check_tick(voice.tick, origin)


def _check_offset(line: Line, ratio: int) -> None:
    """Nothing is left of a note's gate. That is no loss in a piece of a tied note."""
    voice = line.song.voice
    if ratio and voice.gate_offset < -1 and not (voice.tied or line.sees("&")):
        message = Message(
            "q%{offset} leaves this note a single step, too short to hear; write a smaller offset",
            offset=voice.gate_offset,
        )
        line.warn("silent-note", message)


def _continues(line: Line, key: int, velocity: int) -> bool:
    """Whether the tie makes this note part of the one before."""
    song = line.song
    voice = song.voice
    if voice.note == NO_NOTE or voice.note_track != voice.track:
        return False
    if song.velocity_breaks_ties and velocity != voice.note_velocity:
        return False
    if key == voice.note_key and voice.tick != voice.note_end:
        message = Message(
            "the tie to this note is broken, as its part ended {steps} steps before the block did;"
            " make the part's line as long as the others",
            steps=voice.tick - voice.note_end,
        )
        line.warn("stray-tie", message)
    return key == voice.note_key and voice.tick == voice.note_end


def _strike(song: Song, key: int, velocity: int, gate: int, origin: int) -> None:
    voice, filters = song.voice, song.filters()
    voice.note_key, voice.note_velocity, voice.note_start = key, velocity, voice.tick
    voice.note_track = voice.track
    offset = 0
    if filters.assigns_notes:
        controllers.prepare_for(song, key, origin)
        offset = filters.velocity_offsets.get(key, 0)
        key = filters.keys.get(key, key)
    if velocity:  # `.vdef` can make a level silent
        velocity = filters.velocity.apply(velocity + offset, song.dice)
    voice.note = song.send(midi.NOTE_ON, key, velocity, origin, gate)
