"""Words that several papers share."""

import math
from collections.abc import Sequence

from services.documents.schemas.results import Laps, Result
from services.documents.schemas.schedule import ColumnType
from services.documents.schemas.summary import Counts
from services.documents.summary import failing_names
from services.documents.words import counted
from services.model.results import CHECK_NAMES, HAND_CHECKS, Status
from services.reports.language.names import check_name
from services.reports.numbers import amount, percent

STATUS: dict[Status, str] = {"pass": "pass", "fail": "FAIL", "unchecked": "UNCHECKED"}
ASSUMPTIONS, NOT_CHECKED = "Assumptions", "Not checked"
NOT_READ = "In the model, and not read"
NO_STORY, ALL_STORIES = "(no story)", "All stories"
NO_LAP, COUPLERS = "not allowed", "couplers"
BUILT_MASS = (
    "all that is ordered from floor to floor, with laps, cranks, hooks and the joint's ties"
)


def checks_under(method: str) -> list[str]:
    """A hand method is a check only in a job that names it."""
    return [name for name in CHECK_NAMES if name not in HAND_CHECKS or name == method]


def failing_checks(result: Result) -> str:
    return ", ".join(map(check_name, failing_names(result)))


def listed_apart(texts: Sequence[str]) -> str:
    return ("; " if any("," in text for text in texts) else ", ").join(texts)


def is_unstable(result: Result) -> bool:
    return "stability" in failing_names(result)


def bars_origin(result: Result) -> str:
    if not result["designed"]:
        return "given"
    return "chosen" if result["status"] == "pass" else "the nearest to passing"


def worst_status(failed: int, unchecked: int = 0) -> Status:
    return "fail" if failed else "unchecked" if unchecked else "pass"


def verdict(summary: Counts) -> str:
    counts = (
        f"{summary['passed']:,} passing, {summary['failed']:,} failing, "
        f"{summary['unchecked']:,} unchecked"
    )
    return f"{counted(summary['columns'], 'column')}: {counts}."


def status_text(status: Status) -> str:
    return STATUS[status] if status == "pass" else f"{STATUS[status]}: DO NOT BUILD"


def type_status(kind: ColumnType) -> str:
    if kind["failed"] == kind["columns"]:
        return status_text("fail")
    return f"FAILS in {counted(kind['failed'], 'column')}" if kind["failed"] else STATUS["pass"]


def extra_steel(extra: float) -> str:
    """The free design may give up a little steel for a simpler cage, so types can be lighter."""
    if round(extra, 4) == 0:
        return "the same steel as the free design"
    return f"{percent(abs(extra))} {'more' if extra > 0 else 'less'} steel than the free design"


def lap_lengths(laps: Laps) -> dict[str, float | None]:
    """The code's. They are rounded up, as a shorter lap would not do."""
    lengths = {"compression": laps["compression"], "tension": laps["tension"]}
    return {kind: each and math.ceil(round(each, 6)) for kind, each in lengths.items()}


def lap_texts(laps: Laps, unit: str) -> dict[str, str]:
    return {
        kind: NO_LAP if length is None else amount(length, unit)
        for kind, length in lap_lengths(laps).items()
    }


def built_lap(laps: Laps) -> float | str | None:
    """Its length, or "couplers". A result of an earlier release does not say."""
    return COUPLERS if laps.get("couplers") else laps.get("length")


def built_lap_text(laps: Laps, unit: str) -> str | None:
    lap = built_lap(laps)
    return lap if lap is None or isinstance(lap, str) else amount(lap, unit)


def laps_text(laps: Laps, unit: str) -> str:
    """Such as "900 mm as built; by the code, compression 597 mm, tension 886 mm"."""
    least = ", ".join(f"{kind} {text}" for kind, text in lap_texts(laps, unit).items())
    built = built_lap_text(laps, unit)
    return f"{built} as built; by the code, {least}" if built else least


def masses_text(of: Result | Counts, unit: str, places: int = 1) -> str:
    """Such as "61.2 kg, or 84.0 kg as built"."""
    plain, built = f"{of['steel_mass']:,.{places}f} {unit}", of.get("built_mass")
    return plain if built is None else f"{plain}, or {built:,.{places}f} {unit} as built"
