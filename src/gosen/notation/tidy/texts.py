"""Putting each text where a reader looks for it.

Names go to their players, syllables to the notes that they are sung on, and the rest to the
conductor. A karaoke file keeps its syllables in plain text events, which become lyrics.
"""

import re
from collections.abc import Iterator
from textwrap import wrap

from gosen.notation.tidy.draft import BEAT, Player, meta_event, nearest_start
from gosen.notation.tidy.pulse import Pulse
from gosen.score import midi
from gosen.score.events import Event
from gosen.source.decoding import decode_leniently, guess_encoding

_LONGEST = 127  # bytes, which is the least that any dialect's string holds
_FEWEST_SYLLABLES = 8
_LONGEST_SYLLABLE = 12
_NEAR = BEAT // 4
_KARAOKE_TAG = re.compile(r"@(?:[KVL].*|[TI])", re.DOTALL)  # only a title or a remark says anything
_NEW_LINE = re.compile(r"^\\|[\r\n]+")


def place(
    tracks: list[list[Event]], players: list[Player], pulse: Pulse, encoding: str | None
) -> list[Event]:
    """`tracks` are the texts of each. Those that no player takes are returned."""
    placer = _Placer(tracks, players, pulse, encoding)
    return [event for number, texts in enumerate(tracks) for event in placer.track(number, texts)]


class _Placer:
    def __init__(
        self, tracks: list[list[Event]], players: list[Player], pulse: Pulse, encoding: str | None
    ) -> None:
        self._players = players
        self._pulse = pulse
        everything = [event for texts in tracks for event in texts]
        # One syllable is too short to tell its encoding by.
        self._encoding = encoding or guess_encoding(b" ".join(each.data for each in everything))
        self._has_lyrics = any(each.first == midi.LYRIC and each.tick for each in everything)
        self._has_copyright = False
        self._singers: list[Player] = []

    def track(self, number: int, texts: list[Event]) -> Iterator[Event]:
        own = [player for player in self._players if number in player.tracks]
        texts = [event for event in texts if event.data]
        karaoke = karaoke_syllables(texts)
        lyrics = [event for event in texts if event.first == midi.LYRIC]
        self._set_lyrics(lyrics if self._has_lyrics else karaoke or lyrics, own)
        name = next((event for event in texts if event.first == midi.TRACK_NAME), None)
        words = self._words(name).strip() if name else ""
        if number == 0 and words:
            yield _text_event(0, midi.TRACK_NAME, words)
        for player in own:
            if len(player.tracks) == 1:
                _name(player, words if number else "")
        taken = {*karaoke, *lyrics, *([name] if name and (own or number == 0) else [])}
        for event in texts:
            if event not in taken and event.first != midi.INSTRUMENT:
                yield from self._remark(event)

    def _words(self, event: Event) -> str:
        text = decode_leniently(event.data, self._encoding)
        if event.first in (midi.LYRIC, midi.TEXT) and len(text) <= _LONGEST_SYLLABLE:
            text = _NEW_LINE.sub("/", text)
        return "".join([each if each.isprintable() or each == "\u3000" else " " for each in text])

    def _remark(self, event: Event) -> Iterator[Event]:
        """A long one is cut in pieces. A song has only one title and one copyright."""
        words = self._words(event)
        if tag := _KARAOKE_TAG.match(words):
            words = words[tag.end() :]
        tick = self._pulse.nearest(event.tick, BEAT) if event.tick else 0
        fits = words.isascii() or len(words.encode()) <= _LONGEST
        for piece in wrap(words.strip(), _LONGEST if fits else _LONGEST // 4):
            if event.first == midi.COPYRIGHT and not self._has_copyright:
                self._has_copyright = True
                yield _text_event(0, midi.COPYRIGHT, piece)
            else:
                is_mark = event.first in (midi.MARKER, midi.CUE)
                yield _text_event(tick, event.first if is_mark else midi.TEXT, piece)

    def _set_lyrics(self, syllables: list[Event], own: list[Player]) -> None:
        """They go to the player whose notes they fit best. Any that meet on a note are joined."""
        candidates = [player for player in own or self._players if not player.drums]
        candidates = [each for each in candidates if each not in self._singers]
        if not (syllables and self._players):
            return
        places = [self._pulse.place(event.tick) for event in syllables]
        singer = max(candidates or self._players, key=lambda player: _fit(places, player))
        self._singers.append(singer)
        starts = singer.starts()
        sung: dict[int, str] = {}
        new_line = ""
        for place, event in zip(places, syllables, strict=True):
            words = new_line + self._words(event)
            new_line = "/" if words.rstrip().endswith("/") else ""
            if words := words.rstrip().rstrip("/") + " " * words.endswith((" ", "/")):
                start = nearest_start(starts, place)
                if abs(start - place) > BEAT:
                    start = self._pulse.nearest(event.tick, BEAT // 2)
                sung[start] = sung.get(start, "") + words.replace("//", "/")
        singer.messages += [
            _text_event(start, midi.LYRIC, words) for start, words in sung.items() if words.strip()
        ]


def karaoke_syllables(texts: list[Event]) -> list[Event]:
    """The plain texts of a track, if they are many and short, and some begin a new line."""
    plain = [each for each in texts if each.first == midi.TEXT and not each.data.startswith(b"@")]
    short = sum(len(event.data) <= _LONGEST_SYLLABLE for event in plain)
    has_lines = any(event.data.startswith((b"/", b"\\")) for event in plain)
    return plain if has_lines and short >= max(_FEWEST_SYLLABLES, len(plain) / 2) else []


def _name(player: Player, words: str) -> None:
    if player.hand:
        words = f"{words}, {player.hand}" if words else player.hand.capitalize()
    if words:
        player.messages.insert(0, _text_event(0, midi.TRACK_NAME, words))


def _fit(places: list[float], player: Player) -> float:
    """The share of syllables and of notes, while the singing lasts, that meet."""
    starts = player.starts()
    met = sum(abs(nearest_start(starts, place) - place) <= _NEAR for place in places)
    meanwhile = sum(places[0] - _NEAR <= start <= places[-1] + _NEAR for start in starts)
    return met / (len(places) + meanwhile)


def _text_event(tick: int, meta_type: int, words: str) -> Event:
    return meta_event(tick, meta_type, words.encode()[:_LONGEST].decode(errors="ignore").encode())
