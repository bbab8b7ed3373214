"""Notes and rests, a line each.

A note's id is `n`, then its track, tick and key in the score, then what makes it unique, all joined
by hyphens. Verovio keeps ids, which is how the page ties its staff to the song.
"""

from collections.abc import Iterator

from gosen.formats.musicxml.markup import TYPE_NAMES, element, instrument_id
from gosen.notation.engraving import percussion
from gosen.notation.engraving.model import Entry, Head, Layer, Part

_VOICES_A_STAFF = 4
_ACCIDENTALS = {-2: "flat-flat", -1: "flat", 0: "natural", 1: "sharp", 2: "double-sharp"}
_SYLLABIC = {
    (True, True): "single",
    (True, False): "begin",
    (False, False): "middle",
    (False, True): "end",
}


class NoteWriter:
    def __init__(self, part: Part, number: int, division: int) -> None:
        self._part = part
        self._number = number
        self._division = division
        self._count = 0

    def lines(self, entry: Entry, layer: Layer, staff: int) -> Iterator[str]:
        """The schema fixes the order of a note's elements."""
        duration = f"<duration>{entry.length // self._division}</duration>" if entry.length else ""
        voice = f"<voice>{_VOICES_A_STAFF * staff + layer.voice + 1}</voice>{_value(entry)}"
        ratio = _time_modification(entry)
        on_staff = f"<staff>{staff + 1}</staff>" if len(self._part.staves) > 1 else ""
        bracket = _bracket(entry, layer)
        if not entry.heads:
            hidden = ' print-object="no"' if entry.hidden else ""
            rest = "<rest/>" if entry.value else '<rest measure="yes"/>'
            notations = bracket and f"<notations>{bracket}</notations>"
            yield f"<note{hidden}>{rest}{duration}{voice}{ratio}{on_staff}{notations}</note>"
            return
        direction = layer.stem or self._drum_stem(layer)
        stem = direction and f"<stem>{direction}</stem>"
        roll = _roll(entry)
        for at, head in enumerate(entry.heads):
            kind = "<chord/>" if at else "" if entry.length else '<grace slash="yes"/>'
            sound, instrument, shape = self._sound(head)
            notations = _ties(head, "tied") + ("" if at else bracket + _staccato(entry)) + roll
            if self._part.drums and head.note.key in percussion.OPEN:
                notations += "<technical><open-string/></technical>"
            notations = notations and f"<notations>{notations}</notations>"
            beams, lyric = ("", "") if at else (_beams(entry), _lyric(entry))
            yield (
                f'<note id="{self._id(head)}">{kind}{sound}{duration}{_ties(head, "tie")}'
                f"{instrument}{voice}{_accidental(head)}{ratio}{stem}{shape}{on_staff}"
                f"{beams}{notations}{lyric}</note>"
            )

    def _drum_stem(self, layer: Layer) -> str:
        return ("down" if layer.voice else "up") if self._part.drums else ""

    def _id(self, head: Head) -> str:
        self._count += 1
        note = head.note
        return f"n-{self._part.track}-{note.tick}-{note.key}-{self._number}-{self._count}"

    def _sound(self, head: Head) -> tuple[str, str, str]:
        """Its pitch, and for a drum its instrument and the shape of its head."""
        key, (step, sharps) = head.note.key, head.note.pitch
        letter, octave = "CDEFGAB"[step % 7], step // 7
        if not self._part.drums:
            alter = f"<alter>{sharps}</alter>" if sharps else ""
            return f"<pitch><step>{letter}</step>{alter}<octave>{octave}</octave></pitch>", "", ""
        shape = percussion.note_head(key)
        return (
            f"<unpitched><display-step>{letter}</display-step>"
            f"<display-octave>{octave}</display-octave></unpitched>",
            f'<instrument id="{instrument_id(self._number, key)}"/>',
            "" if shape == "normal" else element("notehead", shape),
        )


def _value(entry: Entry) -> str:
    value = entry.value
    return f"<type>{TYPE_NAMES[value.plain]}</type>{'<dot/>' * value.dots}" if value else ""


def _time_modification(entry: Entry) -> str:
    tuplet = entry.tuplet
    if tuplet is None:
        return ""
    unit = (
        "" if entry.value == (tuplet.unit, 0) else element("normal-type", TYPE_NAMES[tuplet.unit])
    )
    return (
        f"<time-modification><actual-notes>{tuplet.actual}</actual-notes>"
        f"<normal-notes>{tuplet.normal}</normal-notes>{unit}</time-modification>"
    )


def _bracket(entry: Entry, layer: Layer) -> str:
    """A tuplet that is one beamed group needs only its number."""
    tuplet = entry.tuplet
    if tuplet and entry.start == tuplet.start:
        beams = [each.beams[:1] for each in layer.entries if each.tuplet == tuplet]
        is_beamed = beams == [["begin"], *[["continue"]] * (len(beams) - 2), ["end"]]
        return f'<tuplet type="start" bracket="{"no" if is_beamed else "yes"}"/>'
    return '<tuplet type="stop"/>' if tuplet and entry.start + entry.length == tuplet.end else ""


def _roll(entry: Entry) -> str:
    """MuseScore 3 objects to one that has no direction."""
    late = [head.note.rolled for head in entry.heads if not head.tied_back]
    if len(late) < 2 or not any(late):
        return ""
    return f'<arpeggiate direction="{"down" if late[0] else "up"}"/>'


def _ties(head: Head, name: str) -> str:
    return f'<{name} type="stop"/>' * head.tied_back + f'<{name} type="start"/>' * head.tied_on


def _accidental(head: Head) -> str:
    if not head.accidental:
        return ""
    cautionary = ' cautionary="yes"' if head.cautionary else ""
    return f"<accidental{cautionary}>{_ACCIDENTALS[head.note.pitch.sharps]}</accidental>"


def _beams(entry: Entry) -> str:
    return "".join([f'<beam number="{at}">{beam}</beam>' for at, beam in enumerate(entry.beams, 1)])


def _staccato(entry: Entry) -> str:
    is_short = all(head.note.staccato and not head.tied_on for head in entry.heads)
    return "<articulations><staccato/></articulations>" if is_short else ""


def _lyric(entry: Entry) -> str:
    for head in entry.heads:
        if (syllable := head.note.syllable) and not head.tied_back:
            syllabic = element("syllabic", _SYLLABIC[syllable.begins_word, syllable.ends_word])
            return f'<lyric number="1">{syllabic}{element("text", syllable.text)}</lyric>'
    return ""
