"""The finer points of hover, completion, navigation and hints."""

import pytest

import gosen
from gosen.score import general_midi


def test_a_note_in_a_loop_lists_its_first_passes(song):
    lines = song("A C1 q0 [c1]20\n").hover("c1").split("\n")
    assert lines[1] == "- **C4** (key 60) at 2:1:0 for 192 ticks (1/1), velocity 100, track `A`"
    assert lines[8] == "- and 12 more"


def test_the_drum_channel_has_drums_and_kits(song):
    file = song("A C10 @0 o2 d J42 c\n")
    assert file.hover("d").startswith("**Acoustic Snare** (D2, key 38)")
    assert file.hover("@0").startswith("**Drum kit**")
    assert file.hover("J42").startswith("**Closed Hi-Hat**")


def test_an_instrument_is_named_in_a_song_that_never_compiled(song):
    assert song("A C1 @40 c\nA C99\n").hover("@40").startswith("**Violin**")


def test_an_offset_to_the_program_is_no_instrument(song):
    assert song("A C1 @+1 @40 c\n").hover("@+1").startswith("`@` program")


def test_a_songs_text_cannot_leave_its_code_block(song):
    hover = song('$m WL"``` ![x](y)"\nA C1 $m\n').hover("$m")
    assert hover == 'macro `$m`\n\n````\n$m WL"``` ![x](y)"\n````'


@pytest.mark.parametrize("position", [(0, 4), (0, 999), (1, 0), (999, 0)])
def test_there_is_nothing_to_say_about_nothing(song, position):
    file = song("A C1  c\n")
    place = dict(zip(("line", "character"), position, strict=True))
    assert file.ask("textDocument/hover", position=place) is None
    assert file.ask("gosen/locate", position=place)["bar"] == 1
    assert file.ask("textDocument/completion", position=place)["items"]


def test_a_call_leads_to_the_definition_in_force(song):
    file = song("#define A c\n$A\n#define A d\nr $A\n", "he386")
    assert file.definition("$A") == (file.uri, 0, 8)
    assert file.definition("r $A‸") == (file.uri, 2, 8)


def test_the_outline_describes_its_entries_to_an_editor_that_can_show_that(start):
    nested = {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}
    file = start(capabilities={"textDocument": nested}).open("a.mml", "$r e g\nA C1 c1\n")
    entries = file.ask("textDocument/documentSymbol")
    assert [(entry["name"], entry["detail"]) for entry in entries] == [
        ("$r", "$r e g"),
        ("A", "ends at 2:1:0"),
    ]


def test_hints_show_where_tracks_drift_apart(song):
    file = song("AB C1 c1\nA c2.\nB c2.. ; late\nAB c\n")
    assert file.hints() == {0: "2:1", 1: "2:4", 2: "2:4:24", 3: "A 3:1  B 3:1:24"}


def test_hints_follow_the_meter_and_a_loops_last_pass(song):
    assert song("A C1 BT3,4 [c2.\nA d2.]2\n").hints() == {0: "4:1", 1: "5:1"}


def test_a_comment_over_several_lines_is_coloured_on_each(song):
    colours = song("/* 一🌸\n\n二 */\nA C1 c\n").colours()
    assert colours[:2] == [("/* 一🌸", "comment"), ("二 */", "comment")]


@pytest.mark.parametrize(
    ("place", "bar"),
    [("‸; intro", 1), ("‸d1", 2), ("c1‸ d1", 2), ("d1‸\n", 2), ("‸A e1", 3), ("‸; end", 3)],
)
def test_playing_starts_at_the_nearest_note(song, place, bar):
    assert song("; intro\nA C1 c1 d1\nA e1\n; end\n").locate(place)["bar"] == bar


def test_a_command_is_completed_straight_after_notes(song):
    offers = song("A C1 🌸cdeMO\n").offers("MO‸")
    assert list(offers)[:2] == ["MON", "MOF"]
    assert offers["MON"] == "A C1 🌸cdeMON"
    assert "v" not in offers


@pytest.mark.parametrize(
    ("line", "typed", "label", "filter_text"),
    [
        ("A C1 cdefB", "fB", "BT", "fBT"),
        ("A C1 cdefB", "fB", "FB", "fB"),
        ("A C1 @flu", "flu", "Pan Flute", "flute 75"),
        ("A C1 @7", "7", "Flute", "73"),
        ("A C1 @", "@", "Flute", "@Flute 73"),
    ],
)
def test_all_offers_replace_and_continue_the_same_text(song, line, typed, label, filter_text):
    file = song(f"{line}\n")
    items = file.ask("textDocument/completion", position=file.position("‸\n"))["items"]
    assert {file.text_in(item["textEdit"]["range"]) for item in items} == {typed}
    assert all(item["filterText"].startswith(typed) for item in items)
    assert [item["filterText"] for item in items if item["label"] == label] == [filter_text]


def test_a_directive_is_completed(song):
    assert song("#ti\n").offers("#ti‸")["#timebase"] == "#timebase"


def test_an_instruments_name_is_not_taken_for_the_start_of_a_command(song):
    assert list(song("A C1 @flu\n").offers("flu‸")) == ["Flute", "Pan Flute"]


def test_a_list_that_opened_by_itself_closes_when_nothing_fits(song):
    file = song("A C1 @73 \n")
    typing = {"position": file.position("73 ‸"), "context": {"triggerKind": 3}}
    assert file.ask("textDocument/completion", **typing) == {"isIncomplete": False, "items": []}


def test_nothing_is_offered_in_a_comment(song):
    assert song("A C1 c ; a flute\n").offers("flute‸") == {}


@pytest.mark.parametrize(
    ("dialect", "text", "label", "completed"),
    [
        ("mml2mid", "A C1 @flu‸ c", "Pan Flute", "A C1 @75 c"),
        ("mml2mid", "A C1 @7‸", "Flute", "A C1 @73"),
        ("mml2mid", "A C10 Jsnare‸", "Electric Snare", "A C10 J40"),
        ("mugene", "10 DRUM_ASSIGN0,cow‸", "Cowbell", "10 DRUM_ASSIGN0,56"),
        ("smml", "(p:vio‸) c", "Violin", "(p:violin) c"),
        ("smml", "c _clap‸", "Hand Clap", "c _handclap!"),
        ("smml", "(tem‸", "(tempo:)", "(tempo:"),
        ("he386", "@flu‸", "Flute", "@74"),
        ("he386", "c ncow‸", "Cowbell", "c n56"),
        ("mml2q1", "$0={ S0,1,oboe‸ }", "Oboe", "$0={ S0,1,68 }"),
    ],
)
def test_names_become_what_the_dialect_takes(song, dialect, text, label, completed):
    assert song(text.replace("‸", ""), dialect).offers(text)[label] == completed


def test_every_drum_offered_in_smml_is_the_one_that_then_plays(song):
    offers = song("_\n", "smml").offers("_‸")
    for key, name in general_midi.DRUMS.items():
        assert [note.key for note in gosen.compile(offers[name], "smml").notes()] == [key]
