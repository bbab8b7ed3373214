from gosen.score import midi
from tests.support import Dialect

mugene = Dialect("mugene")


def test_raw_messages():
    source = "1 __MIDI{#B2,7,100} __MIDI{#C2,5} __MIDI{#F0,#7F,1,#F7}"
    assert mugene.controls(source) == [(0, 7, 100)]
    assert mugene.programs(source) == [(0, 5)]
    assert mugene.exclusives(source) == ["7f 01 f7"]


def test_a_meta_event_takes_strings_and_low_bytes():
    assert mugene.metas('1 __MIDI_META{5, "a", #142}', midi.LYRIC) == [(0, b"aB")]


def test_apply_chooses_a_macro_while_running():
    assert mugene.notes('1 [__APPLY{$__octave - 4 ? "e", "c", 8} >]') == [(0, 48, 24), (24, 64, 24)]


def test_let_takes_a_computed_name():
    assert mugene.keys('1 __LET{"__" + "octave", 5} c') == [60]


def test_printing():
    score = mugene.score('1 c DEBUG $__timeline_position __PRINT "done"')
    assert score.report.remarks == ["48", "done"]


def test_a_failed_assertion_warns():
    assert mugene.warnings('1 c ASSERT_STEP 48,"a" ASSERT_STEP 96,"b"') == [
        (1, 24, '"b" should be at step 96, but is at 48')
    ]


def test_buffers_and_formats():
    source = '1 __STORE{"words","la",1} __STORE_FORMAT{"words","{1,3}{0,-2:D3}{{}}",7,"x"}'
    assert mugene.metas(source + " TEXT$words", midi.TEXT) == [(0, b"la1  x7 {}")]


def test_format_assigns():
    source = '#variable s:string="old"\n1 __FORMAT{"s","{0}!",5} TEXT$s'
    assert mugene.metas(source, midi.TEXT) == [(0, b"5!")]


def test_a_saved_passage_is_replayed_with_its_own_variables_and_takes_no_time():
    source = "1 __SAVE_OPER_BEGIN c o5 d g __SAVE_OPER_END1 o3 __RESTORE_OPER1 e"
    assert mugene.notes(source) == [(144, 48, 48), (144, 40, 48), (192, 62, 48)]
