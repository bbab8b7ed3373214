"""What all the stages of one compilation share, once its outline has been read."""

from gosen.dialects.context import Context
from gosen.dialects.mugene.machine.variables import Variables
from gosen.dialects.mugene.syntax.indexer import Indexer
from gosen.dialects.mugene.syntax.macros import Macros
from gosen.source.limits import Budget
from gosen.source.messages import Message
from gosen.source.sources import Sources
from gosen.system.typing import final


@final
class Song:
    def __init__(self, context: Context, base_count: int, macros: Macros) -> None:
        self.context = context
        self.sources: Sources = context.sources
        self.budget: Budget = context.budget
        self.base_count = base_count
        self.macros = macros
        self.variables = Variables(base_count)
        self.traced_calls = 0
        self.indexer = None if context.index is None else Indexer(context.index, macros)
        self.warned: set[int] = set()

    def warn(self, kind: str, origin: int, message: Message) -> None:
        """Warn once of each place. What is found there later only follows from the first cause."""
        if origin not in self.warned:
            self.warned.add(origin)
            self.context.report.warn(kind, origin, message)
