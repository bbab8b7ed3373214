"""The key signature of each bar.

One that the notes were typed under is believed, and so is a file's unless its notes are plainly in
another key. Elsewhere the key is the one with the fewest accidentals, and changes to save many.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from gosen.notation.engraving.barring import Barring, bar_at
from gosen.notation.engraving.choices import steadiest
from gosen.notation.engraving.model import Note
from gosen.notation.keys import Key, likeliest_key
from gosen.score import midi
from gosen.score.score import Score

_SCALES = {
    sharps: {7 * place % 12 for place in range(sharps - 1, sharps + 6)}
    for sharps in sorted(range(-5, 7), key=abs)
}
_CHANGE_COST = 12.0  # in accidentals, of which a bar counts each once
_TYPED_CHANGE_COST = 0.4  # of a bar
_FEWEST_NOTES = 5  # different ones, to find a key by


def keys(score: Score, notes: list[Note], barring: Barring) -> list[Key]:
    """`notes` are those of all parts but the drums."""
    by_bar: list[list[Note]] = [[] for _ in barring.bars]
    for note in notes:
        by_bar[bar_at(barring.bars, note.start)].append(note)
    stated = _stated(score, barring)
    found: list[Key] = []
    for (key, typed), run in groupby(zip(stated, _typed(by_bar), strict=True)):
        bars = by_bar[len(found) : len(found) + len(list(run))]
        if key and (key.sharps or key.minor or len(set(stated)) > 1) and _bears_out(bars, key):
            found += [key] * len(bars)
        elif typed is not None:
            found += [_with_mode(typed, bars)] * len(bars)
        else:
            found += _inferred(bars, key)
    return found


def _stated(score: Score, barring: Barring) -> list[Key | None]:
    changes = {}
    for event in sorted(score.metas(), key=lambda event: event.tick):
        if event.first == midi.KEY_SIGNATURE:
            key = Key(int.from_bytes(event.data[:1], signed=True), bool(event.data[1]))
            if abs(key.sharps) <= 7:
                changes[bar_at(barring.bars, barring.place_tick(event.tick))] = key
    stated: list[Key | None] = [changes[min(changes)] if changes else None]
    for number in range(len(barring.bars)):
        stated.append(changes.get(number, stated[-1]))
    return stated[1:]


def _typed(by_bar: list[list[Note]]) -> Sequence[int | None]:
    """In each bar, the signature that most of its notes were typed under."""
    counts = [Counter(n.signature for n in notes if n.signature is not None) for notes in by_bar]
    choices = dict.fromkeys(sharps for count in counts for sharps in count)
    if not choices:
        return [None] * len(by_bar)
    costs = [{each: -count[each] / (count.total() or 1) for each in choices} for count in counts]
    return steadiest(costs, _TYPED_CHANGE_COST)


def _bears_out(bars: list[list[Note]], key: Key) -> bool:
    """Whether no other signature would save an accidental on every fifth note."""
    classes = Counter(note.key % 12 for notes in bars for note in notes)
    fits = {sharps: sum(classes[each] for each in scale) for sharps, scale in _SCALES.items()}
    return 5 * (max(fits.values()) - fits[(key.sharps + 5) % 12 - 5]) <= max(20, classes.total())


def _inferred(bars: list[list[Note]], stated: Key | None) -> list[Key]:
    classes = [{note.key % 12 for note in notes} for notes in bars]
    costs = [{sharps: len(bar - scale) for sharps, scale in _SCALES.items()} for bar in classes]
    found: list[Key] = []
    for _, run in groupby(steadiest(costs, _CHANGE_COST)):
        count = len(list(run))
        notes = [note for bar in bars[len(found) : len(found) + count] for note in bar]
        found += [_key_of(notes, stated)] * count
    return found


def _key_of(notes: list[Note], stated: Key | None) -> Key:
    """A minor key's raised notes suggest another signature, so the closing note has its say."""
    played = [note.key for note in notes]
    if stated is None and len({key % 12 for key in played}) < _FEWEST_NOTES:
        return Key(0, False)
    likeliest = likeliest_key(played, stated)
    if not notes:
        return likeliest
    tonic = max(notes, key=lambda note: (note.end, -note.key)).key % 12
    classes = Counter((key - tonic) % 12 for key in played)
    is_minor = classes[3] > classes[4]
    sharps = (7 * (tonic + 3 * is_minor) + 5) % 12 - 5
    scale = _SCALES[sharps] | ({(tonic - 1) % 12} if is_minor else set())
    scales = scale, _SCALES[likeliest.sharps]
    strays = [sum(key % 12 not in each for key in played) for each in scales]
    is_better = strays[0] <= strays[1] if likeliest.sharps else strays[0] < strays[1]
    if is_better and classes[3 if is_minor else 4]:
        return Key(sharps, is_minor)
    return likeliest


def _with_mode(sharps: int, bars: list[list[Note]]) -> Key:
    """A major key and its relative minor share two notes of their tonic chords."""
    classes = Counter(note.key % 12 for notes in bars for note in notes)
    return Key(sharps, classes[7 * (sharps + 3) % 12] > classes[7 * (sharps + 1) % 12])
