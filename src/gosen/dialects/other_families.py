"""MML of the families that Gosen does not read, recognised so that the error can name them.

Only a text that failed to compile is looked at, so no sign here can cost anyone a song.
"""

import re

from gosen.dialects.sample import ASSIGNMENT, DIRECTIVE, LETTERS, NUMBERS, Sample
from gosen.source.diagnostics import CompileError
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, Message
from gosen.source.origins import address_of, with_width
from gosen.source.report import Reporter
from gosen.source.sources import Sources

_SAMPLE = 20_000  # characters
_SAMPLE_LINES = 40
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|(?:;|//|^/)[^\n]*", re.MULTILINE | re.DOTALL)

# What starts a line in each. These families share directives, but not their letter case.
_SIGNS = {
    "Mabinogi": r"(?i:MML@)|\[Channel1\]|\[mml-score\]",
    "MUCOM88": r"(?i:\#mucom88)|\#(?:voice|pcm)[ \t]+\S+\.(?i:dat|bin)\b",
    "MDX (MXDRV)": r"""
        \#(?:pcmfile|PCMFILE)[ \t]*" | (?i:\#(?:ex-pcm|tps-all)\b)
        | @\d+\s*=\s*\{(?=\s*(?:\d+\s*,\s*){40})
    """,
    "mck (ppmck)": r"""
        \#(?:PROGRAMM?ER|COMPOSER|MAKER)[ \t]+[^"\s]
        | \#(?:EX-(?:DISKFM|FDS|NAMCO106|VRC[67]|FME7|MMC5)|BANK-CHANGE|AUTO-BANKSWITCH|OCTAVE-REV)
        | @(?:v|EN|EP|MP|DPCM|FM|N|OP|)\d+\s*=\s*\{(?=\s*[-\d|"])
    """,
    "PMD": r"""
        \#(?:Composer|Arranger|Memo)[ \t]+[^"\s]
        | (?i:\#(?:Filename|Option|PCMFile|PP[CSZ]File|FFFile|Zenlen|FM3Extend|PPZExtend)\b)
    """,
}
_SAKURA = r"""
    (?:TR|Track|TRACK|Tempo|TEMPO|TimeBase|Include|Channel)[ \t]*[=(] | System\.\w+ | ResetG[MS]\b
    | (?:トラック|チャンネル|テンポ|音階|音符|音色|音量)[ \t]*[=(]?\d
    | (?:(?:ド|レ|ミ|ファ|ソ|ラ|シ|ど|れ|み|ふぁ|そ|ら|し)[ \t\d.ー^ッ#]*){3}
"""


def better_failure(
    failure: CompileError, dialect: str, file: SourceFile, sources: Sources
) -> CompileError:
    """One error that names the family of the text, if it has another, in place of `dialect`'s."""
    code = _COMMENT.sub(lambda hidden: " " * len(hidden[0]), file.code[:_SAMPLE])
    # Sakura's words are also what a beginner might try in a song that is otherwise Gosen's.
    starts = {line.start for line in Sample(file.code, _SAMPLE_LINES).lines}
    is_ours = starts & {ASSIGNMENT, DIRECTIVE, LETTERS, NUMBERS}
    for family, signs in (_SIGNS if is_ours else _SIGNS | {"Sakura (サクラ)": _SAKURA}).items():
        if found := re.search(rf"^[ \t]*({signs})", code, re.MULTILINE | re.VERBOSE):
            sign = with_width(file.base + found.start(1), len(found[1]))
            first = failure.diagnostics[0]
            message = Message(
                "this looks like MML for {family}, which Gosen does not read; "
                "if it is in one of Gosen's dialects, name that with -d",
                family=family,
            )
            why = Message("read as {dialect}: {error}", dialect=dialect, error=first.wording)
            place = min(sign, first.origin or sign, key=address_of)
            report = Reporter(sources)
            report.error(Fault(place, message, [(first.origin, why)]))
            return report.failure()
    return failure
