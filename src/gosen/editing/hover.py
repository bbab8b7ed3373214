"""Hover: what the text under the cursor is, and what it plays."""

import re
from fractions import Fraction
from typing import Any

from gosen.dialects.table import Command
from gosen.editing import markdown
from gosen.editing.instrument_names import names_for
from gosen.editing.pages import Mark, Note, Sound, Symbol, mark_at
from gosen.editing.view import View
from gosen.score import general_midi, midi
from gosen.source import index
from gosen.source.messages import Message, Phrase, translated

_FINEST_NOTE_VALUE = 64


def hover(view: View, line_number: int, column: int) -> Mark[str] | None:
    """Markdown, and the stretch of the line that it is about."""
    line = view.line(line_number)
    name = mark_at(line.references + line.definitions, column)
    sound = mark_at(line.sounds, column)
    word = mark_at(line.words, column)
    command = view.commands.get(word.what.command) if word else None
    about_name = _describe_symbol(name.what, view) if name else []
    about_sound = _describe_sound(sound.what, view.reading.resolution) if sound else []
    if name and name.what.kind in (index.MACRO, index.VARIABLE):
        start, end, paragraphs = name.start, name.end, about_name + about_sound
    elif subject := word or sound or name:
        # Where tracks have no labels, a track is defined at its first note or command.
        start, end = subject.start, subject.end
        paragraphs = about_sound or _describe_value(command, line.text[start:end])
        paragraphs += (markdown.command_help(command) if command else []) + about_name
    else:
        return None
    return Mark(start, end, markdown.content(paragraphs)) if paragraphs else None


def _describe_value(command: Command[Any] | None, text: str) -> list[str]:
    """The instrument or drum of a command with one plain number, which may never be played."""
    named = [argument for argument in command.arguments if argument.names] if command else []
    found = re.fullmatch(r"[^\d+$-]+(\d{1,3})[^\d]?", text)
    name = names_for(named[0]).get(int(found[1])) if named and found else None
    return [f"**{name}**"] if name else []


def _describe_symbol(symbol: Symbol, view: View) -> list[str]:
    heading = f"{translated(Phrase(symbol.kind))} {markdown.code(symbol.name)}"
    if symbol.kind == index.TRACK and symbol.name in view.reading.track_ends:
        end = str(view.reading.track_ends[symbol.name])
        heading = translated(Message("{track}, which ends at {end}", track=heading, end=end))
    return [heading, markdown.block(symbol.definition)] if symbol.definition.strip() else [heading]


def _describe_sound(sound: Sound, resolution: int) -> list[str]:
    notes = [_describe_note(note, resolution) for note in sound.notes]
    if sound.total > len(notes):
        notes.append(translated(Message("and {count:,} more", count=sound.total - len(notes))))
    if len(notes) > 1:
        notes = [f"- {note}" for note in notes]
    instruments = [f"**{name}**" for name in sound.instruments]
    return [text for text in (", ".join(instruments), "\n".join(notes)) if text]


def _describe_note(note: Note, resolution: int) -> str:
    name = general_midi.key_name(note.key)
    drum = general_midi.DRUMS.get(note.key) if note.channel == midi.DRUM_CHANNEL else None
    pitch = (
        Message("**{drum}** ({name}, key {key})", drum=drum, name=name, key=note.key)
        if drum
        else Message("**{name}** (key {key})", name=name, key=note.key)
    )
    message = Message(
        "{pitch} at {moment} for {length}, velocity {velocity}, track {track}",
        pitch=pitch,
        moment=str(note.moment),
        length=_describe_length(note.length, resolution),
        velocity=note.velocity,
        track=markdown.code(note.track),
    )
    return translated(message)


def _describe_length(ticks: int, resolution: int) -> Message:
    """With the note value, if it is a plain or dotted one. Some dialects end notes a tick early."""
    count = Message("1 tick") if ticks == 1 else Message("{count} ticks", count=ticks)
    for missing in (0, 1):
        value = Fraction(ticks + missing, 4 * resolution)
        if value.numerator in (1, 3, 7) and value.denominator <= _FINEST_NOTE_VALUE:
            written = f"{value.numerator}/{value.denominator}"
            if missing:
                return Message("{ticks} (about {value})", ticks=count, value=written)
            return Message("{ticks} ({value})", ticks=count, value=written)
    return count
