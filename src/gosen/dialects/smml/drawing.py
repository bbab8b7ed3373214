"""Drawing notes by lot, from the track's scale or else from all keys."""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.syntax.steps import ANY, KEY, Tone
from gosen.dialects.smml.voice import NO_KEY, Voice, within_midi

ANY_KEY = Tone(ANY, 0)
_CHORD_SIZE = 3


def pick(voice: Voice, tones: list[Tone]) -> Tone:
    return tones[voice.song.context.dice.roll(0, len(tones) - 1)]


def play_drawn(voice: Voice, direction: int) -> None:
    """With a direction, the note goes by octaves until it is on that side of the last one."""
    key = _draw(voice)
    while voice.last_drawn != NO_KEY and (voice.last_drawn - key) * direction > 0:
        key += 12 * direction
    voice.last_drawn = within_midi(key)
    sounds.single(voice, Tone(KEY, voice.last_drawn))


def draw_chord(voice: Voice, tones: list[Tone]) -> list[Tone]:
    """Three keys take the place of each `?`."""
    chord: list[Tone] = []
    taken: set[int] = set()
    for tone in tones:
        if tone.kind != ANY:
            chord.append(tone)
            continue
        for _ in range(_CHORD_SIZE):
            key = _draw(voice)
            octaves = [*range(key, 128, 12), *range(key, -1, -12)]
            voice.last_drawn = next((free for free in octaves if free not in taken), key)
            taken.add(voice.last_drawn)
            chord.append(Tone(KEY, voice.last_drawn))
    voice.spend(4 * len(chord))
    return chord


def _draw(voice: Voice) -> int:
    return within_midi(voice.key_of(pick(voice, voice.scale) if voice.scale else ANY_KEY))
