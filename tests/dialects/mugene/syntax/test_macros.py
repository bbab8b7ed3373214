import pytest

from gosen.score import midi
from tests.support import Dialect

mugene = Dialect("mugene")


def test_the_longest_known_name_wins():
    assert mugene.keys("#macro cd { g }\n#macro cde { a }\n1 cdecdc d") == [57, 55, 48, 50]


def test_a_body_knows_only_the_names_defined_so_far():
    assert mugene.keys("#macro X { cd }\n#macro cd { g }\n1 X cd") == [48, 50, 55]


def test_defaults_and_skipped_arguments():
    source = "#macro HIT key:number=60, len:length=$__length { n$key,$len }\n1 HIT l8 HIT62 HIT,2"
    assert mugene.notes(source) == [(0, 60, 48), (48, 62, 24), (72, 60, 96)]


def test_a_default_sees_the_callers_parameters():
    source = "#macro IN key:number=$root { n$key }\n#macro OUT root:number { IN }\n1 OUT61"
    assert mugene.keys(source) == [61]


def test_an_untyped_parameter_takes_the_type_of_its_use():
    source = "#macro BOTH x { TEXT$x n$x,$x }\n1 BOTH8 BOTH4."
    assert mugene.notes(source) == [(0, 8, 24), (24, 72, 72)]
    assert mugene.metas(source, midi.TEXT) == [(0, b"8"), (24, b"72")]


def test_surplus_arguments_are_evaluated_at_the_last_operation():
    source = "#macro LAST { v50 c }\n#macro OUTER { LAST }\n1 OUTER8,,$__velocity + 1 OUTER"
    assert mugene.notes(source) == [(0, 48, 24), (24, 48, 48)]
    assert mugene.velocities(source) == [51, 50]


def test_a_primitive_ignores_surplus_arguments():
    assert mugene.controls("1 M10,40,8") == [(0, 1, 10)]
    assert mugene.metas('1 TEXT "a","b"', midi.TEXT) == [(0, b"a")]


def test_the_last_definition_that_covers_a_track_counts_inside_other_macros():
    source = "#macro X { c }\n#macro Y { X }\n#macro 2 X { g }\n1-3 Y"
    assert mugene.keys(source) == [48, 55, 48]


def test_redefining_non_changes_every_note():
    source = "#macro NON key:number, vel:number { __MIDI{#90, $key, $vel / 2} }\n1,10 c n60 b"
    assert mugene.velocities(source) == [50] * 6


def test_a_redefined_n_gets_the_letters_defaults():
    source = "#macro n key:number, len:length { CC1,$key CC2,$len }\n1 l8 d"
    assert mugene.controls(source) == [(0, 1, 50), (0, 2, 24)]


def test_the_librarys_shorthands_for_parameters():
    assert mugene.notes("#macro X KEYARGDEF { n 39, KEYARGAPPLY }\n1 X8,16") == [(0, 39, 12)]
    ramp = '#macro X SPECTRA_ONESHOT_ARG_DEF { SPECTRA_ONESHOT "V","V+", SPECTRA_ONESHOT_ARG_USE }'
    assert mugene.controls(f"{ramp}\n1 X1,9,0,%4") == [(0, 7, 1), (4, 7, 9), (4, 7, 9)]


def test_variables_are_typed_and_each_tracks_own():
    source = '#variable key:number=60, len:length=8\n1 __LET{"len", 2} n$key,$len\n2 n$key,$len'
    assert mugene.notes(source) == [(0, 60, 96), (0, 60, 24)]


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        ("2+3*4", "14"),
        ("{2+3}*4", "20"),
        ("20-5-3", "12"),
        ("7/2", "3.5"),
        ("1/3", "0.333333333333333"),
        ("-7 % 4", "-3"),
        ("#1e", "30"),
        ("4.", "72"),
        ("^4", "52"),
        ("2\\<2", "0"),
        ("2\\<=2", "1"),
        ("1+2\\>2", "1"),
        ("1/2 ? 1, 0 ? 2, 3", "3"),
        ('"bar " + 2', "bar 2"),
        ('"\\"\\65;\\#42;\\\\"', '"AB\\'),
    ],
)
def test_expressions(expression, text):
    assert mugene.metas(f"1 TEXT {expression}", midi.TEXT) == [(0, text.encode())]
