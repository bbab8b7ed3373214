"""The library's macros are only listed, unless a song's #define might alter them."""

from gosen import pipeline
from gosen.dialects.context import Options
from gosen.dialects.mugene import library
from gosen.dialects.mugene.syntax.lines import read_library, read_lines
from gosen.dialects.mugene.syntax.outline import Outline


def macros(song):
    context, lines = pipeline.new_context(Options()), []
    read_library(context, library.PARTS, lines)
    read_lines(context, context.sources.add("song", song), lines)
    return Outline(context, lines).macros.all


def described(macro):
    macro.apply_defines()
    line = macro.line
    start = line.skip_blanks(line.start)
    return macro.name, macro.origin, macro.tracks, line.text[start:], line.origin(start, start + 1)


def test_a_listed_macro_comes_out_as_one_that_was_read():
    listed, read = macros("1 c"), macros("#define UNUSED 1")
    assert {macro.defines is None for macro in listed if not macro.tracks} == {False}
    assert {macro.defines is None for macro in read} == {True}
    assert [described(macro) for macro in listed] == [described(macro) for macro in read]
