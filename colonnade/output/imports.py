"""What was read: a dry run, and the notes on an import."""

from collections.abc import Iterator
from itertools import zip_longest

import click

from colonnade.output.layout import INDENT, indented, listing, table, typed, wrapped
from colonnade.terminal import flag
from services.documents.alarms import alarms, cautions, other_warnings
from services.documents.schemas.imports import ImportReport, Missing, Preview, TableRead
from services.documents.schemas.summary import Bracing, Note
from services.documents.words import counted
from services.model.units import SYSTEMS
from services.reports import frame, wording


def preview_lines(preview: Preview) -> Iterator[str]:
    units = SYSTEMS[preview["units"]]
    symbols = ", ".join(units.symbol(each) for each in ("length", "force", "moment", "stress"))
    report = preview["import"]
    facts = {
        "Name": preview["name"] or "",
        "Program": preview["program"],
        "Units": f"{units.name} ({symbols})",
        "Compression": f"{preview['compression']} in the input",
        "Columns": f"{preview['columns']:,}, {preview['columns_with_bars']:,} of them with bars",
        "Stories": ", ".join(preview["stories"]),
        "Combinations": ", ".join(preview["combinations"]),
        "Earthquake in": ", ".join(report.get("earthquakes", [])),
        "Model's types": _frame_types(report, preview["columns"]),
    }
    for title, fact in facts.items():
        yield from wrapped(fact, f"{title:<14}") if fact else ()
    yield ""
    yield from listing("Tables", [_table_read(each) for each in preview["tables"]])
    yield from listing("Rows", _rows_read(report))
    yield from listing(wording.NOT_READ, list(map(note_text, report.get("not_read", []))))
    bracing = preview.get("bracing")  # which an older server does not send
    yield from bracing_lines(bracing)
    problems = [f"{each['id']}: {each['reason']}" for each in preview["problems"]]
    yield from listing("Would be unchecked", [*map(_missing, preview["missing"]), *problems])
    yield from assumed_braced_lines(bracing)
    yield from alarm_lines(report)
    yield "This was a dry run: nothing was checked or stored."


def _frame_types(report: ImportReport, columns: int) -> str:
    counts = [(each["type"], each["columns"]) for each in report.get("model_seismic", [])]
    if counts and (others := columns - sum(count for _, count in counts)):
        counts.append(("none", others))
    return ", ".join(f"{name} for {counted(count, 'column')}" for name, count in counts)


def _table_read(read: TableRead) -> str:
    place = ", sheet ".join(filter(None, (read["file"], read["sheet"])))
    headers, units = read.get("fields", {}), read.get("units", {})
    # A header that only repeats its field's name needs no explaining.
    taken = [
        f'{name} from "{text}"' for name, text in headers.items() if text.split()[:1] != [name]
    ]
    notes = [", ".join(taken), ", ".join(dict.fromkeys(units.values()))]
    return "; ".join(filter(None, [f"{place}: {read['holds']} ({read['program']})", *notes]))


def _missing(missing: Missing) -> str:
    ids = ", ".join(missing["ids"][:5]) + (", ..." if missing["columns"] > 5 else "")
    hint = f" See {flag(missing['option'])}." if missing["option"] else ""
    return f"No {missing['field']} for {counted(missing['columns'], 'column')} ({ids}).{hint}"


def note_text(note: Note) -> str:
    return f"{typed(note['text'])} ({counted(note['columns'], 'column')})"


def bracing_lines(bracing: Bracing | None) -> Iterator[str]:
    if bracing and bracing["counts"]:
        yield click.style(frame.TITLE, bold=True)
        lines = (
            line
            for story, along_x, along_y in frame.bracing_rows(bracing)
            for line in zip_longest([story], along_x, along_y, fillvalue="")
        )
        yield from indented(table([frame.HEADINGS, *lines]))
        yield from wrapped(frame.bracing_note(bracing), INDENT)
        yield ""


def bracing_notes(bracing: Bracing | None) -> list[str]:
    text = frame.assumed_braced(bracing)
    return [typed(text)] if text else []


def assumed_braced_lines(bracing: Bracing | None) -> Iterator[str]:
    for text in bracing_notes(bracing):
        yield from (click.style(line, fg="yellow") for line in wrapped(text))


def alarm_lines(report: ImportReport) -> Iterator[str]:
    for colour, texts in (("yellow", cautions(report)), ("red", alarms(report))):
        for text in texts:
            yield from (click.style(line, fg=colour, bold=True) for line in wrapped(text))


def doubts(report: ImportReport) -> list[str]:
    """What stands beside the verdict, the gravest last."""
    return [*cautions(report), *alarms(report)]


def import_notes(report: ImportReport, as_json: bool) -> list[str]:
    """For standard error. JSON may go unread into a file, so it adds what a table would show."""
    not_read = report.get("not_read", []) if as_json else []
    return [
        *_rows_read(report),
        *(f"Not read: {note_text(note)}" for note in not_read),
        # Beside JSON they are said after it.
        *(f"Warning: {doubt}" for doubt in doubts(report) if not as_json),
    ]


def _rows_read(report: ImportReport) -> list[str]:
    warnings = [text for text in other_warnings(report) if text not in cautions(report)]
    return [
        f"Used {report['rows_used']:,} of {counted(report['rows_read'], 'force row')}.",
        *(
            f"Skipped {counted(each['rows'], 'row')}: {each['reason']}"
            for each in report["skipped"]
        ),
        *(f"Warning: {warning}" for warning in warnings),
    ]
