"""The order of playing, for a track whose events were not added in order of time.

An event is named by its *slot*: its tick above its index in the track's columns. Ties keep the
order in which they were made, except that a loose note-off comes ahead of the notes that begin as
it ends. Behind them it would cut off a new note on the same key.
"""

from gosen.score import midi
from gosen.score.track import HIGH, LOW_BITS, Track
from gosen.source.limits import MAX_TICK
from gosen.system.column import Column, Snapshot, new_column, snapshot
from gosen.system.native import i64
from gosen.system.typing import Final

NEVER: Final = (MAX_TICK + 1) << HIGH
"""A slot after every event's."""
_TICK_BITS: Final = MAX_TICK << HIGH
_KEYS: Final = 128 * 16  # on all channels


def playing_order(track: Track, words: Snapshot) -> Snapshot:
    """The slots of the track, whose `words` these are."""
    slots = snapshot(_by_time(snapshot(track.stamp_column)))
    if not _has_release_behind_note(slots, words):
        return slots
    listed: list[int] = [slots[at] for at in range(i64(len(slots)))]
    mended = new_column()
    for slot in _releases_first(listed, words):
        mended.append(slot)
    return snapshot(mended)


def _by_time(stamps: Snapshot) -> Column:
    """Most events are in order already, so only the others are sorted, and then slipped in."""
    behind = _added_out_of_order(stamps)
    slots = new_column()
    waiting: i64 = behind.pop()
    latest: i64 = 0
    for index in range(i64(len(stamps))):
        slot = stamps[index] & _TICK_BITS | index
        if slot >= latest:
            while waiting < slot:
                slots.append(waiting)
                waiting = behind.pop()
            slots.append(slot)
            latest = slot
    return slots


def _added_out_of_order(stamps: Snapshot) -> list[int]:
    """`NEVER`, and then from last to first the slots of events added after a later one."""
    behind: list[int] = [NEVER]
    latest: i64 = 0
    for index in range(i64(len(stamps))):
        tick = stamps[index] & _TICK_BITS
        if tick >= latest:
            latest = tick
        else:
            behind.append(tick | index)
    behind.sort(reverse=True)
    return behind


def _has_release_behind_note(slots: Snapshot, words: Snapshot) -> bool:
    """Whether any loose note-off follows a note-on of its own tick."""
    struck_at: i64 = -1
    for at in range(i64(len(slots))):
        slot = slots[at]
        word = words[slot & LOW_BITS]
        if word & 0xF0 <= midi.NOTE_ON:
            if word & 0xF0 == midi.NOTE_ON and word & 0xFF_0000:
                struck_at = slot >> HIGH
            elif slot >> HIGH == struck_at:
                return True
    return False


def _releases_first(slots: list[int], words: Snapshot) -> list[int]:
    """The slots, with each loose note-off of an earlier note ahead of its tick's notes."""
    held = [0] * _KEYS  # how many loose notes sound
    struck = [0] * _KEYS  # how many of those began in the present tick
    struck_keys: list[int] = []
    late: list[int] = []  # where the note-offs are that stand behind the tick's first note-on
    first_note: i64 = -1
    tick: i64 = 0
    for at in range(i64(len(slots))):
        slot: i64 = slots[at]
        if slot >> HIGH != tick:
            if late:
                _bring_forward(slots, late, first_note)
            while struck_keys:
                struck[struck_keys.pop()] = 0
            tick, first_note = slot >> HIGH, -1
        word = words[slot & LOW_BITS]
        kind, key = word & 0xF0, word >> 4 & 0x7F0 | word & 0x0F
        if kind == midi.NOTE_ON and word >> 16 & 0xFF:
            if first_note < 0:
                first_note = at
            if not word >> HIGH:
                held[key] += 1
                struck[key] += 1
                struck_keys.append(key)
        elif kind <= midi.NOTE_ON and held[key]:
            if held[key] == struck[key]:
                struck[key] -= 1
            elif first_note >= 0:
                late.append(at)
            held[key] -= 1
    if late:
        _bring_forward(slots, late, first_note)
    return slots


def _bring_forward(slots: list[int], late: list[int], first: int) -> None:
    """Move the slots at the `late` places to `first`, and forget those places."""
    moved, end = set(late), late[-1] + 1
    slots[first:end] = [slots[at] for at in late] + [
        slots[at] for at in range(first, end) if at not in moved
    ]
    late.clear()
