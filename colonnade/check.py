"""`colonnade check`: its flags, and the order of its work."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from colonnade import terminal
from services.model.faults import Fault, Refusal, nearest

if TYPE_CHECKING:
    from colonnade.outcome import Outcome, Submission
    from services.documents.schemas.imports import Preview

CODES = "aci318-19, aci318-25, aci318-14, aci318-02, aci318-99, is456, en1992 or en1992-uk"
METHODS = "load-contour, axial, equivalent-eccentricity, reciprocal or whitney"


# The values are validated by the schemas that the API uses, so the two cannot disagree.
@click.command(
    epilog="Exits with 0 if every column passes, 1 if any fails or is unchecked, "
    "and 2 if the input or the server gave no result."
)
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--code", metavar="CODE", help=f"The design code: {CODES}.")
@click.option(
    "--mode",
    metavar="auto|check|design",
    help="auto (the default) checks given bars and chooses the rest; design ignores given bars.",
)
@click.option("--method", metavar="METHOD", help=f"A hand method that must pass too: {METHODS}.")
@click.option("--limit", type=float, help="The largest passing utilization. Default 1.")
@click.option(
    "--second-order",
    metavar="compute|included",
    help="Whether to compute slenderness moments (the default), or the analysis has them.",
)
@click.option(
    "--stiffness",
    metavar="gross|bars",
    help="ACI's EI of a slender column: of the gross section (the default), or with its bars.",
)
@click.option(
    "--practice",
    metavar="office|lightest",
    help="Choose cages as an office draws them (the default), or the lightest that pass.",
)
@click.option("--max-bar-spacing", type=float, help="Of chosen bars. An office's: 300 mm, 12 in.")
@click.option("--max-tie-spacing", type=float, help="Of chosen ties. An office's: 300 mm, 12 in.")
@click.option(
    "--minimum-steel",
    metavar="gross|required",
    help="Take the least steel on the gross area, or on the area that the load needs.",
)
@click.option(
    "--seismic",
    metavar="TYPE",
    help="Earthquake rules. ACI: ordinary, intermediate, special, gravity. IS: ductile, gravity. "
    "EN: dcl, dcm, dch. Or model, or none.",
)
@click.option(
    "--seismic-combination",
    "seismic_combinations",
    metavar="PATTERN",
    multiple=True,
    help="One that holds an earthquake. Default: as the model shows, or else all.",
)
@click.option("--bar-sizes", metavar="LIST", multiple=True, help="Bars to choose from: 20,25,32.")
@click.option("--max-steel-ratio", type=float, help="The most steel to choose. Default 0.04.")
@click.option("--stacks/--no-stacks", default=None, help="Never let bars increase up a stack.")
@click.option("--max-types", type=int, help="At most this many layouts for each section size.")
@click.option(
    "--parameter",
    "parameters",
    metavar="NAME=VALUE",
    multiple=True,
    help="Override a nationally determined parameter. Repeatable.",
)
@click.option("--name", help="The building's name.")
@click.option(
    "--units",
    metavar="si|us|FORCE,LENGTH",
    help="The units of tables that state none: si, us, or such as tonf,m.",
)
@click.option(
    "--default",
    "defaults",
    metavar="FIELD=VALUE",
    multiple=True,
    help="Fill a field that columns leave out: fc=25. Repeatable.",
)
@click.option(
    "--set",
    "overrides",
    metavar="[PATTERN:]FIELD=VALUE",
    multiple=True,
    help="Overrule the files, for all columns or those that match: 'C1*:cover=40'. Repeatable.",
)
@click.option(
    "--compression", metavar="positive|negative", help="The sign of compression in a plain table."
)
@click.option(
    "--combination",
    "combinations",
    metavar="PATTERN",
    multiple=True,
    help="Use only the combinations that match: 'U*'. Repeatable.",
)
@click.option(
    "--factors", metavar="FILE", help="Combinations to form from load cases: JSON or CSV."
)
@click.option(
    "--map",
    "mapping",
    metavar="FIELD=HEADER",
    multiple=True,
    help="Your header for a field: p=Axial_Force. Repeatable.",
)
@click.option(
    "--omit",
    metavar="PATTERN",
    multiple=True,
    help="Leave out the members whose id, label, story or section matches. Repeatable.",
)
@click.option(
    "--read-sheet",
    "read_sheets",
    metavar="PATTERN",
    multiple=True,
    help="Read only the sheets of a workbook that match. Repeatable.",
)
@click.option("--decimal", metavar="point|comma", help="The decimal mark, where a table hides it.")
@click.option("--encoding", metavar="NAME", help="The code page of text that is not Unicode.")
@click.option("--dry-run", is_flag=True, help="Show what was understood, and stop. Needs no code.")
@click.option("--json", "as_json", is_flag=True, help="Print every result as JSON.")
@click.option("--detail", is_flag=True, help="Add each column's working.")
@click.option(
    "--top",
    type=click.IntRange(min=0),
    default=20,
    metavar="N",
    help="How many of the worst columns the table shows. Default 20.",
)
@click.option(
    "--out",
    metavar="FOLDER",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write the report, the results and the schedule here.",
)
@click.option(
    "--sheet",
    "sheets",
    metavar="ID",
    multiple=True,
    help="With --out: a column whose calculation sheet the report is to hold. Repeatable.",
)
@click.option("--firm", metavar="TEXT", help="For the papers' title block, as are the next four.")
@click.option("--project", metavar="TEXT", help="Default: the building's name.")
@click.option("--job-number", metavar="TEXT", help="Your own number for the work.")
@click.option("--revision", metavar="TEXT", help="Of the papers. Default 0.")
@click.option("--date", metavar="TEXT", help="Default: today.")
@click.option("--server", metavar="URL", help="Run on this service, with COLONNADE_TOKEN if set.")
def check(
    files: Sequence[str],
    dry_run: bool,
    as_json: bool,
    detail: bool,
    top: int,
    out: Path | None,
    sheets: Sequence[str],
    server: str | None,
    **given: Any,
) -> int:
    """Check one building, and choose the bars that it lacks.

    The files are what your analysis program exported, plain tables, a zip of them, or a JSON
    building. Together they make one building.
    """
    if given["code"] is None and not dry_run:
        raise click.UsageError(f"Missing option '--code'. Give {CODES}.")
    if sheets and out is None:
        raise click.UsageError("--sheet needs --out, a folder for the report.")

    from colonnade import flags, output
    from colonnade.outcome import Submission
    from services.documents.hints import under_settings

    settings = flags.settings(given) if given["code"] is not None else {}
    paths = flags.paths(files)
    submission = Submission(
        flags.uploads(paths), flags.import_options(given), flags.title_block(given)
    )
    if dry_run:
        preview = _preview(submission, server)
        preview["import"] = under_settings(preview["import"], flags.stated_settings(given))
        terminal.show(output.json_lines(preview) if as_json else output.preview_lines(preview))
        if as_json:
            terminal.say(*output.bracing_notes(preview.get("bracing")))
            terminal.say(*output.doubts(preview["import"]))
        return 0

    if out is not None:
        _prepare_folder(out, paths)
    outcome = _run(submission, settings, server)
    outcome = replace(outcome, import_report=under_settings(outcome.import_report, settings))
    terminal.say(*output.import_notes(outcome.import_report, as_json))
    if out is not None:
        _write_papers(out, outcome, sheets)
    if as_json:
        terminal.show(output.outcome_json(outcome, detail))
        terminal.say(*output.bracing_notes(outcome.summary.get("bracing")))
        terminal.say(*output.doubts(outcome.import_report))  # last, where they cannot scroll away
    else:
        terminal.show(output.outcome_lines(outcome, top, detail))
    return 0 if outcome.passed else 1


def _preview(submission: "Submission", server: str | None) -> "Preview":
    if server is None:
        from services.importers import preview

        return preview(submission.read())
    from colonnade import remote

    return remote.preview(server, submission)


def _run(submission: "Submission", settings: dict[str, Any], server: str | None) -> "Outcome":
    if server is None:
        from colonnade import local

        return local.run(submission, settings)
    from colonnade import remote

    return remote.run(server, submission, settings)


def _prepare_folder(folder: Path, inputs: Sequence[Path]) -> None:
    from services.reports import NAMES

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Refusal(Fault(f"It cannot be made: {error.strerror}.", str(folder))) from None
    for paper in (folder / name for name in NAMES):
        if paper.exists() and any(map(paper.samefile, inputs)):
            raise Refusal(Fault("This input would be overwritten.", str(paper), option="out"))


def _write_papers(folder: Path, outcome: "Outcome", sheets: Sequence[str]) -> None:
    from services.reports import NAMES

    ids = {result["id"] for result in outcome.results}
    if unknown := [sheet for sheet in sheets if sheet not in ids]:
        words = [f'No column has the id "{sheet}".{nearest(sheet, ids)}' for sheet in unknown]
        raise Refusal(*(Fault(message, field="--sheet") for message in words))
    papers = {name: outcome.paper(name, sheets if name == "report.pdf" else ()) for name in NAMES}
    faults = []
    for name, content in papers.items():
        try:
            (folder / name).write_bytes(content)
        except OSError as error:
            message = f"Not written, so not up to date: {error.strerror}. Is it open elsewhere?"
            faults.append(Fault(message, str(folder / name)))
    if faults:
        raise Refusal(*faults)
    terminal.say(f"Wrote {', '.join(papers)} to {folder}")
