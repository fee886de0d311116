"""What the templates under sheet/ need, for a job's column and for one that was typed alike."""

from collections.abc import Callable

from api.checks import Checked
from api.dashboard.workbench.assumptions import boxes_for
from services.engineering import codes
from services.reports.cages import cage_tables
from services.reports.frame import JOINED_NOTE
from services.reports.language.notation import notation_of
from services.reports.language.sentences import formula_units
from services.reports.seismic import seismic_facts, seismic_working

MOST_LOADS = 200


def sheet_of(
    checked: Checked, figure_url: Callable[[str], str], is_live: bool = False
) -> dict[str, object]:
    """A page that `is_live` is made again at each key, so it fetches only the figures in view."""
    from services.reports import figures

    _, detail, units, settings = checked
    return {
        "column": detail,
        "units": units.name,
        "limit": settings.limit,
        "code": settings.code,
        "loads": sorted(detail["loads"], key=lambda load: -load["utilization"])[:MOST_LOADS],
        "figures": figures,
        "figure_url": figure_url,
        "is_live": is_live,
        "cage": detail["drawing"]
        and cage_tables(detail["drawing"], units, notation_of(settings.code)),
        "seismic": seismic_facts(detail.get("seismic"), units),
        "seismic_working": seismic_working(detail),
        "formula_units": formula_units(codes.get(settings.code, units)),
        "joined_note": JOINED_NOTE,
        "boxes_for": boxes_for,
    }
