from gosen.editing.pages import Mark, Moment, Page, Word, mark_at


def known(text):
    """A page on which each line's hint is its own number."""
    page = Page(text)
    for number, line in enumerate(page.lines):
        line.reached = {"A": Moment(number, 1, 0)}
    return page


def hints(page):
    return [line.reached["A"].bar if line.reached else None for line in page.lines]


def test_lines_keep_what_is_known_when_others_come_and_go():
    assert hints(known("a\nb\nc").edited("a\nnew\nb\nc")) == [0, None, 1, 2]
    assert hints(known("a\nb\nc").edited("a\nc")) == [0, 2]


def test_a_changed_line_forgets_and_the_lines_between_two_changes_do_not():
    assert hints(known("a\nb\nc").edited("A\nb\nC")) == [None, 1, None]


def test_a_repeated_line_is_not_known_twice():
    assert hints(known("a\na").edited("a\na\na")) == [0, 1, None]


def test_colour_is_filled_in_only_after_where_reading_stopped():
    note, comment = Word("note", ""), Word("comment", "")
    earlier, page = Page("cde"), Page("cde")
    earlier.lines[0].words = [Mark(0, 1, note), Mark(1, 2, note), Mark(2, 3, note)]
    page.lines[0].words = [Mark(0, 2, comment)]
    page.fill_in(earlier)
    assert page.lines[0].words == [Mark(0, 2, comment), Mark(2, 3, note)]


def test_the_narrowest_mark_is_the_one_under_the_cursor():
    marks = [Mark(0, 9, "chord"), Mark(2, 4, "note")]
    assert [mark_at(marks, column).what for column in (1, 2, 4)] == ["chord", "note", "chord"]
    assert mark_at(marks, 9) is None
