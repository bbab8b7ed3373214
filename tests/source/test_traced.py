import random

from gosen.source.origins import NOWHERE, address_of, call_of, width_of, with_width, within
from gosen.source.traced import TracedText


def test_each_character_keeps_its_origin_in_whatever_order_it_is_asked_for():
    text = TracedText()
    for piece in range(40):
        text.append("abc", 1000 + 10 * piece)
    places = [*range(120), *range(119, -1, -1), *random.Random(1).sample(range(120), 120)]
    for at in places:
        assert address_of(text.origin(at, at + 1)) == 1000 + 10 * (at // 3) + at % 3


def test_an_origin_is_cut_to_its_piece_and_generated_text_has_one_origin():
    text = TracedText("abc", 10)
    assert width_of(text.origin(1, 9)) == 2
    text.append_generated("xyz", 77)
    assert [text.origin(3, 4), text.origin(5, 6)] == [77, 77]
    assert TracedText().origin(0, 1) == NOWHERE


def test_a_width_is_from_1_to_255_whatever_the_piece_came_with():
    text = TracedText("c" * 400, within(with_width(10, 200), 3))
    origins = [text.origin(5, end) for end in (5, 7, 260, 261, 400)]
    assert [width_of(origin) for origin in origins] == [1, 2, 255, 255, 255]
    assert {(address_of(origin), call_of(origin)) for origin in origins} == {(15, 3)}


def test_the_end_of_a_text_belongs_to_whatever_is_added_there():
    text = TracedText("abc", 10)
    assert address_of(text.origin(3, 3)) == 13
    text.append("d", 50)
    assert address_of(text.origin(3, 4)) == 50
