"""Playing one track: the loop over its commands, and keeping subtracks in step with main tracks."""

from gosen.dialects.mml2mid.commands import (  # noqa: F401 - each adds its rows
    controllers,
    debugging,
    directives,
    envelopes,
    note_defaults,
    notes,
    sysex,
    tempo,
    texts,
)
from gosen.dialects.mml2mid.output.tempo_map import TempoMap
from gosen.dialects.mml2mid.song import Song
from gosen.dialects.mml2mid.syntax.arguments import END, Reader
from gosen.dialects.mml2mid.syntax.lines import Line, track_name
from gosen.dialects.mml2mid.syntax.parser import Entry, command_tree
from gosen.dialects.mml2mid.syntax.scanner import Scanner, at_first_line
from gosen.dialects.mml2mid.syntax.streams import Stream
from gosen.dialects.mml2mid.track_checks import check_track
from gosen.dialects.mml2mid.voice import Voice
from gosen.score.score import Score
from gosen.source import index
from gosen.source.limits import check_tick
from gosen.source.messages import Fault, Message
from gosen.system.typing import final


@final
class Performer:
    def __init__(self, voice: Voice, stream: Stream, commands: Entry, scanner: Scanner) -> None:
        self._voice = voice
        self._stream = stream
        self._commands = commands
        self._scanner = scanner
        self._index = voice.context.index

    def play(self) -> None:
        """After a mistake, carry on from the next line in order to find any others."""
        voice, read = self._voice, self._voice.read
        while True:
            try:
                self._play_on()
                break
            except Fault as fault:
                voice.context.report.error(at_first_line(fault, voice.context, self._scanner))
                read.skip_line()
        check_tick(voice.tick, read.origin())
        notes.end_notes(voice)

    def _play_on(self) -> None:
        voice, read = self._voice, self._voice.read
        up = -1 if voice.song.swap_octaves else 1
        letters_end = notes.LETTER_H + voice.song.german
        while True:
            if read.crossed:
                self._catch_up()
            char = read.char
            is_note = notes.LETTER_A <= char < letters_end
            if not is_note and (char == END or char == ord("!")):
                return
            read.begin()
            if is_note:
                notes.play_note(voice)
                name = "b" if char == notes.LETTER_H else ""
            elif char == ord(">") or char == ord("<"):
                read.advance()
                voice.octave += up if char == ord(">") else -up
                name = ""
            elif read.take(ord(";")):  # ends a line of `=`
                continue
            else:
                name = self._command()
            if self._index is not None:
                self._record(self._index, name or chr(char))

    def _command(self) -> str:
        voice, read = self._voice, self._voice.read
        entry = self._commands.read_name(read)
        if entry.action is not None:
            entry.perform(voice, entry.action)
            return entry.name
        from gosen.dialects.mml2mid.syntax.hints import unknown_command

        character = chr(read.char)
        if not entry.name:
            read.advance()
        written = voice.context.sources.character_at(read.origin())
        message = unknown_command(entry, written, character, read.before())
        if not voice.song.options.lenient:
            raise read.fault(message)
        voice.context.report.warn("ignored", read.origin(), message)
        return entry.name

    def _record(self, found: index.Index, name: str) -> None:
        voice = self._voice
        origin = voice.read.origin()
        is_note = len(name) == 1 and "a" <= name <= "g"
        kind = index.NOTE if is_note else index.REST if name in "r\\^" else index.COMMAND
        found.token(origin, kind, name)
        found.reach(origin, voice.track.name, voice.tick)

    def _catch_up(self) -> None:
        """Deal with the line starts passed since the last command, now that its time is counted."""
        voice = self._voice
        joining: Line | None = None
        for at in voice.read.crossed:
            line = self._stream.lines.get(at)
            if line is None:
                if self._index is not None:
                    bracket = self._stream.text.origin(at, at + 1)
                    self._index.reach(bracket, voice.track.name, voice.tick)
            elif line.starts is not None:
                line.starts.append(voice.tick)
            elif line.leader is not None:
                line.passes += 1
                joining = line
        voice.read.crossed.clear()
        # After an error the times are wrong, and a complaint about them would only mislead.
        if joining is not None and voice.read.char != END and not voice.context.report.error_count:
            self._join(joining)

    def _join(self, line: Line) -> None:
        voice = self._voice
        starts = line.leader.starts if line.leader is not None else None
        name = voice.track.name
        if not starts:  # the main track ended with `!`, which ends its subtracks too
            voice.read.stop()
        elif line.passes > len(starts):
            message = Message(
                "subtrack {name} repeats this line more often than its main track does", name=name
            )
            raise Fault(line.label, message)
        elif voice.track.end > starts[line.passes - 1]:
            late = voice.track.end - starts[line.passes - 1]
            message = Message(
                "subtrack {name} is still playing {late} ticks after this line should start",
                name=name,
                late=late,
            )
            raise Fault(line.label, message)
        else:
            voice.tick = starts[line.passes - 1]


def perform(
    song: Song, streams: dict[int, Stream | None], scanner: Scanner, bend_range: int
) -> Score:
    """Play each track in turn, and then work out the tempo map."""
    context, score = song.context, song.new_score()
    tempos = TempoMap(score.tracks[0], context.budget)
    commands = command_tree(song.version_525)
    main_channel = 0
    for number, stream in streams.items():
        if stream is not None:
            track = score.add_track(track_name(number))
            read = Reader(stream, scanner, context.report, song.timebase, bend_range)
            voice = Voice(context, song, read, track, tempos)
            Performer(voice, stream, commands, scanner).play()
            is_main = number % 10 == 0
            if not context.report.error_count:
                check_track(voice, stream, 0 if is_main else main_channel)
            if is_main:
                main_channel = voice.out.channel
            if not song.options.format_0:  # there the original ends the file at its last event
                track.extend_to(voice.tick, read.origin())
            if song.options.summary:
                context.report.remark(_summary(score, voice))
    context.report.stop_on_errors()
    tempos.write(song.tempo_percent, context.report)
    return score


def _summary(score: Score, voice: Voice) -> str:
    count = f"{voice.tick:7} {debugging.steps(voice.tick):5}"
    return f'trk {voice.track.name:0>2}: {count} "{score.text(voice.title)}"'
