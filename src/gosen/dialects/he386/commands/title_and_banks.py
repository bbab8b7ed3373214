"""The control lines that name the song and its voice banks, and two that nobody can explain."""

from gosen.dialects.he386.song import Line
from gosen.dialects.he386.table import TABLE
from gosen.dialects.table import Argument
from gosen.score.euphony import header
from gosen.source import index
from gosen.source.messages import Message
from gosen.system.typing import Final

command: Final = TABLE.topic("header")

_ANYTHING: Final = Argument("anything", optional=True)


@command(
    ".title",
    Argument("text"),
    help="Name the song. An EUP file holds 32 bytes: 32 letters, or 16 Japanese ones.",
    example=".title Night Train",
)
def set_title(line: Line) -> None:
    line.song.title = line.rest_as_written()
    line.song.title_origin = line.origin()
    line.note_token(index.STRING)


@command(
    ".fm",
    Argument("name"),
    help="Name the FM voice bank (`.FMB`) that a player should load, in up to 8 letters.",
    example=".fm brass",
)
def set_fm_bank(line: Line) -> None:
    _set_bank(line, header.FM_BANK)


@command(".pcm", Argument("name"), help="The same for the PCM bank (`.PMB`).", example=".pcm kit")
def set_pcm_bank(line: Line) -> None:
    _set_bank(line, header.PCM_BANK)


def _set_bank(line: Line, field: tuple[int, int]) -> None:
    song = line.song
    name = line.rest_as_written().partition(".")[0]
    line.note_token(index.STRING)
    if not song.header.set_text(field, name):
        message = Message(
            'a bank\'s name has 8 bytes, so this becomes "{text}"', text=song.header.text(field)
        )
        song.context.report.warn("format-limit", line.origin(), message)


@command(".ssg", _ANYTHING, help="Ignored: the manual never explains it.", example=".ssg off")
def ignore(line: Line) -> None:
    line.rest_as_written()
    message = Message("HE386's manual never says what this does, so it is ignored")
    line.song.context.report.warn("ignored", line.name_origin, message)


command.add(".meas", _ANYTHING, help="Ignored likewise.", example=".meas on", action=ignore)
