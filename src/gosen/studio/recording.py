"""Sound that the server makes, from any point of a song: 16-bit stereo frames."""

from collections.abc import Container, Iterator
from contextlib import closing

from gosen.formats import audio
from gosen.score.excerpt import excerpt
from gosen.score.score import Score
from gosen.sound import FRAME_BYTES, RATE, stream, towns
from gosen.source.origins import NOWHERE


def of_chips(score: Score, start: float, silent: Container[int]) -> Iterator[bytes]:
    """The FM TOWNS's own voices, which the page cannot make, from `start` seconds to the end."""
    rest, early = _from_bar_before(score, start)
    chips, _ = towns.split(rest)
    return _without_first(early, stream.of_chips(chips, silent)) if chips else iter(())


def piece(score: Score, start: float, end: float, font: str, general_midi: bool) -> bytes:
    """A WAV file of the whole sound between two times."""
    rest, early = _from_bar_before(score, start)
    frames, size = bytearray(), round((end - start) * RATE) * FRAME_BYTES
    with closing(stream.whole(rest, font, general_midi)) as whole:
        for part in _without_first(early, whole):
            frames += part
            if len(frames) >= size:
                break
    return audio.header(size) + frames[:size].ljust(size, b"\0")


def without_notes(score: Score, silent: Container[int]) -> Score:
    """`silent` has the indices of tracks."""
    copy = score.blank_copy()
    for number, track in enumerate(score.tracks):
        kept = copy.add_track(track.name)
        kept.port = track.port
        kept.extend_to(track.end, NOWHERE)
        for event in track.events():
            if event.length < 0 or number not in silent:
                kept.add(event)
    return copy


def _from_bar_before(score: Score, seconds: float) -> tuple[Score, int]:
    """The score from the start of a bar, and by how many bytes of sound that is too early."""
    timeline = score.timeline()
    bar = timeline.position(max(0, min(timeline.tick(seconds), score.end) - 1))[0]
    early = max(0, seconds - timeline.seconds(timeline.bar_start(bar)))
    return excerpt(score, bar), round(early * RATE) * FRAME_BYTES


def _without_first(size: int, parts: Iterator[bytes]) -> Iterator[bytes]:
    for part in parts:
        if size < len(part):
            yield part[size:]
        size = max(0, size - len(part))
