"""Measures each of Colonnade's targets beside its baseline, and prints a Markdown table."""

import os
import platform
import tempfile
from collections.abc import Sequence
from pathlib import Path

import click

from benchmarks import checks, framed, jobs, queries, solver, startup
from benchmarks.measure import Bench, Skipped
from services import engine
from services.engineering.codes import NAMES
from services.engineering.compiled import pace

CODES = ("aci318-19", "is456", "en1992")
ROWS = {
    "solver": solver.one_utilization,
    "first-run": startup.first_run,
    "design": jobs.design,
    "check": jobs.check,
    "seismic": jobs.seismic,
    "scaling": jobs.scaling,
    "framed": framed.scaling,
    "workers": jobs.workers,
    "queries": queries.first_pages,
    "one-check": checks.one_check,
    "startup": startup.one_column,
}


@click.command(context_settings={"show_default": True})
@click.argument("rows", nargs=-1, type=click.Choice(list(ROWS)))
@click.option("--columns", type=click.IntRange(10), default=10_000, help="In the tower.")
@click.option("--buildings", type=click.IntRange(2), default=100, help="Stored, for `queries`.")
@click.option("--code", "codes", type=click.Choice(NAMES), multiple=True, default=CODES)
@click.option("--repeats", type=click.IntRange(1), default=3, help="Runs for each median.")
def main(
    rows: Sequence[str], columns: int, buildings: int, codes: tuple[str, ...], repeats: int
) -> None:
    """Measure the rows named, or all of them. Exits with 1 if a target is missed.

    `first-run`, `design`, `check` and `seismic` run under each code, the others under the first.
    `solver` needs the peers (make peers). `workers` needs PostgreSQL and Redis, named by
    COLONNADE_TEST_DATABASE_URL and COLONNADE_TEST_BROKER_URL. Memory is read on Linux only.
    """
    pace.announce_compiling(lambda words: click.echo(words, err=True))
    engine.warm_up()
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    click.echo(f"{machine}, Python {platform.python_version()}, medians of {repeats}\n")
    click.echo("| Work | Measured | Baseline | Ratio | Target | |\n|---|---|---|---|---|---|")
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), columns, buildings, codes, repeats)
        for row in rows or ROWS:
            try:
                for figure in ROWS[row](bench):
                    click.echo(f"| {' | '.join(figure.cells())} |")
                    missed |= figure.missed
            except Skipped as cause:
                click.echo(f"| {row} | {cause} | | | | skipped |")
    raise SystemExit(missed)


main()
