"""The working of a calculation, written down by the rules as they run.

A rule hands each figure to a `Note`, with its formula and clause, and gets the figure back. A job
passes `unnoted`, which keeps nothing. A result's detail runs the same rules on the governing load
with a `Working`, so a calculation sheet shows the very figures that the checker used.
"""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

from services.model.units import Quantity

SYMBOL = re.compile(r"(?<![\w.])[^\W\d]\w*")
CONSTANT = re.compile(r"{(\w+)}")

# The sizes of the consistent units that a code's formulas are written in.
Base = tuple[float, float]  # force, length
NEWTON_MM: Base = (1.0, 1.0)
POWERS: dict[Quantity | None, tuple[int, int]] = {
    None: (0, 0),
    "length": (0, 1),
    "area": (0, 2),
    "force": (1, 0),
    "moment": (1, 1),
    "stress": (1, -2),
    "stiffness": (1, 2),
}


class Note(Protocol):
    def __call__(
        self,
        symbol: str,
        formula: str,
        value: float,
        quantity: Quantity | None = None,
        clause: str = "",
    ) -> float: ...


def unnoted(
    symbol: str, formula: str, value: float, quantity: Quantity | None = None, clause: str = ""
) -> float:
    return value


class Step(NamedTuple):
    symbol: str
    formula: str
    numbers: str  # the formula with its figures in; empty when the formula is in words
    value: float
    quantity: Quantity | None
    clause: str


class Working:
    """A `Note` that keeps its steps.

    A formula in [brackets] is a description in words. A name in {braces} is one of the code's
    constants, and is printed as its figure.
    """

    def __init__(
        self,
        base: Base,
        constants: Mapping[str, Any],
        given: Mapping[str, tuple[float, Quantity | None]],
    ) -> None:
        self.base, self.constants = base, constants
        self.steps: list[Step] = []
        self.figures = {symbol: self.figure(*known) for symbol, known in given.items()}

    def figure(self, value: float, quantity: Quantity | None) -> str:
        force, length = POWERS[quantity]
        value /= self.base[0] ** force * self.base[1] ** length
        text = f"{value:.6g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
        return f"({text})" if value < 0 else text

    def __call__(
        self,
        symbol: str,
        formula: str,
        value: float,
        quantity: Quantity | None = None,
        clause: str = "",
    ) -> float:
        formula = CONSTANT.sub(lambda found: self.figure(self.constants[found[1]], None), formula)
        numbers = SYMBOL.sub(lambda found: self.figures.get(found[0], found[0]), formula)
        if formula.startswith("["):
            formula, numbers = formula[1:-1], ""
        self.steps.append(
            Step(symbol, formula, numbers.replace("·", " × "), float(value), quantity, clause)
        )
        self.figures[symbol] = self.figure(value, quantity)
        return value
