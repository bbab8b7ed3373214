"""What all the tracks of a song share."""

from gosen.dialects.context import Context
from gosen.dialects.mml2q1.options import ClassicOptions
from gosen.dialects.mml2q1.output.parts import Macro
from gosen.dialects.mml2q1.voice import QUARTER
from gosen.source.index import Symbol
from gosen.source.limits import Budget
from gosen.source.messages import Fault
from gosen.system.typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gosen.dialects.mml2q1.tsexpr.calculator import Calculator


class Mark:
    def __init__(self, tick: int, symbol: Symbol | None) -> None:
        self.tick = tick
        self.symbol = symbol


class Song:
    def __init__(self, context: Context, options: ClassicOptions) -> None:
        self.context = context
        self.score = context.new_score(QUARTER)
        self.bank_spacing = options.bank_spacing
        self.listing = options.listing
        self.macros: dict[str, Macro] = {}
        self.marks: dict[str, Mark] = {}
        self.track_symbols: dict[str, Symbol] = {}
        # What macros hold is not yet part of the song, so it is counted apart.
        self.macro_budget = Budget(context.budget.max_events)
        self.first_pressure = 0  # the origin of the first `T`
        self.means_pressure = False  # something shows that `T` was not taken for the tempo
        self.has_gaps = False  # some text was skipped after an error
        self._calculator: Calculator | None = None

    def error(self, fault: Fault) -> None:
        self.listing.stop()
        self.context.report.error(fault)

    def calculator(self) -> "Calculator":
        """Most songs compute nothing, so TSEXPR is only loaded for the first expression."""
        if self._calculator is None:
            from gosen.dialects.mml2q1.tsexpr import calculator

            self._calculator = calculator.Calculator(self.context.budget)
        return self._calculator
