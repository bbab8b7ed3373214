"""What the page tells of a dialect: its commands and their examples, and its instruments."""

import os
import re

from gosen import dialects
from gosen.dialects.context import Options, Outcome
from gosen.editing.completion import program_changes
from gosen.page.songs import Song, compile_song
from gosen.page.tables import Json
from gosen.score import general_midi
from gosen.score.score import Score
from gosen.source.messages import Phrase, translated
from gosen.source.origins import NOWHERE

_FIRST_TOPICS = ("notes", "sounds")  # what a newcomer looks for
_PHRASE = (60, 64, 67, 72)
_PROGRAMS_A_FAMILY = 8


def first_song(dialect: str) -> str:
    path = os.path.join(os.path.dirname(__file__), "first_songs", f"{dialect}.mml")
    with open(path, encoding="utf-8") as file:
        return translated(Phrase(file.read()))


def reference(dialect: str) -> Json:
    changes = program_changes(dialect)
    rows = dialects.named(dialect).command_table().rows.values()
    return {
        "commands": [
            {
                "name": row.name,
                "topic": translated(row.topic),
                "arguments": translated(row.describe_arguments()),
                "help": translated(row.help),
                "example": row.example,
            }
            for row in sorted(rows, key=lambda row: translated(row.topic) not in _FIRST_TOPICS)
        ],
        "programs": [
            {
                "name": name,
                "family": translated(Phrase(general_midi.FAMILIES[number // _PROGRAMS_A_FAMILY])),
                "text": changes.get(name, ""),
            }
            for number, name in enumerate(general_midi.PROGRAMS)
        ],
        "drums": [{"name": name, "key": key} for key, name in general_midi.DRUMS.items()],
    }


def sound_named(name: str) -> Json | None:
    """What to play for an instrument or a drum of General MIDI."""
    if name in general_midi.PROGRAMS:
        return {"program": general_midi.PROGRAMS.index(name)}
    return next(({"drum": key} for key, drum in general_midi.DRUMS.items() if drum == name), None)


def example(dialect: str, command: str) -> Outcome:
    """A command's example. One that has no notes is given some, so that its effect is heard."""
    table = dialects.named(dialect).command_table()
    text = table.song_for(table.rows[command])
    includes = dict.fromkeys(re.findall(r"[\w-]+\.mml", text), "")  # the user's own, so empty here
    outcome = compile_song(Song("example", {"example": text, **includes}, dialect), Options())
    score = outcome.result()
    if not any(track.note_count for track in score.tracks):
        _add_phrase(score)
    return outcome


def _add_phrase(score: Score) -> None:
    used = (event.channel for track in score.tracks for event in track.events())
    channel = next((channel for channel in used if channel >= 0), 0)
    track, length = score.add_track("example"), score.resolution
    for number, key in enumerate(_PHRASE):
        track.note(number * length, channel, key, 100, length, NOWHERE)
