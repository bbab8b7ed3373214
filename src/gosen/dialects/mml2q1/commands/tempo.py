"""Tempo. Of several on one tick only the last written counts, whichever tracks they stand in."""

from gosen.dialects.mml2q1.song import Song
from gosen.dialects.mml2q1.syntax.arguments import Reader
from gosen.dialects.mml2q1.table import TABLE
from gosen.dialects.mml2q1.voice import Voice
from gosen.dialects.table import Number
from gosen.score import bpm, midi
from gosen.score.score import Score
from gosen.source.messages import Message
from gosen.source.report import Reporter
from gosen.system.typing import Final

command: Final = TABLE.topic("time")

_TEMPO: Final = Number("tempo", 1, 655)


@command("M", _TEMPO, help="Set the tempo, in quarter notes a minute.", example="M96")
def set_tempo(voice: Voice, reader: Reader) -> None:
    hundredths = 100 * reader.number(_TEMPO)
    report = reader.song.context.report
    reader.song.means_pressure = True
    bpm.add_tempo(voice.track, voice.now(), hundredths, reader.event_origin(), report)


def check_pressure_as_tempo(song: Song) -> None:
    if song.first_pressure and not song.means_pressure:
        message = Message("'T' sets the channel pressure; the tempo is set with M, as in M120")
        song.context.report.warn("lookalike", song.first_pressure, message)


def keep_last_tempos(score: Score, report: Reporter) -> Score:
    """The score without its overruled tempos: itself, if it has none."""
    metas = score.metas()
    tempos = [event for event in metas if event.first == midi.TEMPO]
    last = {tempo.tick: tempo for tempo in tempos}
    if len(last) == len(tempos):
        return score
    overruled = {tempo.order for tempo in tempos if tempo is not last[tempo.tick]}
    for tempo in tempos:
        if tempo.data != last[tempo.tick].data:
            message = Message("a later M on the same tick replaces this tempo; keep only one")
            report.warn("ignored", tempo.origin, message)
    # Any other meta event is the exact value of the tempo that was made straight after it.
    overruled |= {e.order for e in metas if e.first != midi.TEMPO and e.order + 1 in overruled}
    copy = score.blank_copy()
    for track in score.tracks:
        twin = copy.add_track(track.name)
        twin.extend_to(track.end, 0)
        for event in track.events_as_added():
            if event.order not in overruled:
                twin.add(event)
    return copy
