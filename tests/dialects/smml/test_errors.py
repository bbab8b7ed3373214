import pytest

from tests.support import Dialect

smml = Dialect("smml")

SKIPS = " (--quirks skips it)"
UNFINISHED = " is an unfinished experiment of smml's, and Gosen refuses it"


@pytest.mark.parametrize(
    ("source", "column", "message"),
    [
        ("c z d", 3, "'z' is not a note or a command" + SKIPS),
        ("c [d e", 3, "'[' is never closed"),
        ("c d]", 4, "']' closes nothing"),
        ("{c,e d {g}", 1, "'{' is never closed"),
        ("(tempo:120 c (v:3)", 1, "'(' is never closed"),
        ("/:cd e /2:fg/", 1, "this tuplet is never closed with '/'"),
        ("/:cd e /:fg/", 1, "this tuplet is never closed with '/'"),
        ("[/:cd] e/", 2, "this tuplet is never closed with '/'"),
        ("/:[cd/ e]", 3, "'[' is not closed within its tuplet"),
        ("/:v9/", 1, "this tuplet has no sounds to share its length"),
        ("/2cd/", 3, "expected ':' after a tuplet's length, but found 'c'"),
        ("[c]1.5", 3, "a repeat's count must be a whole number"),
        ("c .SKIP", 3, ".SKIP belongs inside a repeat, as in [c .SKIP d]"),
        ("c .DS", 3, "there is no .$ before this .DS to go back to"),
        (".toCODA .DC", 1, "there is no .CODA after this .toCODA to jump to"),
        ("c.5", 2, "a number must begin with a digit, as in 0.5" + SKIPS),
        ("(g:50) 2", 8, "a length must follow a sound, a rest or a tie" + SKIPS),
        ("v9 ~", 4, "there is no sound before this '~'"),
        ("v9.5", 3, "expected a whole number, but found '.'"),
        ("(temp:90)", 2, 'there is no command "temp"; did you mean "tempo"?'),
        ("(v90)", 1, "a command has a colon after its name, as in (v:90)" + SKIPS),
        ("(cc:1)", 6, "expected a comma and the value, but found ')'"),
        ("(cc:128,1)", 5, "controller 128 is out of range (0 to 127)"),
        ("(ch:16)", 5, "channel 16 is out of range (0 to 15)"),
        ("(near:no)", 7, 'expected on or off, but found "no"'),
        ("(tempo:0)", 1, "this tempo is beyond what MIDI can hold (3.58 BPM and up)"),
        ("{c,h}", 4, "expected a note, but found 'h'"),
        ("{128}", 2, "key 128 is out of range (0 to 127)"),
        ("(p:pinao)", 1, 'no instrument matches "pinao"; did you mean "piano"?'),
        ("(p:flute,3)", 1, '"flute" has no match number 3 (1 to 2)'),
        ("_snqre!", 1, 'no drum matches "snqre"; did you mean "snare"?'),
        ("_snare c", 1, "a drum ends with '!', as in _snare!" + SKIPS),
        (":cmja7,", 2, 'there is no chord "cmja7"; did you mean "cmaj7"?'),
        (":c(11),", 4, 'there is no tension "11"; did you mean "+11"?'),
        (":cm7", 1, "a chord name ends with a comma, as in :cmaj7," + SKIPS),
        ("Riff:=c; $Rif", 10, 'there is no macro $Rif; did you mean "$Riff"?'),
        ("X:=$Y; Y:=c $X; $X", 13, "macro $X uses itself"),
        ("f(x):=c$x; $f", 12, "macro $f needs an argument, as in $f(2)"),
        ("f(x,y):=c", 2, "a macro takes one parameter, as in up(x):=c$x"),
        ("&(00 9)", 7, "expected a byte of two hexadecimal digits, but found ')'"),
        ("&(00 90 3c)", 1, "after 3 of these bytes, the data ends in the middle of an event"),
        ("&(00 $se(41 F7))", 10, "an exclusive message is F0, bytes from 00 to 7F, and F7"),
        ("c x", 3, "x" + UNFINISHED),
        ("(setInt:a,1)", 2, "(setInt:)" + UNFINISHED),
        ("(A:(expre:20,40))", 4, "(expre:)" + UNFINISHED),
        ("r n", 3, "there is no letter before this one to step from"),
        ('c "4d', 3, 'register 4 is empty; fill it with (set":4,staccato)'),
        (":N,", 1, ":N, needs a stack of chords, as in (cStack:c,f,g)"),
        ("(:6)", 1, "(:) repeats the name of the last command, and this track has had none"),
        ("(x:60)[(:62)(v:5)]", 8, "this is a sound on one pass and not on another; name it"),
        ("(tonality:+8)", 11, "number of sharps or flats 8 is out of range (-7 to 7)"),
        ("(tonality:c,0,2)", 11, "a scale of your own has seven steps, as in c,0,2,3,5,7,8,11"),
        ("(s:d-dorain)", 4, 'there is no mode "dorain"; did you mean "dorian"?'),
        ("(setSwing:2,75%)", 11, "'%' and 'rest' need a total, as in (setSwing:2of3,75%)"),
        ("(setSwing:1of3,4)/:c1,/", 1, "this would be more than its total, 3"),
        ("X:=(\nc", 4, "this macro's lines are never ended by a line that holds only ')'"),
        ("X:=(;c;);$X", 10, "macro $X has several lines; choose one, as in $X[1]"),
        ("X:=(;c;);${X[2]}", 10, "macro $X has no line 2 (1 to 1)"),
        ("c_REPEAT_", 2, "_REPEAT_ belongs inside a repeat, as in [c_REPEAT_]3" + SKIPS),
        ("[c_REPEAT_*99999*99999]", 3, "this number is larger than the limit of 2,147,483,647"),
    ],
)
def test_a_mistake_is_pointed_at(source, column, message):
    assert smml.errors(source) == [(1, column, message)]


def test_marks_in_crossed_order_are_refused():
    ((_, column, message),) = smml.errors("(mark:a)(mark:b) ||| (mark:b)(mark:a)")
    assert (column, message[:46]) == (1, "the tracks have their marks in different order")


def test_later_mistakes_are_found_without_false_ones():
    source = "[ /:c z d\ne/ :c, /2:fg/ ] (wobble:1)\n||| $X ||| {c"
    assert [error[:2] for error in smml.errors(source)] == [(1, 7), (2, 18), (3, 5), (3, 12)]


def test_a_repeated_mistake_is_reported_once():
    assert [error[:2] for error in smml.errors("[_anvil! (p:kazoo)]999")] == [(1, 2), (1, 10)]


@pytest.mark.parametrize(
    ("source", "column", "advice"),
    [
        ("c o4 e", 3, "(oct:4)"),
        ("c t120 e", 3, "(tempo:120)"),
        ("T90 c", 1, "(tempo:120)"),
        ("#tempo 90", 1, "(tempo:120)"),
        ("#title Walk", 1, ";; title"),
        ("l8 cde", 1, "no default length"),
        ("@1 c", 1, "(p:"),
        ("f# g", 2, "a sharp is a capital"),
        ("{c,e-,g}", 5, "a flat the capital"),
        (":Bb,", 2, "a flat the capital"),
        ("f+0.5", 4, "(+)f0.5"),
        ("c4. d", 3, "c1.5"),
        ("c4^8", 4, "a tie is written ~"),
        ("c4&c4", 3, "a tie is written ~"),
        ("c | d", 3, "no bar lines"),
        ("(cde)2", 1, "[cde]2"),
        ("(c,e,g)", 4, "{c,e,g}"),
        ("(key:d)", 6, "(tonality:d)"),
        ("c // tune", 3, "a comment starts with ;;"),
        ("c /* tune */", 3, "a comment starts with ;;"),
        ("c ; the tune", 6, "a comment starts with ;;"),
    ],
)
def test_a_habit_from_another_dialect_is_told_what_to_write(source, column, advice):
    ((_, found, message),) = smml.errors(source)
    assert found == column
    assert advice in message
