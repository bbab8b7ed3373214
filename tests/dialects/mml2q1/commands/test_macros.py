from tests.support import Dialect

mml = Dialect("mml2q1")


def channels(source):
    return [note.channel for note in mml.score(source).notes()]


def test_a_call_takes_the_macros_length_each_time():
    assert mml.notes("@m={ C8 R } $0={ @m,2; @m,0; D }") == [
        (0, 60, 192),
        (480, 60, 192),
        (960, 62, 384),
    ]


def test_no_setting_passes_in_or_out():
    assert mml.notes("@m={ C O1 } $0={ O5 N2 J3 @m; C }") == [(0, 60, 384), (483, 86, 384)]


def test_the_outermost_plain_call_decides_the_channel():
    macros = "@a={ C H9 C } @b={ H2 @a; @#a; }"
    assert channels(macros + "$4={ @#b; }") == [2, 2, 0, 9]
    assert channels(macros + "$4={ @b; }") == [4, 4, 4, 4]


def test_events_and_calls_keep_their_order_within_a_tick():
    source = "@a={ Q1,2 } @b={ Q1,1 @a; Q1,3 } $0={ @b; }"
    assert mml.controls(source) == [(0, 1, 1), (0, 1, 2), (0, 1, 3)]


def test_a_definition_replaces_the_earlier_from_there_on():
    assert mml.keys("@m={ C } @n={ @m; } @m={ @m; D } $0={ @n; @m; }") == [60, 60, 62]


def test_names_are_taken_as_written():
    keys = mml.keys("@A={C} @a={D} @Ａ={E} @主題（１）={F} $0={@主題（１）；@Ａ;@a;@A;}")
    assert keys == [65, 64, 62, 60]


def test_a_macros_expressions_run_once():
    assert mml.velocities("@m={ C,_IVAR(0, IVAR(0) + 1); } $0={ @m,2; }") == [1, 1]


def test_a_note_remembers_the_calls_that_led_to_it():
    score = mml.score("@a={ C } @b={ @a; } $0={ @b; }")
    calls = score.report.sources.calls(score.tracks[0].events()[0].origin)
    assert [name for name, _ in calls] == ["@a", "@b"]


def test_generated_text_is_a_track_of_its_own_or_part_of_this_one():
    assert mml.keys('$0={ O5 @("C <") C @["C <"] C }') == [60, 84, 84, 96]


def test_generated_text_may_generate_more():
    assert mml.keys("""$0={ @["C @['D'] V_1;"] }""") == [60, 62]
