"""The analysis from end to end: a score becomes a sheet that fits a dialect's capacity."""

from gosen.notation import voices
from gosen.notation.bars import cut_into_bars
from gosen.notation.keys import Key, likeliest_key
from gosen.notation.lines import lay_out
from gosen.notation.omissions import omit, warn_of_ports
from gosen.notation.parts import Part, split_score
from gosen.notation.rhythm import Rhythm
from gosen.notation.sheet import Capacity, Sheet, Staff, Voice
from gosen.score import general_midi, midi
from gosen.score.score import Score


def arrange(score: Score, capacity: Capacity) -> Sheet:
    parts = split_score(score, capacity.voices)
    title = _take_heading(parts, midi.TRACK_NAME, score, capacity)
    notice = _take_heading(parts, midi.COPYRIGHT, score, capacity)
    key = _key(parts)
    for part in parts:
        part.title = _title(part, score)
    omit(parts, capacity.holds, score)
    if not capacity.has_ports:
        warn_of_ports(parts, score)
    parts = _worth_writing(parts, capacity)
    staves = _Arranger(score, capacity).staves(parts) if parts else []
    encoding, timeline = score.text_encoding, score.timeline()
    return Sheet(score.resolution, title, notice, encoding, key, staves, timeline, score.headers)


def _worth_writing(parts: list[Part], capacity: Capacity) -> list[Part]:
    """Where all parts are laid out together, a conductor who only opens the song needs no line."""
    conductor, *players = parts
    if capacity.staves == 1 and players and _only_opens(conductor, players[0]):
        players[0].events[:0] = conductor.events
        players[0].end = max(players[0].end, conductor.end)
        conductor.events, conductor.end = [], 0
    kept = [part for part in parts if part.events or part.end]
    for first in kept[:1]:
        first.remarks[:0] = [
            each for part in parts if not (part.events or part.end) for each in part.remarks
        ]
    return kept


def _only_opens(conductor: Part, player: Part) -> bool:
    same_port = (conductor.port or 0) == (player.port or 0)
    return all(
        not event.tick and (same_port or event.status == midi.META) for event in conductor.events
    )


def _take_heading(
    parts: list[Part], meta_type: int, score: Score, capacity: Capacity
) -> bytes | None:
    """Remove the text with which the first track opens: it belongs to the whole song."""
    opening = [event for track in score.tracks[:1] for event in track.metas() if event.tick == 0]
    heading = next((event for event in opening if event.first == meta_type), None)
    if heading is None or not capacity.is_heading(heading.data):
        return None
    for part in parts:
        part.events = [event for event in part.events if event.order != heading.order]
    return heading.data


def _key(parts: list[Part]) -> Key:
    events = [event for part in parts if not part.drums for event in part.events]
    stated = (
        Key(int.from_bytes(event.data[:1], signed=True), bool(event.data[1]))
        for event in events
        if event.data and event.is_meta(midi.KEY_SIGNATURE)
    )
    return likeliest_key((event.first for event in events if event.length >= 0), next(stated, None))


def _title(part: Part, score: Score) -> str:
    """The part's own name, or else what plays it."""
    for event in part.events:
        if event.data.strip() and event.is_meta(midi.TRACK_NAME):
            return score.text(event.data).strip()
    if part.channel is None:
        keeps_time = any(
            event.is_meta(midi.TEMPO) or event.is_meta(midi.METER) for event in part.events
        )
        return "Conductor" if keeps_time else "Texts and exclusive messages"
    if part.drums:
        return "Drums"
    for event in part.events:
        if event.kind == midi.PROGRAM and part.general_midi:
            return general_midi.PROGRAMS[event.first]
    return f"Channel {part.channel + 1}"


class _Arranger:
    def __init__(self, score: Score, capacity: Capacity) -> None:
        self._score = score
        self._capacity = capacity
        self._end = score.end
        self._timeline = score.timeline()
        self._rhythm = Rhythm(score.resolution, self._timeline, self._end, score.is_notated)

    def staves(self, parts: list[Part]) -> list[Staff]:
        """Parts share staves only if there are more parts than staves."""
        sharing = -(-len(parts) // self._capacity.staves)
        limit = self._capacity.voices_a_staff // (sharing if self._capacity.staves > 1 else 1)
        divided = self._divide(parts, limit)
        return [self._staff(divided[at : at + sharing]) for at in range(0, len(parts), sharing)]

    def _divide(self, parts: list[Part], limit: int) -> list[tuple[Part, list[voices.Strand]]]:
        """If there are too many voices in all, the parts with the most make do with fewer."""
        divided = [self._separate(part, limit) for part in parts]
        while sum(min(limit, len(strands)) for strands in divided) > self._capacity.voices:
            limit -= 1
        return [
            (part, strands if len(strands) <= limit else self._separate(part, limit))
            for part, strands in zip(parts, divided, strict=True)
        ]

    def _separate(self, part: Part, limit: int) -> list[voices.Strand]:
        score, capacity = self._score, self._capacity
        slack = score.resolution // 4 if capacity.overlaps and not score.is_notated else 0
        return voices.separate(
            part, limit, slack, self._timeline, self._end, capacity.chord_of, capacity.one_track
        )

    def _staff(self, divided: list[tuple[Part, list[voices.Strand]]]) -> Staff:
        members: list[Voice] = []
        remarks: dict[int, str] = {}
        written: list[tuple[voices.Strand, list[int]]] = []
        for part, strands in divided:
            voice = Voice(
                part.channel, part.port, part.general_midi, part.drums, part.title, part.track
            )
            members += [voice] * len(strands)
            for bar, remark in part.remarks:
                remarks[bar] = remarks.get(bar, "") + remark
            written += zip(strands, self._rhythm.written_ends(strands, part.drums), strict=True)
        end = max(part.end for part, _ in divided)
        bars = cut_into_bars(written, end, self._score.resolution, self._timeline)
        title = "; ".join(part.title for part, _ in divided)
        return Staff(title, members, lay_out(bars, self._capacity.long_repeats), remarks)
