"""The whole text: a page for every few bars, with a line for each track.

Pages are only joined, so a track that is silent writes its rest, unless it has finished.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby

from gosen.dialects.smml.speller.names import drum
from gosen.dialects.smml.speller.notes import Track
from gosen.dialects.smml.speller.octaves import is_near
from gosen.dialects.smml.speller.rhythm import beats
from gosen.notation.sheet import Sheet, Staff, Step
from gosen.notation.spelling.drums import drum_name
from gosen.notation.spelling.page import (
    apart,
    commented,
    heading_comment,
    line_comment,
    title_of,
    with_comment,
    wrapped,
)
from gosen.notation.spelling.phrasing import Mark
from gosen.notation.spelling.staves import (
    drum_tones,
    is_silent,
    lines_played,
    rests_after,
    voice_titles,
)
from gosen.notation.spelling.words import Break
from gosen.score import midi
from gosen.source.messages import Message

_PAGE_MARK = "/" * 12
_MELODY_KEYS = range(24, 108)  # beyond these, aiming at a loop's first letter could leave MIDI's
_INDENT = "   "


def spell(sheet: Sheet, warn: Callable[[Message], None]) -> str:
    rows = [";; gosen: smml"]
    if title := title_of(sheet, _safe, warn):
        rows.append(f";; title {title}")
    if notice := heading_comment(sheet, midi.COPYRIGHT, warn):
        rows.append(f";; {_safe(notice)}")
    keys = sorted({tone.key for tone in drum_tones(sheet)})
    rows += [f";;   {drum(key):<12}{drum_name(key)}" for key in keys]
    for staff in sheet.staves:
        rows += ["", *_pages(staff, list(_tracks(sheet, staff)))]
    return "\n".join(rows) + "\n"


def _pages(staff: Staff, tracks: list[list[list[str]]]) -> Iterator[str]:
    """A song of one track needs no pages."""
    titles = [_safe(commented(title)) for title in voice_titles(staff)]
    for place, line in enumerate(staff.lines[: max(map(len, tracks))]):
        bars = _safe(line_comment(line, staff))
        if place and len(tracks) > 1:
            yield f"{_PAGE_MARK} ;; {bars}"
        playing = max(number for number, lines in enumerate(tracks) if place < len(lines))
        page = [lines[place] if place < len(lines) else [] for lines in tracks[: playing + 1]]
        yield from _page(page, [bars] if place and len(tracks) == 1 else titles)


def _page(tracks: list[list[str]], comments: list[str]) -> Iterator[str]:
    """Tracks that only rest share a line."""
    labels = [_INDENT, *["|||"] * (len(tracks) - 1)]
    for rests, run in groupby(range(len(tracks)), lambda number: _only_rests(tracks[number])):
        if rests:
            label, *words = [word for number in run for word in (labels[number], *tracks[number])]
            yield from wrapped(label, words, _INDENT) if words or label != _INDENT else ()
            continue
        for number in run:
            *rows, last = wrapped(labels[number], _tuplets_whole(tracks[number]), _INDENT * 2)
            yield from (*rows, with_comment(last, f";; {comments[number]}"))


def _tuplets_whole(words: list[str]) -> list[str]:
    """The original would give a line's end a share of its tuplet."""
    whole: list[str] = []
    for word in words:
        if whole and whole[-1].count("/") % 2:
            whole[-1] += f" {word}"
        else:
            whole.append(word)
    return whole


def _only_rests(words: list[str]) -> bool:
    return not "".join(words).strip("r*.0123456789")


def _tracks(sheet: Sheet, staff: Staff) -> Iterator[list[list[str]]]:
    """The words of each track's lines.

    In the original, `(near:off)` and the last letter carry over into the next track. So a melody
    finds its own octaves only if that letter would not move its first note.
    """
    was_near, last_letter = True, None
    for number, voice in enumerate(staff.voices):
        track = Track(_symbols(sheet, staff, number), voice)
        keys = track.keys()
        near = track.is_melody() and all(key in _MELODY_KEYS for key in keys)
        near &= not keys or last_letter is None or is_near(keys[0], last_letter)
        lines = track.lines(near)
        if keys and not (near and was_near):
            lines[0].append(f"(near:{'on' if near else 'off'})")
        if keys:
            was_near, last_letter = near, keys[-1] if near else last_letter
        if voice.channel is not None:
            lines[0].insert(0, "(ch:drum)" if voice.drums else f"(ch:{voice.channel})")
        yield lines


def _symbols(sheet: Sheet, staff: Staff, number: int) -> list[Step | Mark]:
    lines = staff.lines[: lines_played(staff, number)]
    music = [line.music.get(number, []) for line in lines]
    music = [[] if is_silent(own) else own for own in music]
    symbols: list[Step | Mark] = []
    for own, rest in zip(music, rests_after(music, staff, sheet.timeline), strict=True):
        symbols += [*own, *([f"r{beats(rest)}"] if rest else []), Break.LINE]
    return symbols


@lru_cache
def _safe(text: str) -> str:
    """The original finds its tracks, pages and macros even within a comment."""
    return apart(text, ["|||", "///", ":="])
