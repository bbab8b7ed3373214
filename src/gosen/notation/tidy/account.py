"""How far tidying moved things."""

from statistics import fmean
from typing import NamedTuple

from gosen.notation.tidy.draft import BEAT, Player
from gosen.notation.tidy.pulse import Beat, Pulse
from gosen.score.score import Score
from gosen.source.messages import Message


class Tidied(NamedTuple):
    """A tidy score. Distances are in seconds."""

    score: Score
    beat: Beat
    notes: int  # before tidying
    kept: int
    lead: float  # how much later the whole song now starts
    mean_move: float  # of a note's start, onto the grid
    farthest_move: float
    farthest_bar: int
    mean_end_move: float  # drums aside
    drift: float  # the most that any note has moved, the tempos counted and the lead not
    mean_velocity_change: float

    def account(self) -> list[Message]:
        """All that, as a few sentences for the user."""
        lines = [
            self._starts(),
            Message(
                "on average it moved their ends by {ends:.0f} ms and their velocities by"
                " {change:.0f}; with the new tempos, no note is over {drift:.2f} s out of time",
                ends=1000 * self.mean_end_move,
                change=self.mean_velocity_change,
                drift=self.drift,
            ),
        ]
        if self.beat is Beat.SHIFTED:
            beat = Message(
                "the music lay off the file's bars, so all of it was moved by {lead:+.2f} s",
                lead=self.lead,
            )
            lines.insert(0, beat)
        elif self.beat is Beat.FOLLOWED:
            beat = Message(
                "the music does not keep the file's beat, so its beats and bars are a guess, and"
                " all of it was moved by {lead:+.2f} s",
                lead=self.lead,
            )
            lines.insert(0, beat)
        return lines

    def _starts(self) -> Message:
        if not round(1000 * self.farthest_move):
            return Message(
                "tidying kept {kept:,} of {notes:,} notes, which were on the grid already",
                kept=self.kept,
                notes=self.notes,
            )
        return Message(
            "tidying kept {kept:,} of {notes:,} notes, and moved them onto the grid by"
            " {mean:.0f} ms on average and at most by {most:.0f} ms, in bar {bar}",
            kept=self.kept,
            notes=self.notes,
            mean=1000 * self.mean_move,
            most=1000 * self.farthest_move,
            bar=self.farthest_bar,
        )


def measure(score: Score, players: list[Player], pulse: Pulse, note_count: int) -> Tidied:
    """`score` is the tidy one, and `note_count` is of the old one."""
    timeline, scale, lead = score.timeline(), BEAT // score.resolution, -pulse.knots[0][1]
    moves, end_moves, changes = [], [], []
    drift = 0.0
    for player in players:
        for chord in player.chords:
            start = chord[0].start
            time = timeline.seconds(start // scale)
            tick_seconds = timeline.tempo(start // scale) / BEAT / 1e6
            for note in chord:
                moves.append((abs(start - note.place) * tick_seconds, start))
                changes.append(abs(note.velocity - note.played.second))
                drift = max(drift, abs(time - lead - note.time))
                if not player.drums:
                    end_moves.append(abs(note.end - note.end_place) * tick_seconds)
    farthest, start = max(moves, key=lambda move: move[0], default=(0.0, 0))
    return Tidied(
        score,
        pulse.beat,
        note_count,
        len(moves),
        lead,
        fmean([move for move, _ in moves] or [0]),
        farthest,
        timeline.position(start // scale)[0],
        fmean(end_moves or [0]),
        drift,
        fmean(changes or [0]),
    )
