"""The commands that shape later notes: length and gate, pitch and key, velocity."""

from gosen.dialects.mml2mid.commands import notes
from gosen.dialects.mml2mid.syntax.arguments import Change
from gosen.dialects.mml2mid.table import TABLE, Length
from gosen.dialects.mml2mid.voice import Voice
from gosen.dialects.table import Argument, Clamped, Number
from gosen.score.arithmetic import clamp
from gosen.source.messages import Message

timing = TABLE.topic("length and gate")
pitch = TABLE.topic("pitch")
loudness = TABLE.topic("velocity")

_BY_FIFTHS = "fcgdaeb"
_HIGHEST_OCTAVE = 9
_WIDEST_UNIT = 63  # two steps of more than this cross all velocities


def _warn_bare(voice: Voice, name: str) -> None:
    message = Message(
        "'{name}' without a number changes nothing; write one, as in {example}",
        name=name,
        example=TABLE.rows[name].example,
    )
    voice.read.warn("ignored", message)


@timing("l", Length("length"), help="Set the default length (4).", example="l8 cde")
def set_length(voice: Voice, ticks: int) -> None:
    if voice.read.last() == "l":
        _warn_bare(voice, "l")
    voice.read.default_length = ticks


@timing(
    "q",
    Clamped("cut", -65535, 65535, optional=True),
    Clamped("shortest", -65535, 65535, optional=True),
    help="End notes this many ticks early (1), or late if negative, but sound at least `shortest`.",
    example="q6,3 cde",
)
def set_cut(voice: Voice, cut: int | None, shortest: int | None) -> None:
    if cut is not None:
        voice.cut = cut
    elif shortest is None:
        _warn_bare(voice, "q")
    if shortest is not None:
        voice.shortest_gate = max(shortest, 0)
        voice.ends_at_once = False


@timing(
    "Q",
    Number("eighths", 0, 8, optional=True),
    help="Sound this many eighths of each note (8); `q` is taken off as well.",
    example="Q4 cde",
)
def set_eighths(voice: Voice, eighths: int | None) -> None:
    if eighths is None:
        _warn_bare(voice, "Q")
    else:
        voice.eighths = eighths


@timing(
    "RT",
    help="A rhythm track: `-t` spares it, and notes end at once until `q` gives a `shortest`.",
    example="C10 RT J36 cccc",
)
def make_rhythm_track(voice: Voice) -> None:
    voice.is_rhythm = voice.ends_at_once = True


@pitch(
    "o",
    Clamped("octave", -1, _HIGHEST_OCTAVE, relative=True),
    help="Set the octave (4); `o4 c` is middle C.",
    example="o5 c o-1 c",
)
def set_octave(voice: Voice, octave: Change) -> None:
    # An octave beyond the range is kept, as a transposition may yet bring its notes back into it.
    voice.octave = octave.applied_to(voice.octave)
    if not octave.is_relative and voice.octave > _HIGHEST_OCTAVE:
        voice.reported_octave = voice.octave


pitch.add(">", help="Up an octave.", example="b > c")
pitch.add("<", help="Down an octave.", example="c < b")


@pitch("_", Clamped("semitones", -255, 255), help="Transpose.", example="_-3 cde")
def transpose(voice: Voice, semitones: int) -> None:
    voice.transposition = semitones


@pitch("__", Clamped("semitones", -255, 255), help="Transpose further.", example="[cde __2]3")
def transpose_further(voice: Voice, semitones: int) -> None:
    voice.transposition += semitones


@pitch(
    "J",
    Clamped("key", 0, 127, optional=True, names="drum"),
    help="Play this key whatever note is written; `J0` ends that.",
    example="C10 J36 c J38 c",
)
def fix_key(voice: Voice, key: int | None) -> None:
    if key is None:
        _warn_bare(voice, "J")
    else:
        voice.fixed_key = key


@pitch("KJ", Argument("tonic"), help="Take a major key's signature.", example="KJe- e g b")
def set_major_key(voice: Voice) -> None:
    _set_signature(voice, _read_fifths(voice))


@pitch("KI", Argument("tonic"), help="Take a minor key's signature.", example="KIe e f g")
def set_minor_key(voice: Voice) -> None:
    _set_signature(voice, _read_fifths(voice) - 3)


def _read_fifths(voice: Voice) -> int:
    """How many fifths the tonic lies above C."""
    read = voice.read
    if not notes.is_letter(voice, read.char):
        raise read.fault(Message("a key is named by its tonic, as in KJg or KIe-"))
    letter = chr(read.char)
    read.advance()
    if letter == "b" and voice.song.german:
        return -2
    return _BY_FIFTHS.index(letter.replace("h", "b")) - 1 + 7 * notes.read_accidental(read, True)


def _set_signature(voice: Voice, sharps: int) -> None:
    # Each further seven sharps or flats goes round the letters once more.
    voice.key_signature = [(sharps + 6 - _BY_FIFTHS.index(letter)) // 7 for letter in "abcdefgb"]


@loudness(
    "k",
    Clamped("velocity", 0, 127, relative=True),
    Clamped("step", -127, 127, optional=True),
    Clamped("bounce", -1, 1, optional=True),
    help="Set the velocity (100). It moves by `step` before each note, turning round if `bounce`.",
    example="k60,8 cdefg",
)
def set_velocity(voice: Voice, velocity: Change, step: int | None, bounce: int | None) -> None:
    voice.velocity = clamp(velocity.applied_to(voice.velocity), 0, 127)
    fits = voice.velocity_steps.configure(voice.read, voice.velocity, step, bounce)
    voice.expects_silence = not fits or velocity.amount == 0 or velocity.amount < -127


@loudness(")", Clamped("amount", -127, 127, optional=True), help="Louder.", example="c )10 c")
def louder(voice: Voice, amount: int | None) -> None:
    if voice.open_bracket and amount is not None and amount > 1 and voice.read.before() != " ":
        message = Message(
            "'(' and ')' change the velocity, and repeat nothing; a loop is written [cde]{count}",
            count=amount,
        )
        voice.context.report.warn("lookalike", voice.open_bracket, message)
    voice.open_bracket = 0
    _nudge_velocity(voice, 1, amount)


@loudness("(", Clamped("amount", -127, 127, optional=True), help="Softer.", example="c ( c")
def softer(voice: Voice, amount: int | None) -> None:
    may_open = amount is None and voice.read.after() not in " ("
    voice.open_bracket = voice.read.origin() if may_open else 0
    _nudge_velocity(voice, -1, amount)


def _nudge_velocity(voice: Voice, direction: int, amount: int | None) -> None:
    change = direction * (voice.velocity_unit if amount is None else amount)
    change = -change if voice.song.swap_velocities else change
    voice.velocity = clamp(voice.velocity + change, 0, 127)


@loudness(
    "V",
    Clamped("amount", -127, 127, optional=True),
    help="Set how much a bare `(` or `)` changes (4).",
    example="V10 c ) c",
)
def set_velocity_unit(voice: Voice, amount: int | None) -> None:
    if amount is None:
        message = Message("'V' without a number stops '(' and ')' from changing anything; write V4")
        voice.read.warn("missing-value", message)
    elif amount > _WIDEST_UNIT:
        message = Message(
            "'V' sets how much '(' and ')' change; for the volume, write v{amount}", amount=amount
        )
        voice.read.warn("lookalike", message)
    voice.velocity_unit = amount or 0


@loudness(
    "kr",
    Clamped("spread", 0, 127, optional=True),
    Clamped("shape", 1, 127, optional=True),
    help="Vary velocities at random. Shape 1 keeps close, 2 is a triangle, 3 and up are flatter.",
    example="kr10 cccc kr0",
)
def scatter_velocity(voice: Voice, spread: int | None, shape: int | None) -> None:
    voice.velocity_spread = spread or 0
    voice.spread_shape = shape or 1


@loudness(
    "w",
    Clamped("velocity", 0, 127, relative=True),
    help="Set the release velocity (0).",
    example="w64 c",
)
def set_release_velocity(voice: Voice, velocity: Change) -> None:
    voice.release_velocity = clamp(velocity.applied_to(voice.release_velocity), 0, 127)
