"""What every benchmark is given, and what it gives back."""

import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from benchmarks import tower


class Skipped(Exception):
    """The machine lacks something that this benchmark needs. The message says what."""


@dataclass(frozen=True)
class Bench:
    folder: Path
    columns: int
    buildings: int
    codes: tuple[str, ...]
    repeats: int

    @property
    def code(self) -> str:
        """For the rows that are measured under one."""
        return self.codes[0]

    def tower(self, columns: int, kind: tower.Kind = tower.USUAL) -> list[Path]:
        folder = self.folder / f"{kind.name}, {columns}"
        if folder.exists():
            return sorted(folder.iterdir())
        return tower.write(folder, columns, kind=kind)


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    baseline: str
    ratio: float
    at_most: float | None = None
    at_least: float | None = None

    @property
    def missed(self) -> bool:
        return not (self.at_least or 0) <= self.ratio <= (self.at_most or self.ratio)

    def cells(self) -> list[str]:
        ratio = f"{self.ratio:,.0f}" if self.ratio >= 100 else f"{self.ratio:.2f}"
        bound = self.at_most or self.at_least
        target = f"{'at most' if self.at_most else 'at least'} {bound:,g}" if bound else ""
        verdict = ("missed" if self.missed else "holds") if bound else ""
        return [self.work, self.measured, self.baseline, ratio, target, verdict]


@contextmanager
def seconds() -> Iterator[Callable[[], float]]:
    """Gives a function that, after the block, says how long it took."""
    start = time.perf_counter()
    yield lambda: end - start
    end = time.perf_counter()


def medians(repeats: int, *works: Callable[[], object]) -> list[float]:
    """The median time of each. They take turns, so that a busy spell falls on all alike."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(repeats):
        for work, own in zip(works, times, strict=True):
            with seconds() as taken:
                work()
            own.append(taken())
    return [statistics.median(own) for own in times]


def duration(time: float) -> str:
    size, unit = (1, "s") if time >= 1 else (1e-3, "ms") if time >= 1e-3 else (1e-6, "µs")
    return f"{time / size:.3g} {unit}"


def megabytes(size: float) -> str:
    return f"{size / 1e6:,.0f} MB"
