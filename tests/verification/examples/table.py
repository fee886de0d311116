"""The table of published examples, which both the tests and the verification pages read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from tests.verification.examples.causes import Cause

# Whether a larger figure is the more cautious one: a moment, a strength, a neutral axis's depth.
DEMAND, CAPACITY, NEITHER = 1, -1, 0


@dataclass(frozen=True)
class Figure:
    """A published figure or verdict, and ours. One that may differ says why, and what is right."""

    name: str
    published: float | bool
    ours: float | bool
    cause: Cause | None = None
    right: float | bool | None = None  # worked out without the product
    sense: int = NEITHER
    note: str = ""  # what the cause does not say

    @property
    def is_verdict(self):
        return isinstance(self.published, bool)

    @property
    def difference(self):
        return self.ours - self.published if self.is_verdict else self.ours / self.published - 1

    @property
    def side(self):
        """1 where ours is the more cautious, -1 where it is the less, and otherwise 0."""
        return self.sense if self.difference > 0 else -self.sense

    def unless(self, cause, right, sense, note=""):
        return replace(self, cause=cause, right=right, sense=sense, note=note)


@dataclass(frozen=True)
class Example:
    title: str
    publisher: str
    given: str
    tolerance: float
    work: Callable[[], Iterable[Figure]]
    unmatched: str | None  # the published figures that the product has no counterpart for

    @cached_property
    def figures(self):
        return list(self.work())

    def agrees(self, figure):
        return abs(figure.difference) <= self.tolerance

    @property
    def misses(self):
        return [figure for figure in self.figures if not self.agrees(figure)]


class Table(list):
    """One code's examples."""

    def example(self, title, publisher, given, tolerance, unmatched=None):
        def add(work):
            self.append(Example(title, publisher, given, tolerance, work, unmatched))
            return work

        return add
