"""Whole jobs over HTTP: against merely reading the file, at two sizes, and on more workers."""

import csv
import gc
import statistics
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from benchmarks import service
from benchmarks.measure import Bench, Figure, duration, megabytes, seconds
from benchmarks.tower import HEAVY, USUAL, Kind
from services.documents.schemas import present

FLAT = 1.25  # memory counts as flat if ten times the columns take at most this much more
GIGABYTE = 1e9
SEISMIC: dict[str, dict[str, object]] = {
    "aci318": {"seismic": "special"},
    "is456": {"seismic": "ductile"},
    "en1992": {"seismic": "dcm", "parameters": {"q0": 3.0, "t1": 2.0, "tc": 0.5}},
}


@dataclass(frozen=True)
class Run:
    seconds: float
    memory: float | None
    reading: float = 0.0
    uploading: float = 0.0
    failing: float = 0.0  # of the columns


def design(bench: Bench) -> Iterator[Figure]:
    towers = [(code, USUAL) for code in bench.codes] + [("is456", HEAVY)] * ("is456" in bench.codes)
    for code, kind in towers:
        run = _embedded(bench, bench.columns, code, "design", kind)
        yield _against_reading(f"Upload and design, {code}, {kind.name}", run, 5)
    if memory := max(
        _embedded(bench, bench.columns, c, "design", k).memory or 0 for c, k in towers
    ):
        yield Figure("Peak memory of that service", megabytes(memory), "1 GB", memory / GIGABYTE, 1)


def check(bench: Bench) -> Iterator[Figure]:
    for code in bench.codes:
        run = _embedded(bench, bench.columns, code, "check", USUAL)
        yield _against_reading(f"Upload and check, {code}", run, 3.5)


def seismic(bench: Bench) -> Iterator[Figure]:
    for code in bench.codes:
        shaken, plain = (
            _embedded(bench, bench.columns, code, mode, USUAL) for mode in ("seismic", "design")
        )
        yield Figure(
            f"Upload and design with seismic rules, {code}",
            f"{duration(shaken.seconds)} ({shaken.failing:.0%} fail)",
            f"{duration(plain.seconds)}, without them",
            shaken.seconds / plain.seconds,
            2,
        )


def scaling(bench: Bench) -> Iterator[Figure]:
    large, small = (
        _embedded(bench, bench.columns // share, bench.code, "design", USUAL) for share in (1, 10)
    )
    times = duration(large.seconds), f"{duration(small.seconds)}, a tenth of them"
    yield Figure("Ten times the columns", *times, large.seconds / small.seconds, 11)


def workers(bench: Bench) -> Iterator[Figure]:
    two, one = (_distributed(bench, bench.columns, number) for number in (2, 1))
    times = duration(two.seconds), f"{duration(one.seconds)}, one worker"
    yield Figure("Two workers", *times, one.seconds / two.seconds, at_least=1.7)
    small = _distributed(bench, bench.columns // 10, 1)
    if one.memory and small.memory:
        sizes = megabytes(one.memory), f"{megabytes(small.memory)}, a tenth of the columns"
        yield Figure("A worker's peak memory", *sizes, one.memory / small.memory, FLAT)


def read_with_csv(forces: Path) -> list[tuple[float, ...]]:
    with forces.open(newline="") as file:
        rows = csv.reader(file)
        next(rows)
        return [tuple(map(float, row[2:])) for row in rows]


def _against_reading(work: str, run: Run, most: float) -> Figure:
    measured = f"{duration(run.seconds)} (upload {duration(run.uploading)}; {run.failing:.0%} fail)"
    baseline = f"{duration(run.reading)}, `csv` module"
    return Figure(work, measured, baseline, run.seconds / run.reading, most)


@cache
def _embedded(bench: Bench, columns: int, code: str, mode: str, kind: Kind) -> Run:
    """The median of some runs, each on a new service that has done only one tiny job."""
    runs = [_embedded_once(bench, columns, code, mode, kind) for _ in range(bench.repeats)]
    return Run(
        statistics.median(run.seconds for run in runs),
        max(run.memory or 0 for run in runs),
        statistics.median(run.reading for run in runs),
        statistics.median(run.uploading for run in runs),
        runs[0].failing,
    )


def _embedded_once(bench: Bench, columns: int, code: str, mode: str, kind: Kind) -> Run:
    files = bench.tower(columns, kind)
    settings: dict[str, object] = {"code": code, "mode": mode}
    if mode == "seismic":
        settings |= {"mode": "design", **SEISMIC[code.split("-")[0]]}
    gc.collect()
    with seconds() as reading:
        rows = read_with_csv(files[1])
    del rows
    with service.embedded() as running:
        running.run(running.upload(bench.tower(1)), settings)  # loads the compiled code
        with seconds() as whole:
            with seconds() as uploading:
                building = running.upload(files)
            job = running.run(building, settings)
        failing = present(job["counts"])["failed"] / columns
        return Run(whole(), running.peak_memory(), reading(), uploading(), failing)


def _distributed(bench: Bench, columns: int, count: int) -> Run:
    """From the job's submission to its end. The upload is not the workers' work."""
    settings, times = {"code": bench.code, "mode": "design"}, []
    with service.distributed(count) as running:
        building = running.upload(bench.tower(columns))
        running.run(building, settings)  # untimed, to warm the workers
        for _ in range(bench.repeats):
            with seconds() as taken:
                running.run(building, settings)
            times.append(taken())
        return Run(statistics.median(times), running.peak_memory())
