from gosen.score.rescale import rescale
from tests.support import empty_score


def spans(score):
    return [(note.tick, note.length) for note in score.notes()]


def test_a_finer_resolution_is_exact_and_silent():
    score = empty_score(48)
    track = score.add_track("A")
    track.port = 2
    track.note(24, 0, 60, 100, 47, 0)
    track.extend_to(192, 0)
    copy = rescale(score, 96)
    assert spans(copy) == [(48, 94)]
    assert (copy.resolution, copy.end, copy.tracks[0].port, copy.warnings) == (96, 384, 2, [])
    assert spans(score) == [(24, 47)]


def test_notes_that_met_still_meet():
    score = empty_score(480)
    track = score.add_track("A")
    for tick in (0, 68, 136):
        track.note(tick, 0, 60, 100, 68, 0)
    assert spans(rescale(score, 96)) == [(0, 14), (14, 13), (27, 14)]
    assert [warning.message for warning in score.warnings] == [
        "the times of 3 events were rounded to fit 96 ticks a quarter note instead of 480"
    ]


def test_one_rounded_event_is_told_in_the_singular():
    score = empty_score(480)
    score.add_track("A").note(0, 0, 60, 100, 68, 0)
    rescale(score, 96)
    assert [warning.message for warning in score.warnings] == [
        "the time of 1 event was rounded to fit 96 ticks a quarter note instead of 480"
    ]


def test_events_that_come_to_share_a_tick_stay_in_order_of_time():
    score = empty_score(480)
    track = score.add_track("A")
    track.control(101, 0, 7, 20, 0)
    track.control(100, 0, 7, 10, 0)
    events = rescale(score, 96).tracks[0].events()
    assert [(event.tick, event.second) for event in events] == [(20, 10), (20, 20)]


def test_order_between_tracks_is_kept():
    score = empty_score(48)
    first, second = score.add_track("A"), score.add_track("B")
    second.program(0, 0, 1, 0)
    first.program(0, 0, 2, 0)
    later, earlier = (track.events()[0].order for track in rescale(score, 96).tracks)
    assert earlier < later
