"""One building from start to finish in this process, storing nothing."""

import hashlib
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import click

from colonnade import flags, terminal
from colonnade.outcome import Outcome, Submission
from services import engine
from services.documents.schemas import Json
from services.documents.schemas.detail import Detail
from services.documents.schemas.results import Result
from services.documents.summary import summarize
from services.engineering.compiled import pace
from services.jobs.processes import CORES, LARGE, Processes
from services.model.building import Building
from services.model.settings import Settings
from services.reports.title import completed
from services.settings import read_settings, require_building_fit


def run(submission: Submission, wanted: Json) -> Outcome:
    settings = read_settings(wanted)
    imported = submission.read()
    building = imported.building
    with flags.named_by_flag():
        require_building_fit(settings, building)
    pace.announce_compiling(terminal.say)
    if len(building.columns) < LARGE:  # until the command ends, as the details are made later
        click.get_current_context().with_resource(_at_once())
    results, types = _run_chunks(building, settings), None
    if engine.has_last_stage(settings):
        results, types = engine.last_stage(building, settings, results)
    summary = summarize(results, building.stories, types)

    def details() -> Iterator[Detail]:
        for column, result in zip(building.columns, results, strict=True):
            yield engine.detail(column, result, building.units, settings)

    def paper(name: str, sheets: Sequence[str]) -> bytes:
        from importlib.metadata import version

        from services import reports

        files = [(u.name, hashlib.sha256(u.content).hexdigest()) for u in submission.uploads]
        job = reports.Job(
            building,
            settings,
            results,
            summary,
            imported.report,
            files,
            version("colonnade"),
            completed(submission.title_block),
        )
        return reports.make(name, job, sheets)

    units = building.units.name
    return Outcome(units, settings, imported.report, summary, results, details, paper)


@contextmanager
def _at_once() -> Iterator[None]:
    with pace.at_once() as behind:
        yield
        if not behind.is_finished:
            terminal.say("Some checks are still uncompiled. Run `colonnade compile` for speed.")


def _run_chunks(building: Building, settings: Settings) -> list[Result]:
    cores = CORES if len(building.columns) >= LARGE else 1
    processes = Processes(cores - 1, and_this_one=True)

    def run_chunk(chunk: list[int]) -> list[Result]:
        columns = [building.columns[index] for index in chunk]
        return processes.run_columns(columns, building.units, settings, building.stories)

    chunks = engine.split(building.columns, settings)
    results: dict[int, Result] = {}
    with (
        terminal.progress(len(building.columns)) as show_progress,
        ThreadPoolExecutor(cores + 1) as pool,
    ):
        each = map if cores == 1 else pool.map  # on this thread, Ctrl-C stops a chunk at once
        for chunk, done in zip(chunks, each(run_chunk, chunks), strict=True):
            results.update(zip(chunk, done, strict=True))
            show_progress(len(results))
    return [results[index] for index in range(len(building.columns))]
