"""Finding instruments and drums by name, in General MIDI or in the user's own lists."""

from gosen.dialects.context import Context
from gosen.score import general_midi
from gosen.source.characters import fold
from gosen.source.decoding import NotText, decode
from gosen.source.messages import Fault, Message, Phrase, suggestion

PROGRAM_LIST = "midi-programChange-list.txt"
DRUM_LIST = "midi-percussion-map.txt"

_SHORTHANDS = {"k": 35, "s": 38, "c": 42, "l": 45, "o": 46, "cc": 49, "h": 50}

Entry = tuple[int, str, str]
"""A number, its name and its family."""


class Catalogue:
    """Reads a list when a song first needs it."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._own_lists: dict[str, list[Entry] | None] = {}
        self._programs: dict[str, list[int]] = {}
        self._drums = dict(_SHORTHANDS)

    def programs(self, word: str, origin: int) -> list[int]:
        """All the programs that match, of which there is at least one."""
        if word not in self._programs:
            entries = self._own_list(PROGRAM_LIST, 1, origin)
            is_standard = entries is None
            if entries is None:
                entries = _standard_programs()
            found = self._matches(word, entries, origin)
            if not found and is_standard:
                from gosen.dialects.smml.instruments.aliases import OTHER_NAMES

                others = [(number, name, "") for number, name in enumerate(OTHER_NAMES)]
                found = self._matches(word, others, origin)
            if not found:
                found = [self._fall_back(_no_match(Phrase("instrument"), word, entries, origin), 0)]
            self._programs[word] = found
        return self._programs[word]

    def drum(self, word: str, origin: int) -> int:
        if word not in self._drums:
            entries = self._own_list(DRUM_LIST, 0, origin)
            if entries is None:
                entries = [(key, name, "") for key, name in general_midi.DRUMS.items()]
            found = self._matches(word, entries, origin)
            if not found:
                found = [
                    self._fall_back(
                        _no_match(Phrase("drum"), word, entries, origin), _SHORTHANDS["s"]
                    )
                ]
            self._drums[word] = found[0]
        return self._drums[word]

    def _fall_back(self, fault: Fault, number: int) -> int:
        """The original plays a piano or a snare for a name that it does not know."""
        if not self._context.options.quirks:
            raise fault
        self._context.report.warn("ignored", fault.origin, fault.message)
        return number

    def _matches(self, word: str, entries: list[Entry], origin: int) -> list[int]:
        """Blanks and hyphens count only as long as something matches with them."""
        self._context.budget.spend(len(entries), origin)
        for plain in (str.lower, _squeezed):
            sought = plain(word)
            found = [n for n, name, family in entries if sought in plain(f"{name}\n{family}")]
            if found and sought:
                return found
        return []

    def _own_list(self, name: str, first: int, origin: int) -> list[Entry] | None:
        if name not in self._own_lists:
            sources = self._context.sources
            path = sources.find(name, origin, working_folder_first=True)
            try:
                text = None if path is None else decode(sources.read(path, origin))[0]
            except NotText as error:
                raise Fault(
                    origin,
                    Message(
                        'cannot read "{path}": {error}', path=path or name, error=error.message
                    ),
                ) from None
            self._own_lists[name] = None if text is None else _entries(text, first, name, origin)
        return self._own_lists[name]


def _standard_programs() -> list[Entry]:
    families = general_midi.FAMILIES
    return [(n, name, families[n // 8]) for n, name in enumerate(general_midi.PROGRAMS)]


def _entries(text: str, first: int, file_name: str, origin: int) -> list[Entry]:
    """A line is a number, counted from `first`, and a name; any other line names a family."""
    entries = []
    family = ""
    for line_number, line in enumerate(fold(text).split("\n"), 1):
        line = line.strip()
        name = line.lstrip("0123456789")
        digits = line[: len(line) - len(name)]
        if not digits:
            family = line or family
        elif len(digits) < 10 and 0 <= int(digits) - first < 128:
            entries.append((int(digits) - first, name.strip(), family))
        else:
            place = Message(
                'line {line_number} of "{file_name}"', line_number=line_number, file_name=file_name
            )
            raise Fault(
                origin,
                Message(
                    "{place} must begin with a number from {first} to {last}",
                    place=place,
                    first=first,
                    last=first + 127,
                ),
            )
    return entries


def _squeezed(text: str) -> str:
    return text.lower().replace(" ", "").replace("-", "")


def _no_match(what: str, word: str, entries: list[Entry], origin: int) -> Fault:
    names = dict.fromkeys([text.lower() for _, name, family in entries for text in (name, family)])
    words = [part.strip("()") for name in names for part in name.split()]
    return Fault(
        origin,
        Message(
            'no {what} matches "{word}"{hint}',
            what=what,
            word=word,
            hint=suggestion(word, [*words, *names]),
        ),
    )
