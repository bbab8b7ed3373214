import re

import pytest

from gosen.dialects.mugene import library
from tests.support import Dialect

mugene = Dialect("mugene")


def test_the_list_of_added_names_is_that_of_their_file():
    names = re.findall(r"^#macro (\S+)", library.text(library.ADDITIONS), re.MULTILINE)
    assert sorted(names) == sorted(library.ADDED)


@pytest.mark.parametrize(
    "name", ["V", "E", "M", "P", "PAN", "RSD", "CSD", "DSD", "B", "t", "TVF_CUTOFF", "TVF_RESO"]
)
def test_an_equals_sign_sets_as_the_plain_name_does(name):
    def sent(setting):
        (track,) = mugene.score(f"1 CH2 {setting}90 c {name}+5").tracks
        return [(e.tick, e.status, e.first, e.second, e.data) for e in track.events()]

    assert sent(f"{name}=") == sent(name)


@pytest.mark.parametrize(
    ("music", "controls"),
    [
        (
            "COFF=64 COFF+10 COFF-30 COFF9 V$__cutoff+1",
            [(74, 64), (74, 74), (74, 44), (74, 9), (7, 10)],
        ),
        ("PORTATIME12", [(5, 12)]),
        ("RPNX0,1,12*128+50", [(101, 0), (100, 1), (6, 12), (38, 50)]),
        ("NRPNX1,8,8192", [(99, 1), (98, 8), (6, 64), (38, 0)]),
        ("ALL_SOUNDS_OFF RESET_ALL_CONTROLLERS ALL_NOTES_OFF", [(120, 0), (121, 0), (123, 0)]),
        ('OMNI_MODE_OFF NOP_STR"x" OMNI_MODE_ON', [(124, 0), (125, 0)]),
        ('__APPLY{"E=", 3}', [(11, 3)]),
    ],
)
def test_added_commands(music, controls):
    assert mugene.controls(f"1 {music}") == [(0, *control) for control in controls]


@pytest.mark.parametrize(
    ("source", "controls"),
    [
        ("#macro V= x { CC2,$x }\n1 V=3 V4", [(2, 3), (7, 4)]),
        ("#macro X x { CC1,$x }\n1 RPNX3", [(101, 0), (100, 0), (1, 3)]),
        ("#macro A { RPNX3 }\n#macro X x { CC1,$x }\n1 A", [(101, 0), (100, 0), (1, 3)]),
        ("#macro 2 X { }\n1 RPNX0,0,1", [(101, 0), (100, 0), (6, 0), (38, 1)]),
        ("#macro COFF x:number { CC1,0-$x }\n1 COFF-3 COFF=4", [(1, 3), (74, 4)]),
        ("#macro E { e0g }\n1 E=5", [(11, 5)]),
        ("#variable __cutoff:number = 20\n1 COFF+1", [(74, 21)]),
        ("#define ALL 3\n1 COFF=ALL", [(74, 3)]),
        ("#macro PNRCC { V1 }\n#macro UNUSED { __MIDI_NG 1 }\n1 PNRCC", [(7, 1)]),
    ],
)
def test_a_songs_own_names_win(source, controls):
    assert mugene.controls(f"{source} c") == [(0, *control) for control in controls]
    assert mugene.warnings(f"{source} c") == []


def test_the_additions_are_read_only_for_a_song_that_calls_one():
    def reads_them(source):
        files = mugene.index(source).context.sources.files
        return library.path(library.ADDITIONS) in [file.path for file in files]

    assert (reads_them("1 V1 RPN0,0 c"), reads_them("1 V=1 c")) == (False, True)


@pytest.mark.parametrize("name", sorted({*library.MIDI_2} - {"Bn-", "Bc=", "Bc+", "Bc-", "Bct"}))
def test_a_midi_2_name_is_an_error_that_says_so(name):
    message = f"mugene-ng's {name} needs MIDI 2.0, and Gosen writes MIDI 1.0"
    assert mugene.errors(f"1 c {name}1,2") == [(1, 5, message)]


@pytest.mark.parametrize("name", library.MIDI_2_VARIABLES)
def test_so_is_a_midi_2_variable(name):
    ((_, column, message),) = mugene.errors(f"1 V${name}+1")
    assert (column, message.startswith(f"mugene-ng's {name} needs MIDI 2.0")) == (4, True)


def test_one_that_reads_as_a_bend_and_a_note_stays_so_with_a_warning():
    assert mugene.notes("1 Bc=0 e") == [(0, 48, 48), (0, 52, 48)]
    ((_, column, message),) = mugene.warnings("1 B c= Bc=0 e")
    assert (column, "Bc= needs MIDI 2.0" in message) == (8, True)
    assert mugene.warnings("#macro FILL { Bc+ }\n10 CH10 FILL Bct100") == []


def test_escaped_characters_belong_to_a_name():
    source = r"""#variable key\1:number = 62
#macro M\1 { X\"\2 }  // "
#macro X\"\2 len\1:length { n{$key\1\<63 ? $key\1, 0},$len\1 }
1 M\18 M3"""
    assert mugene.notes(source) == [(0, 62, 24)]
    assert mugene.controls(source) == [(24, 1, 3)]


@pytest.mark.parametrize("name", ["COFF", "COFF+", "ALL_NOTES_OFF", "OMNI_MODE_ON", "__FLEX_TEXT"])
@pytest.mark.parametrize("rest", ["[-;", "^x", "+]", "?"])
def test_a_macro_that_nothing_calls_may_hold_any_unknown_name(name, rest):
    assert mugene.keys(f"#macro IDLE {{ {name}{rest} }}\n1 c") == [48]


@pytest.mark.parametrize(
    ("source", "keys"),
    [
        ('#macro c x { n60 }\n1 Bc__APPLY{"d"}', [60, 50]),
        ("1 Bc__LOOP_BEGIN d __LOOP_END", [48, 50, 50]),
        ('1 __STORE{"__cutoffc", "x"} MARKER $__cutoffc d', [50]),
        ("1 n{1 ? 60, $__latest_note+x}", [60]),
        ("#macro IDLE { V$__cutoff^x }\n1 c", [48]),
        ("#meta title\\1\n1 c", [48]),
    ],
)
def test_what_can_be_read_without_the_additions_is_read_so(source, keys):
    assert mugene.keys(source) == keys


@pytest.mark.parametrize("name", [*library.ADDED, *library.MIDI_2])
def test_a_songs_own_names_may_spell_out_an_added_one(name):
    head, tail = name[:-1], name[-1]
    if tail in "+-":  # which begin no name
        head, tail = name[:-2], name[-2:]
    macros = f"#macro {head} {{ n60 }}\n#macro {tail} {{ n62 }}\n#macro BOTH {{ {name} }}\n"
    assert mugene.keys(f"{macros}1 {name} BOTH") == [60, 62, 60, 62]
