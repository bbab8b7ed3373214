import gosen
from tests.formats.midi_files import END, smf
from tests.support import empty_score, read_back


def track_bytes(score):
    return gosen.dumps(score)[22:].hex(" ")


def test_running_status_never_crosses_a_meta_event():
    score = empty_score()
    track = score.add_track("A")
    track.note(0, 0, 60, 100, 200, 0)
    track.meta(200, 5, b"a", 0)
    track.note(200, 0, 62, 100, 0, 0, release=9)
    assert track_bytes(score) == (
        "00 90 3c 64 81 48 3c 00 00 ff 05 01 61 00 90 3e 64 00 80 3e 09 00 ff 2f 00"
    )


def test_format_0_merges_tracks_with_note_offs_first():
    score = gosen.compile("B C2 q0 c\nA C1 r v1 d", "mml2mid")
    (track,) = read_back(score, smf_format=0).tracks
    assert [(message.time, message.bytes()) for message in track[:4]] == [
        (0, [0x91, 60, 100]),
        (48, [0x91, 60, 0]),
        (0, [0xB0, 7, 1]),
        (0, [0x90, 62, 100]),
    ]


def test_a_port_opens_its_track():
    score = empty_score()
    score.add_track("A").port = 2
    assert read_back(score).tracks[0][0].port == 2


def test_a_score_without_tracks_is_still_a_valid_file():
    assert len(read_back(empty_score()).tracks) == 1


def test_a_copyright_notice_comes_first():
    score = gosen.compile('#title "T"\n#copyright "C"\nA C1 c', "mml2mid")
    assert track_bytes(score).startswith("00 ff 02 01 43 00 ff 03 01 54")


def test_a_note_off_that_was_read_keeps_its_form():
    data = smf("00 903c40 60 803c00 00 903e40 60 3e00" + END)
    assert gosen.dumps(gosen.compile(data)) == data
