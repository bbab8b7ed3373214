"""The words on the page: the heading, rehearsal marks and lyrics."""

import os
import re
from bisect import bisect_left
from itertools import groupby
from unicodedata import east_asian_width

from gosen.notation.engraving.barring import Barring
from gosen.notation.engraving.model import (
    QUARTER,
    SIXTEENTH,
    Heading,
    Mark,
    Note,
    Part,
    Rehearsal,
    Syllable,
    start_of,
)
from gosen.notation.tidy.texts import karaoke_syllables
from gosen.score import midi, overview
from gosen.score.score import Score
from gosen.source.decoding import decode_leniently, guess_encoding

_COMPOSER = re.compile(
    r"(?:^by |\bcomposer ?[:：]|\b(?:composed|music) by |作曲者?[:： ])\s*([^;/]+)", re.IGNORECASE
)
_NEW_LINE = re.compile(r"^[/\\]|[\r\n]")


def heading(score: Score) -> Heading:
    """MIDI has no place for a composer, so one is looked for in the opening texts."""
    name = os.path.basename(score.report.name)
    title = " ".join(score.title.split())
    notices = [text for _, text in overview.words(score, midi.COPYRIGHT)]
    remarks = [text for tick, text in overview.words(score, midi.TEXT) if tick <= score.resolution]
    named = next(filter(None, map(_COMPOSER.search, remarks + notices)), None)
    return Heading(
        title or ("" if name.startswith("<") else os.path.splitext(name)[0]),
        named[1].strip() if named else "",
        " ".join(dict.fromkeys(notices)),
    )


def rehearsal_marks(score: Score, barring: Barring) -> list[Mark]:
    places = [(barring.place_tick(at), text) for at, text in overview.words(score, midi.MARKER)]
    return [
        (place, Rehearsal(" / ".join(dict.fromkeys(text for _, text in together))))
        for place, together in groupby(places, lambda marker: marker[0])
    ]


def set_lyrics(score: Score, parts: list[Part], barring: Barring) -> None:
    """A track's lyrics go under its own notes, or else under those that they fit best."""
    has_lyrics = any(event.first == midi.LYRIC and event.tick for event in score.metas())
    for number, track in enumerate(score.tracks):
        events = [event for event in track.metas() if event.first == midi.LYRIC]
        if not has_lyrics:
            events = karaoke_syllables(track.metas()) or events
        if not (events and parts):
            continue
        encoding = score.text_encoding or guess_encoding(b" ".join(each.data for each in events))
        texts = [decode_leniently(event.data, encoding) for event in events]
        places = [barring.place_tick(event.tick) for event in events]
        singers = [part for part in parts if part.track == number] or parts
        singer = max(singers, key=lambda part: (not part.drums, _fit(places, part)))
        _sing(singer, places, _syllables(texts))


def _fit(places: list[int], part: Part) -> float:
    starts = {note.start for note in part.notes() if places[0] <= note.start <= places[-1]}
    return len(starts.intersection(places)) / (len(places) + len(starts))


def _syllables(texts: list[str]) -> list[Syllable]:
    """A hyphen joins two, and so does the lack of a space where others have one."""
    texts = [_NEW_LINE.sub(" ", text) for text in texts]
    is_spaced = any(text.strip() and text != text.strip() for text in texts)
    syllables = []
    begins = True
    for text, following in zip(texts, [*texts[1:], " "], strict=True):
        words = " ".join(text.split())
        is_hyphenated = len(words) > 1 and words.endswith("-")
        runs_on = is_spaced and text == text.rstrip() and following == following.lstrip()
        is_wide = not words or east_asian_width(words[-1]) in "WFH"  # and so needs no hyphen
        ends = not (is_hyphenated or (runs_on and not is_wide))
        syllables.append(Syllable(words[:-1] if is_hyphenated else words, begins, ends))
        begins = ends
    return syllables


def _sing(part: Part, places: list[int], syllables: list[Syllable]) -> None:
    """Each goes to the highest note that starts with it or soon after, or else to the last."""
    chords = groupby(part.notes(), start_of)
    tune: list[Note] = [max(chord, key=lambda note: note.key) for _, chord in chords]
    for place, syllable in zip(places, syllables, strict=True):
        if not syllable.text:
            continue
        at = bisect_left(tune, place - SIXTEENTH // 4, key=start_of)
        if at == len(tune) or (
            at and tune[at].start - place > QUARTER and tune[at - 1].end > place
        ):
            at -= 1
        if earlier := tune[at].syllable:
            text = earlier.text + " " * earlier.ends_word + syllable.text
            syllable = Syllable(text, earlier.begins_word, syllable.ends_word)
        tune[at].syllable = syllable
