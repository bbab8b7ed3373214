"""Telling Shift_JIS, EUC-JP, Windows-1252, GBK, Big5, CP949 and damaged UTF-8 apart.

Most byte strings are valid in several of them, so each reading is scored by how much it looks like
language. Kana and common kanji count for it; rare kanji, misplaced sound marks, symbols in heaps
and undecodable bytes count against it.

That settles the encodings in which these dialects' songs are usually found. Chinese and Korean
bytes read as common kanji too, so they take a second look, at how frequent each character is in
its language. There a point is about the natural logarithm of the odds against chance.
"""

import re
from collections.abc import Callable
from functools import partial

_NON_ASCII_LINE = re.compile(rb"[^\r\n\x80-\xff]?[\x80-\xff][^\r\n]{0,200}")
_SAMPLE_LINES = 200
_VOICEABLE = "ｳｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾊﾋﾌﾍﾎ"
_WESTERN_PUNCTUATION = "\xa0©®°«»¥£§·×‘’“”–—…€™"

_USUAL = ("cp932", "euc_jp", "cp1252", "utf-8")
_CHINESE_AND_KOREAN = ("gbk", "cp950", "cp949")
_SECOND_LOOK = 1500  # bytes of the sample
_CLEAR_LEAD = 3.5  # over the usual encodings; twice this for a reading with fewer points of its own
_DOUBT = 2  # a lead below this earns a warning
_FLUENT = 0.45  # points a byte outside ASCII; so does a reading below this
# Shift_JIS begins its kana and half its kanji with these, which the others all but never use.
_SHIFT_JIS_LEADS = bytes(range(0x81, 0xA0))
_ASCII = bytes(range(0x80))

Judge = Callable[[str, str, str], float]
"""The points for a character, given the one before it, itself and the one after."""


def likeliest_encoding(data: bytes) -> str:
    sample = _sample(data)
    judges = (_japanese, _japanese, _western, _unicode)
    scores = {name: _score(sample, name, judge) for name, judge in zip(_USUAL, judges, strict=True)}
    usual = max(scores, key=scores.__getitem__)
    if _is_plainly_shift_jis(sample, usual):
        return usual
    scores = _second_look(sample)
    other = max(_CHINESE_AND_KOREAN, key=scores.__getitem__)
    lead = scores[other] - scores[usual]
    needed = _CLEAR_LEAD if scores[other] >= _CLEAR_LEAD else 2 * _CLEAR_LEAD
    return other if scores[other] > 0 and lead >= needed else usual


def rival_encoding(data: bytes, chosen: str) -> str | None:
    """The next likeliest encoding, if the chosen one reads badly or has a close rival."""
    sample = _sample(data)
    if _is_plainly_shift_jis(sample, chosen):
        return None
    scores = _second_look(sample)
    own = scores.pop(chosen)
    # Among themselves, the usual encodings have been told apart by better means.
    rival = max(scores[name] for name in scores if not {name, chosen} <= set(_USUAL))
    is_fluent = own >= _FLUENT * len(_start(sample).translate(None, _ASCII))
    is_whole = "\ufffd" not in data.decode(chosen, "replace")
    if is_fluent and is_whole and (rival <= 0 or own >= rival + _DOUBT):
        return None
    return max(scores, key=scores.__getitem__)


def _sample(data: bytes) -> bytes:
    lines = zip(range(_SAMPLE_LINES), _NON_ASCII_LINE.finditer(data), strict=False)
    return b"".join([line[0] + b"\n" for _, line in lines])


def _score(sample: bytes, encoding: str, judge: Judge) -> float:
    text = f" {sample.decode(encoding, 'surrogateescape')} "
    return sum(
        -4 if "\udc80" <= character <= "\udcff" else judge(before, character, after)
        for before, character, after in zip(text, text[1:], text[2:], strict=False)
        if not character.isascii()
    )


def _is_plainly_shift_jis(sample: bytes, encoding: str) -> bool:
    high = sample.translate(None, _ASCII)
    leads = len(high) - len(high.translate(None, _SHIFT_JIS_LEADS))
    return encoding == "cp932" and 5 * leads > len(high)


def _second_look(sample: bytes) -> dict[str, float]:
    from gosen.source import frequent_characters as frequent

    japanese = partial(_by_frequency, frequent.japanese, _japanese)
    judges: dict[str, Judge] = {
        "cp932": japanese,
        "euc_jp": japanese,
        "cp1252": _western,
        "utf-8": _unicode,
        "gbk": partial(_by_frequency, frequent.simplified_chinese, None),
        "cp950": partial(_by_frequency, frequent.traditional_chinese, None),
        "cp949": partial(_by_frequency, frequent.korean, None),
    }
    return {name: _score(_start(sample), name, judge) for name, judge in judges.items()}


def _start(sample: bytes) -> bytes:
    return sample[: sample.rfind(b"\n", 0, _SECOND_LOOK) + 1]


def _by_frequency(
    weigh: Callable[[str], float], kana: Judge | None, before: str, character: str, after: str
) -> float:
    if "\u4e00" <= character <= "\ud7a3":  # ideographs and hangul
        return weigh(character)
    if kana and ("ぁ" <= character <= "ー" or "｡" <= character <= "ﾟ"):
        return kana(before, character, after)
    if character in "\u3000、。，．・：！？（）「」『』《》【】“”‘’…—～〜★☆♪●○■□◆◇※→":
        return 2
    return 0 if "！" <= character <= "～" else -2


def _is_latin(character: str) -> bool:
    return character.isascii() and character.isalpha()


def _unicode(before: str, character: str, after: str) -> float:
    return 4 if character >= "\u2000" else 1


def _western(before: str, character: str, after: str) -> float:
    alone = before.isascii() and after.isascii()
    if character.isalpha() and character >= "À":
        return 1 if alone else 0.5 if _is_latin(before) or _is_latin(after) else -1
    return 1 if alone and character in _WESTERN_PUNCTUATION else -1


def _japanese(before: str, character: str, after: str) -> float:
    if "\u3000" <= character <= "\u30ff" or "！" <= character <= "～":
        return 3
    if "｡" <= character <= "ﾟ":
        return _half_width_kana(before, character)
    if "\u4e00" <= character <= "\u9fff":
        if before.isascii() and after.isascii() and (_is_latin(before) or _is_latin(after)):
            return -0.5  # more likely an accent or a curly quote that swallowed a letter
        is_common = b"\x88" <= character.encode("cp932", "replace") < b"\x98\x80"
        return 1.5 if is_common else 0.25
    return 2.5 if "¢" <= character < "\ue000" else -4


def _half_width_kana(before: str, character: str) -> float:
    if character in "ﾞﾟ":
        return 2 if before in _VOICEABLE else -2
    if character <= "ｰ":  # punctuation, small kana and the long vowel all follow other kana
        return 0.5 if "ｱ" <= before <= "ﾟ" else -1
    return 0.6


def original_spellings(data: bytes) -> dict[str, bytes]:
    """How a Shift_JIS file spells the characters that have two codes, such as 髙."""
    pairs = set(re.findall(rb"[\x81-\x9f\xe0-\xfc][\x40-\xfc]", data))
    spellings = {pair.decode("cp932", "replace"): pair for pair in pairs}
    return {text: pair for text, pair in spellings.items() if len(text) == 1}
