import pytest

from gosen.dialects.mml2mid.syntax import macro_names


@pytest.mark.parametrize(
    ("code", "names"),
    [
        ("$a $1b $0c", ["a", "1b", "c"]),
        ("$abc", ["a"]),
        ("${verse_2} ${arp:c,$e}", ["verse_2", "arp", "e"]),
        ("$A $12a $1 ${} ${é} ${a b} ${open $", []),
    ],
)
def test_the_names_that_a_text_calls(code, names):
    assert [macro_names.name_in(code, *call) for call in macro_names.calls_in(code)] == names


@pytest.mark.parametrize(
    ("code", "word"),
    [("$bass cde", "ass"), ("$bass", ""), ("$bass  ", ""), ("$b cde", ""), ("$bc4. d", "")],
)
def test_a_word_that_may_be_the_rest_of_a_name(code, word):
    assert macro_names.word_before_music(code, 2) == word
