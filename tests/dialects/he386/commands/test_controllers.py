import pytest

import gosen
from gosen.score import midi
from tests.support import Dialect, events

he386 = Dialect("he386")


def values(source):
    return [value for _, _, value in he386.controls(source)]


def channels(source):
    return [note.channel for note in he386.score(source).notes()]


def test_levels_follow_the_table():
    assert he386.velocities("v0c v6c v15c\n.next\n.vdef 3-4:100\nv4c") == [7, 57, 127, 100]


def test_a_level_of_velocity_0_is_silent():
    assert he386.notes(".vdef 0:0\nv0 c v1 d") == [(96, 62, 83)]


def test_relative_velocities_stop_at_the_ends():
    source = "v10 v+2c ]c [3c v#100 ]c ]#c [#127c @v+200c v-99c"
    assert he386.velocities(source) == [103, 111, 87, 111, 112, 1, 127, 7]


def test_accents_last_one_note():
    assert he386.velocities("!15c c !+2c !#-8c !#5 r c c") == [127, 71, 87, 63, 5, 71]


def test_volume_follows_a_comma():
    assert values("v,-27 v3,64 v#9, +99") == [100, 64, 127]


def test_pan():
    assert values("%l15 %r15 %c %c-5 %r10 %l#20 %c#63") == [0, 127, 64, 40, 107, 44, 127]
    assert values("%l+2 %r#+3 %l#-1 %l+99") == [56, 59, 60, 0]


def test_bend_by_value_and_by_share_of_a_semitone():
    bends = he386.bends("u-8192 u+5 u%-50 u%10000")
    assert [bend for _, bend in bends] == [-8192, 5, -341, 8191]


def test_bend_width_is_that_of_the_last_key_or_an_interval_from_it():
    bends = he386.bends(".noteasn 0 bdif 60:100 64:400\nu%100 e u%100 u%50,-4")
    assert [bend for _, bend in bends] == [100, 400, 50]


def test_modulation_and_control_changes():
    found = he386.controls("*40 ~ _ @c64/127 ?0/91,40")
    assert [each[1:] for each in found] == [(1, 40), (1, 127), (1, 0), (64, 127), (91, 40)]


def test_relative_tempo_counts_from_the_last_in_the_source():
    assert he386.tempos("r t150;t-50 r2 t+999") == [(0, 600000), (96, 400000), (192, 214286)]


def test_h_changes_the_channel_of_the_whole_track_in_time_order():
    assert channels(".part 1 0\nc c c;r8 h9") == [0, 9, 9]


def test_chbase_counts_h_from_one_but_not_trkch():
    assert channels(".chbase 1\n.trkch 0:3\nc h16 c") == [3, 15]


def test_parts_of_an_omni_track_have_their_own_channels():
    assert channels(".part 1 0\n%h2 c;%h5 r c") == [2, 5]


def test_percent_h_works_after_h():
    assert channels("h3 c %h5 c") == [3, 5]


def test_ports_become_port_events():
    source = ".trkport 0:B\nc %o16 d"
    assert he386.score(source).tracks[1].port == 1
    assert he386.metas(source, midi.PORT) == [(96, b"\x10")]


def test_exclusive_data_gets_its_end():
    assert he386.exclusives("%e$7E, 127,9,1") == ["7e 7f 09 01 f7"]


def test_z_inserts_packets_only_when_allowed():
    music = "r z$90,3,0,0,64,99,$80,4,1,0,0,0"
    assert he386.notes(music) == []
    assert he386.score(f".z_cmd on\n{music}").notes()[0][:5] == (96, 3, 64, 99, 20)


def test_repeated_values_are_dropped():
    score = he386.score("t90 @5 u9 v,90 %c3 *9 r " * 2)
    kinds = (midi.META, midi.PROGRAM, midi.BEND, midi.CONTROL)
    late = [(e.kind, e.first) for kind in kinds for e in events(score, kind) if e.tick]
    assert late == [(midi.CONTROL, midi.MODULATION)]


@pytest.mark.parametrize("between", ["@6", "@c121/0", "h1", "%o0"])
def test_what_makes_the_optimiser_forget(between):
    assert he386.bends(f"@5 u9 r {between} u9") == [(0, 9), (96, 9)]


def test_the_optimiser_follows_time_and_not_the_source():
    assert he386.bends(".part 1 0\nu9 r2 u9;r u0") == [(0, 9), (96, 0), (192, 9)]


def test_a_dropped_value_does_not_lengthen_the_song():
    assert gosen.compile("@1 c %d1 @1", "he386").end == 96


def test_omni_tracks_keep_their_repeats():
    assert he386.programs("@5 r @5 %h1") == [(0, 4), (96, 4)]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("v16", "velocity level 16 is out of range (0 to 15); write v#16 for the exact velocity"),
        ("v", "expected a number for the velocity level, but found the end"),
        ("@0", "program 0 is out of range (1 to 128)"),
        ("t29", "tempo 29 is out of range (30 to 280)"),
        ("@c7,1", "expected '/', but found ','"),
        ("%s5/4", "a time signature is made of 1, 2, 3, 4, 6, 8, 12 and 16"),
        ("%e1,128", "data byte 128 is out of range (0 to 127)"),
        (".z_cmd on\nz1,2", "the EUP packet at byte 0 is cut short (a packet has 6 bytes)"),
        (".z_cmd on\nz$FE,0,0,0,0,0", "z cannot insert a bar marker, a pause or an end marker"),
        (".trkch 0:16", "channel 16 is out of range (0 to 15)"),
        (".trkch 5-2:1", "this range runs backwards; write 2-5"),
    ],
)
def test_mistakes(source, message):
    assert [found for _, _, found in he386.errors(source)] == [message]
