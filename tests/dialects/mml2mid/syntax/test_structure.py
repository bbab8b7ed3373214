from tests.support import Dialect

mml = Dialect("mml2mid")


def test_a_loop_is_left_at_the_colon_on_its_last_pass():
    assert mml.keys("A [c[d]:e]2 f") == [60, 62, 62, 64, 60, 62, 62, 65]


def test_a_macro_within_a_macro_is_fixed_when_defined():
    assert mml.keys("$a c\n$b $a\n$a g\nA $b $a") == [60, 67]


def test_with_mmlpp_syntax_the_last_definition_wins_everywhere():
    assert mml.keys("$a c\n${b} $a\n$a g\nA $b $a") == [67, 67]


def test_digits_after_a_call_are_a_length_but_under_mmlpp_a_count():
    assert mml.notes("$a [c]\nA q0 $a8") == [(0, 60, 48), (48, 60, 24)]
    assert mml.keys("${a} [c]\nA ${a}3") == [60, 60, 60]


def test_arguments_may_call_the_same_macro():
    assert mml.keys("${twice} #1#1\nA ${twice:${twice:c}d}") == [60, 60, 62] * 2


def test_an_exclamation_mark_hides_even_mistakes():
    assert mml.keys("A [c ! $z\nA n") == [60]


def test_track_names():
    score = mml.score("BA c\n1? d\n0A e")
    assert [(track.name, track.note_count) for track in score.tracks[1:]] == [
        ("A", 2), ("1A", 1), ("B", 1), ("1B", 1),
    ]  # fmt: skip


def test_a_subtrack_starts_with_the_main_line_above_it():
    assert mml.notes("A c\nA d\n1A f8")[-1] == (48, 65, 23)


def test_a_looping_subtrack_follows_each_pass():
    song = "A [c\n1A [\nA d\n1A f8\nA ]2\n1A ]2"
    assert [tick for tick, key, _ in mml.notes(song) if key == 65] == [48, 144]


def test_the_index_knows_tokens_macros_and_where_lines_end():
    source = "$a c8 ; riff\nA v90 [$a:r]3"
    index = mml.index(source).context.index
    tokens = [(source[at - 1 :][: t.length], t.kind) for at, t in sorted(index.tokens.items())]
    assert tokens == [
        ("$a", "macro"), ("c8", "note"), ("; riff", "comment"), ("A", "track"), ("v90", "command"),
        ("[", "loop"), ("$a", "macro"), (":", "loop"), ("r", "rest"), ("]3", "loop"),
    ]  # fmt: skip
    assert [symbol.definition for symbol in index.references.values()] == ["$a c8 ; riff"]
    assert index.ticks[max(index.ticks)] == {"A": 168}


def test_each_track_of_a_shared_line_is_in_the_outline():
    symbols = mml.index("AB1A c").context.index.symbols
    assert {at: symbol.name for at, symbol in symbols.items()} == {1: "A", 2: "B", 3: "1A"}


def test_the_reference_page():
    mml.check_reference()
