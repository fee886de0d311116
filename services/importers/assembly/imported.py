"""An import from start to finish."""

from collections import Counter
from collections.abc import Sequence, Set
from contextlib import suppress
from dataclasses import dataclass

from services.documents.alarms import CHECK_THE_UNITS
from services.documents.hints import without_hint
from services.documents.schemas import present
from services.documents.schemas.imports import ImportReport, TableRead
from services.documents.schemas.summary import Note
from services.importers.assembly.assemble import assemble
from services.importers.assembly.precedence import WITHIN
from services.importers.assembly.scale import station_doubt, stress_doubt, weigh
from services.importers.drafts.draft import Draft
from services.importers.drafts.options import ImportOptions
from services.importers.files import progress
from services.importers.files.json_text import is_json
from services.importers.files.uploads import Upload, opened_files
from services.importers.formats.json import read_json
from services.importers.values.place import Place
from services.model.building import Building
from services.model.faults import Refusal

_STAKE = "If their unit is wrong, so is every result."


@dataclass(frozen=True)
class Imported:
    building: Building
    report: ImportReport
    tables: tuple[TableRead, ...] = ()  # how each file or table was understood


def read_building(uploads: Sequence[Upload], options: ImportOptions) -> Imported:
    """One building from all the files. Raises Refusal, listing the faults."""
    draft = Draft(options)
    building = _building(uploads, draft)
    weighing = weigh(building, draft)
    against = str(weighing) if weighing and weighing.is_wrong else station_doubt(building, draft)
    if against and draft.took_model_units:
        return _in_other_units(uploads, draft, against)
    if doubts := " ".join(filter(None, [against, stress_doubt(building)])):
        draft.warnings.insert(0, f"{CHECK_THE_UNITS} of the forces. {doubts} {_STAKE}")
    return _imported(building, draft)


def _in_other_units(uploads: Sequence[Upload], first: Draft, against: str) -> Imported:
    """The forces are not in the model's units. Only their weight can show that `units` is right."""
    place, units = present(first.took_model_units)
    if first.options.units:
        draft = Draft(first.options, trusts_model_units=False)
        with suppress(Refusal):
            building = _building(uploads, draft)
            weighing = weigh(building, draft)
            if weighing and weighing.is_right and not station_doubt(building, draft):
                draft.warn(
                    f"The forces are not in the model's {units}. The columns' own weight bears "
                    f"out `units`, {first.options.units}, which is used."
                )
                return _imported(building, draft)
    message = (
        f"This table states no units, and is not in the model's {units}. {against} Set `units` "
        "to the force and the length that were on screen when it was exported, such as kN,m."
    )
    raise Refusal(place.fault(message, option="units"))


def _building(uploads: Sequence[Upload], draft: Draft) -> Building:
    _read(uploads, draft)
    progress.reading(Place())
    return assemble(draft)


def _imported(building: Building, draft: Draft) -> Imported:
    ids = {column.id for column in building.columns}
    not_read = [
        Note(text=_unanswered(text, about, draft), columns=len(about))
        for text, members in draft.not_read.items()
        if (about := ids if members is None else members & ids)
    ]
    warnings = [
        _unanswered(text, ids & draft.warned_of.get(text, ids), draft) for text in draft.warnings
    ]
    report: ImportReport = {
        "rows_read": draft.rows_read,
        "rows_used": draft.rows_read - draft.skipped.total(),
        "skipped": [{"reason": reason, "rows": rows} for reason, rows in draft.skipped.items()],
        "warnings": warnings,
        "not_read": not_read,
    }
    if types := Counter(c.model_seismic for c in building.columns if c.model_seismic).most_common():
        report["model_seismic"] = [{"type": name, "columns": count} for name, count in types]
    if shaken := next((column for column in building.columns if column.quakes), None):
        report["earthquakes"] = [shaken.loads.names[place] for place in shaken.quakes]
    return Imported(building, report, tuple(draft.tables))


def _unanswered(text: str, ids: Set[str], draft: Draft) -> str:
    """Without its hint, if that has been taken for every one of these columns."""
    if "`" not in text or not ids:
        return text
    given = set(draft.members[min(ids)].said).intersection(*(draft.members[id].said for id in ids))
    given.update(*(WITHIN[name] for name in given & WITHIN.keys()))
    return without_hint(text, given | {"factors"} if draft.options.factors else given)


def _read(uploads: Sequence[Upload], draft: Draft) -> None:
    file, *others = opened_files(uploads, draft.options.encoding, draft.warn)
    if not others and file.text and is_json(file.text):
        read_json(file.text, file.place, draft)
    else:
        # Imported late: the readers of tables and models are most of the start-up time.
        from services.importers.formats.recognise import read_files

        read_files([file, *others], draft)
    draft.stop_if_faulty()
