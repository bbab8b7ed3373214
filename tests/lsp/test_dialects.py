"""Every feature in every dialect, on the same few bars."""

from typing import NamedTuple

import pytest

import gosen
from gosen.score import general_midi, midi
from tests.support import events


class Sample(NamedTuple):
    """Two tracks; the first has a flute, a middle C and a macro that plays E and G."""

    dialect: str
    text: str
    macro: str
    call: str
    defined_at: tuple[int, int]
    program: str
    note: str
    played: str
    command: str
    command_range: str
    mistake: str
    hints: dict[int, str]
    outline: list[str]
    comment: str
    choosing: str


SAMPLES = [
    Sample(
        dialect="mml2mid",
        text='; 桜🌸\n$r e8g8\nA C1 q0 WM"サビ🌸" @73 v90 c4 $r r2\nB C2 c2.\n',
        macro="$r",
        call="$‸r r2",
        defined_at=(1, 0),
        program="@73",
        note="c4",
        played="at 1:1:0 for 48 ticks (1/4)",
        command="v90",
        command_range="volume (0 to 127",
        mistake="C99",
        hints={2: "2:1", 3: "1:4"},
        outline=["$r", "A", "サビ🌸", "B"],
        comment="; 桜🌸",
        choosing="A C1 @",
    ),
    Sample(
        dialect="mugene",
        text='// 桜🌸\n#macro RIFF { e8g8 }\n1 MARKER "サビ🌸" @73 o5 v90 c4 RIFF r2\n2 CH2 c2.\n',
        macro="RIFF",
        call="RI‸FF r2",
        defined_at=(1, 7),
        program="@73",
        note="c4",
        played="at 1:1:0 for 48 ticks (1/4)",
        command="v90",
        command_range="velocity (0 to 127)",
        mistake="§",
        hints={2: "2:1", 3: "1:4"},
        outline=["RIFF", "1", "サビ🌸", "2"],
        comment="// 桜🌸",
        choosing="1 @",
    ),
    Sample(
        dialect="smml",
        text=";; 桜🌸\nriff:=e0.5g0.5\n(mark:サビ🌸) (p:73) v90 c1 $riff r2\n"
        "||| (mark:サビ🌸) c3\n",
        macro="$riff",
        call="$r‸iff",
        defined_at=(1, 0),
        program="(p:73)",
        note="c1",
        played="at 1:2:0 for 480 ticks (1/4)",  # smml opens with a silent beat
        command="v90",
        command_range="velocity (0 to 127)",
        mistake="§",
        hints={2: "2:2", 3: "2:1"},
        outline=["$riff", "1", "サビ🌸", "2"],
        comment=";; 桜🌸",
        choosing="(p:",
    ),
    Sample(
        dialect="he386",
        text="/ 桜🌸\n#define RIFF e8g8\n.partmax 2\nq8 /* サビ🌸 */ @74 o4 c4 $RIFF r2\nc2.\n",
        macro="$RIFF",
        call="$RI‸FF",
        defined_at=(1, 8),
        program="@74",
        note="c4",
        played="at 1:1:0 for 95 ticks (about 1/4)",
        command="o4",
        command_range="octave (0 to 9)",
        mistake="o99",
        hints={3: "2:1", 4: "1:4"},
        outline=["$RIFF", "0", "1"],
        comment="/ 桜🌸",
        choosing="@",
    ),
    Sample(
        dialect="mml2q1",
        text="// 桜🌸\n@riff={ E8 G8 }\n"
        "$0={ /* サビ🌸 */ ^#top; S73 O3 Z100 C4 @riff; R2 }\n$1={ C2. }\n",
        macro="@riff",
        call="@ri‸ff;",
        defined_at=(1, 0),
        program="S73",
        note="C4",
        played="at 1:1:0 for 480 ticks (1/4)",
        command="O3",
        command_range="octave (-2 to 8)",
        mistake="O99",
        hints={2: "2:1", 3: "1:4"},
        outline=["@riff", "$0", "top", "$1"],
        comment="// 桜🌸",
        choosing="$0={ S",
    ),
]


@pytest.fixture(params=SAMPLES, ids=lambda sample: sample.dialect)
def sample(request):
    return request.param


@pytest.fixture
def file(song, sample):
    return song(sample.text, sample.dialect)


def test_a_mistake_after_japanese_and_emoji_is_marked_and_then_cleared(file, sample):
    assert file.mistakes() == []
    file.edit(sample.text.replace(sample.command, sample.mistake))
    [(marked, _)] = file.mistakes()
    assert marked
    assert sample.mistake.endswith(marked)
    file.edit(sample.text)
    assert file.mistakes() == []


def test_hover_gives_a_commands_range_and_help(file, sample):
    row = gosen.dialects.named(sample.dialect).command_table().rows[sample.command[0]]
    assert sample.command_range in file.hover(sample.command)
    assert row.help in file.hover(sample.command)


def test_hover_gives_a_notes_pitch_time_and_length(file, sample):
    assert file.hover(sample.note).startswith(f"**C4** (key 60) {sample.played}")


def test_hover_names_the_instrument(file, sample):
    assert file.hover(sample.program).startswith("**Flute**")


def test_hover_gives_a_macros_definition_and_what_it_plays(file, sample):
    hover = file.hover(sample.call)
    assert hover.startswith(f"macro `{sample.macro}`")
    assert any(body in hover for body in ("e8g8", "e0.5g0.5", "E8 G8"))
    assert hover.index("**E") < hover.index("**G")


def test_a_macro_leads_to_its_definition(file, sample):
    assert file.definition(sample.call) == (file.uri, *sample.defined_at)


def test_the_outline_has_tracks_macros_and_markers(file, sample):
    assert file.outline() == sample.outline


def test_each_line_of_music_says_how_far_it_reaches(file, sample):
    assert file.hints() == sample.hints


def test_colours(file, sample):
    colours = file.colours()
    assert colours[0] == (sample.comment, "comment")
    assert (sample.program, "function") in colours
    assert (sample.note, "number") in colours
    assert "macro" in dict(colours).values()


def test_commands_and_macros_are_offered(file, sample):
    offers = file.offers(f"‸{sample.command}")
    assert {sample.command[0], sample.macro} <= offers.keys()


def test_a_half_typed_macro_is_completed(file, sample):
    before, after = sample.call.split("‸")
    file.edit(sample.text.replace(before + after, f"{before}\n"))
    assert file.offers(f"{before}‸\n")[sample.macro].endswith(f" {sample.macro}")


def test_every_instrument_offered_is_the_one_that_then_plays(song, sample):
    offers = song(f"{sample.choosing}\n", sample.dialect).offers("‸\n")
    closing = " }" if sample.dialect == "mml2q1" else ""
    for number, name in enumerate(general_midi.PROGRAMS):
        score = gosen.compile(offers[name] + closing, sample.dialect)
        assert [event.first for event in events(score, midi.PROGRAM)] == [number]


def test_features_outlast_a_mistake_that_moves_the_lines(file, sample):
    before = file.hover(sample.note)
    file.edit("§ {\n" + sample.text)
    assert file.mistakes()
    assert file.hover(sample.note) == before
    assert set(file.outline()) >= set(sample.outline)
    assert file.hints() == {line + 1: label for line, label in sample.hints.items()}
    line, column = sample.defined_at
    assert file.definition(sample.call) == (file.uri, line + 1, column)
    assert (sample.note, "number") in file.colours()
