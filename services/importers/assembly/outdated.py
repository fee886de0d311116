"""What the analysis program worked out for a column that the user has since changed."""

from services.documents.alarms import RERUN_ANALYSIS
from services.importers.values.fields import Fields, is_same
from services.importers.values.sections import NEEDS, shape_of

# Warnings, each with a place for the columns that it is about.
RESIZED = f"{RERUN_ANALYSIS}: the section of {{}} was changed, and the forces are of the old one."
NOT_COMPARED = (
    "The analysis program's steel is left out for {}: it was for another section or strength."
)
_PROGRAM_STEEL = frozenset({"program_steel_area", "program_steel_share"})
_ROUNDING = 5e-3  # 305 mm is the model's 12 in, and 27.5 MPa its 280 kgf/cm²


def is_resized(before: Fields, after: Fields, within: float = _ROUNDING) -> bool:
    kind = shape_of(before)
    if kind is None or not before.keys() >= set(NEEDS[kind]):
        return False  # the analysis had a section that the files do not give
    sizes = (*NEEDS[kind], "heel", "holes")
    return kind != shape_of(after) or not all(
        is_same(before.get(name), after.get(name), within) for name in sizes
    )


def has_stale_steel(designed: Fields, fields: Fields) -> bool:
    """Whether the program's steel in `fields` was chosen for another column: `designed`."""
    if _PROGRAM_STEEL.isdisjoint(fields):
        return False
    strengths = designed.keys() & {"fc", "fy"}
    return is_resized(designed, fields) or not all(
        is_same(designed[name], fields.get(name), _ROUNDING) for name in strengths
    )


def without_program_steel(fields: Fields) -> Fields:
    return {name: value for name, value in fields.items() if name not in _PROGRAM_STEEL}
