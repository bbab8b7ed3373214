"""What a front end is given: the user's options, and its ways to read, count and complain."""

from gosen.score.arithmetic import Dice
from gosen.score.score import Score
from gosen.source.characters import describe
from gosen.source.decoding import display_name
from gosen.source.diagnostics import CompileError, Diagnostic
from gosen.source.index import Index
from gosen.source.limits import MAX_EVENTS, Budget
from gosen.source.messages import Fault, Message
from gosen.source.report import Reporter
from gosen.source.resolver import Resolver
from gosen.source.sources import Sources
from gosen.system.typing import Any, Callable, Mapping, final

ScoreReader = Callable[[str, bytes], Score]
"""Reads a binary song from its name and its bytes. Raises CompileError."""


@final
class Options:
    """The user's choices. They are never changed; `replace` makes a copy that differs."""

    def __init__(
        self,
        dialect: str | None = None,
        encoding: str | None = None,
        text_encoding: str | None = "utf-8",
        include_dirs: tuple[str, ...] = (),
        seed: int = 0,
        max_events: int = MAX_EVENTS,
        quirks: bool = False,
        functions: Mapping[str, Callable[[str], str]] | None = None,
        confine: bool = False,
        silenced: tuple[str, ...] = (),
        strict: bool = False,
        as_written: bool = False,
    ) -> None:
        self.dialect = dialect  # None detects it
        self.encoding = encoding  # of the source; None detects it
        self.text_encoding = text_encoding  # of text events; None keeps the source's own bytes
        self.include_dirs = include_dirs
        self.seed = seed
        self.max_events = max_events
        self.quirks = quirks  # smml
        self.functions = functions  # HE386's $func
        self.confine = confine  # refuse files outside the song's folders
        self.silenced = silenced  # kinds of warning
        self.strict = strict  # any other warning is a failure
        self.as_written = as_written  # keep the notes' written lengths, as an index does too

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Options) and self.__getstate__() == other.__getstate__()

    def __reduce__(self) -> tuple[object, ...]:
        """Compiled, a class cannot be pickled or copied without this."""
        return Options, (), self.__getstate__()

    def replace(self, **changes: object) -> "Options":
        choices: Any = self.__getstate__()
        return Options(**(choices | changes))


@final
class Context:
    """The state of one compilation."""

    def __init__(
        self, options: Options, resolver: Resolver, read_score: ScoreReader, indexed: bool = False
    ) -> None:
        self.options = options
        self.sources = Sources(resolver, options.encoding, options.confine)
        self.report = Reporter(self.sources, options.silenced, options.strict)
        self.sources.warn = self.report.warn
        self.budget = Budget(options.max_events)
        self.dice = Dice(options.seed)
        self.index = Index(self.sources) if indexed else None
        self.read_score = read_score
        if options.as_written or indexed:
            from gosen.source.written import Written

            self.sources.written = Written()

    def new_score(self, resolution: int) -> Score:
        score = Score(resolution, self.report, self.budget)
        score.text_encoding = self.options.text_encoding
        return score

    def encode_text(self, text: str, origin: int) -> bytes:
        """The bytes of a text event for a string written at `origin`."""
        encoding = self.options.text_encoding
        file = self.sources.file_at(origin)
        try:
            if encoding is None and file is not None:
                return file.as_saved(text)
            return text.encode(encoding or "utf-8", "surrogateescape")
        except UnicodeEncodeError as error:
            character = describe(error.object[error.start])
            name = display_name(encoding or error.encoding)
            raise Fault(
                origin,
                Message("{character} cannot be written in {name}", character=character, name=name),
            ) from None


class Outcome:
    """How a compilation ended. The context keeps its sources and index, even after a failure."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.dialect: str | None = None  # None for a binary song
        self.score: Score | None = None
        self.failure: CompileError | None = None

    @property
    def diagnostics(self) -> list[Diagnostic]:
        return self.failure.diagnostics if self.failure else self.context.report.diagnostics

    def result(self) -> Score:
        if self.score is None:
            raise CompileError(self.diagnostics)
        return self.score
