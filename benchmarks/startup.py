"""How long a user waits for the command line."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import Bench, Figure, duration, medians

EXAMPLE = [str(Path(__file__).parents[1] / "examples" / n) for n in ("columns.csv", "forces.csv")]
COLUMN = {
    "id": "C1",
    "b": 400,
    "h": 500,
    "length": 3000,
    "fc": 30,
    "fy": 420,
    "loads": [{"combination": "U1", "p": 2000, "mx": 130, "my": 60}],
}


def python(*arguments: str) -> None:
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)


def first_run(bench: Bench) -> Iterator[Figure]:
    """With an empty cache, and with a full one. Both must print the same, to the last digit."""
    printed: set[tuple[str, bytes]] = set()

    def run(code: str, **variables: str) -> None:
        command = [sys.executable, "-m", "colonnade", "check", *EXAMPLE, "--code", code, "--json"]
        done = subprocess.run(command, env=os.environ | variables, capture_output=True)
        if done.returncode not in (0, 1):
            raise RuntimeError(done.stderr.decode())
        printed.add((code, done.stdout))

    def first(code: str) -> None:
        run(code, NUMBA_CACHE_DIR=tempfile.mkdtemp(dir=bench.folder))

    for count, code in enumerate(bench.codes, 1):
        cold, warm = medians(bench.repeats, partial(first, code), partial(run, code))
        if len(printed) != count:
            raise RuntimeError(f"Under {code}, the first run printed other figures.")
        work, later = f"The example with nothing compiled, {code}", f"{duration(warm)}, compiled"
        yield Figure(work, duration(cold), later, cold / warm, 6)


def one_column(bench: Bench) -> Iterator[Figure]:
    path = bench.folder / "column.json"
    path.write_text(json.dumps({"units": "si", "columns": [COLUMN]}))
    check = partial(python, "-m", "colonnade", "check", str(path), "--code", bench.code)
    check()
    checking, helping, importing = medians(
        3 * bench.repeats,
        check,
        partial(python, "-m", "colonnade", "--help"),
        partial(python, "-c", "import numba"),
    )
    baseline = f"{duration(importing)}, `import numba`"
    yield Figure("`check`, one column", duration(checking), baseline, checking / importing, 3)
    yield Figure("`--help`", duration(helping), baseline, helping / importing)
