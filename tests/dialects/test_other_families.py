import pytest

import gosen


def first_error(source):
    with pytest.raises(gosen.CompileError) as raised:
        gosen.compile(source)
    return raised.value.diagnostics[0].message


@pytest.mark.parametrize(
    ("family", "source"),
    [
        ("Mabinogi", "MML@t90l4gab,o3g1,;"),
        ("Sakura", "// waltz\nTempo=90\nTrack(1) o5 gab"),
        ("Sakura", "トラック1 音階5 ソラシ"),
        ("Sakura", "ドーレミ"),
        ("mck", "#TITLE Waltz\n#PROGRAMER Me\nA gab"),
        ("mck", "@v1 = { 12 8 4 }\nA @v1 gab"),
        ("PMD", "#Title Waltz\n#Composer Me\nA gab"),
        ("MUCOM88", "#title Waltz\n#voice voice.dat\nA gab"),
        ("MDX", '#title "Waltz"\n#pcmfile "kit"\nA gab'),
        ("MDX", f"@1 = {{ /* AR */ {'31, ' * 46} 15 }}\nA @1 gab"),
    ],
)
def test_the_error_names_the_family(family, source):
    assert first_error(source).startswith(f"this looks like MML for {family}")


@pytest.mark.parametrize(
    "source",
    [
        '#composer "Me"\nA C1 c',
        "Tempo=120\nA C1 cde\nA fga",
        "; TR=1\n/*\nMML@c;\n*/\nA C1 C99",
        "@v1={ CDE }\n$0={ @v1 § }",
    ],
)
def test_a_slip_in_one_of_gosens_dialects_is_no_such_sign(source):
    assert "looks like MML for" not in first_error(source)
