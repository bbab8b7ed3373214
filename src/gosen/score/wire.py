"""A score as the stream of messages that would go down a MIDI cable.

This is where notes become note-ons and note-offs. Within a tick, the note-offs of notes begun
earlier come first, and a note of no length is released straight after it is struck. Loose
note-offs stay where they were put, unless going back in time or merging left one behind a note-on.
"""

from gosen.score import midi
from gosen.score.events import Event
from gosen.score.ordering import NEVER, playing_order
from gosen.score.track import HIGH, LOW_BITS, Track
from gosen.source.limits import Budget
from gosen.system.column import snapshot
from gosen.system.native import i64


class Receiver:
    """Takes messages in time order. This one keeps them; a writer overrides both methods."""

    def __init__(self) -> None:
        self.events: list[Event] = []

    def message(self, tick: int, status: int, first: int, second: int) -> None:
        self.events.append(Event(tick, status, first, second))

    def payload(self, tick: int, status: int, meta_type: int, data: bytes) -> None:
        event = Event(tick, status, meta_type, 0)
        event.data = data
        self.events.append(event)


def messages(tracks: list[Track]) -> list[Event]:
    """All the tracks' messages in the order of playing."""
    receiver = Receiver()
    send(merge(tracks), receiver)
    return receiver.events


def merge(tracks: list[Track]) -> Track:
    """One track with the events of all. Within a tick they come track after track."""
    if len(tracks) == 1:
        return tracks[0]
    merged = Track("", Budget())
    merged.in_time_order = False
    for track in tracks:
        first_payload = len(merged.payloads) << HIGH
        merged.stamp_column.frombytes(track.stamp_column.tobytes())
        merged.origin_column.frombytes(track.origin_column.tobytes())
        for index in range(len(track.word_column)):
            word: int = track.word_column[index]
            merged.word_column.append(word + first_payload if word & 0xFF >= midi.SYSEX else word)
        merged.payloads += track.payloads
        merged.note_count += track.note_count
        merged.end = max(merged.end, track.end)
    return merged


def send(track: Track, receiver: Receiver) -> None:
    words, in_order = snapshot(track.word_column), track.in_time_order
    slots = snapshot(track.stamp_column) if in_order else playing_order(track, words)
    statuses, firsts, seconds, releases = [track.word_bytes(byte) for byte in range(4)]
    # Each note-off that is due, as its tick above its note's place in the order. The earliest is
    # kept out of the heap, so that a melody neither touches the heap nor loads heapq.
    due: i64 = NEVER
    later: list[int] = []
    count, end = i64(len(words)), i64(track.end) << HIGH
    for at in range(count + 1):
        slot = slots[at] if at < count else end
        tick = slot >> HIGH
        while due >> HIGH <= tick:
            note = due & LOW_BITS if in_order else slots[due & LOW_BITS] & LOW_BITS
            status = midi.NOTE_OFF | statuses[note] & 0x0F
            receiver.message(due >> HIGH, status, firsts[note], releases[note])
            due = NEVER
            if later:
                import heapq

                due = heapq.heappop(later)
        if at == count:
            return
        index = at if in_order else slot & LOW_BITS
        status, high = statuses[index], words[index] >> HIGH
        if status >= midi.SYSEX:
            receiver.payload(tick, status, firsts[index], track.payloads[high])
            continue
        receiver.message(tick, status, firsts[index], seconds[index])
        if high:
            release = tick + high - 1 << HIGH | at
            if release < due:
                release, due = due, release
            if release != NEVER:
                import heapq

                heapq.heappush(later, release)
