"""The import's warnings that put every result in doubt, and so stand beside each verdict."""

from services.documents.schemas.imports import ImportReport

CHECK_THE_UNITS = "CHECK THE UNITS"
# How the lesser warnings begin, which pages and papers set apart from the rest.
RERUN_ANALYSIS = "Run the analysis again"
UNSAFE = "UNSAFE"
MATCHES_NOTHING = "An earlier override matches nothing now"
WHICH_WAY_ROUND = "Which way round"  # and one that stands on whatever is built from


def alarms(report: ImportReport) -> list[str]:
    return [text for text in report["warnings"] if text.startswith(CHECK_THE_UNITS)]


def unknown_hands(report: ImportReport) -> list[str]:
    """Of sections whose drawings may be mirror images."""
    return [text for text in report["warnings"] if text.startswith(WHICH_WAY_ROUND)]


def other_warnings(report: ImportReport) -> list[str]:
    return [text for text in report["warnings"] if not text.startswith(CHECK_THE_UNITS)]


def cautions(report: ImportReport) -> list[str]:
    """Those of the other warnings that say that the forces or the columns are not as meant."""
    openings = (RERUN_ANALYSIS, UNSAFE, MATCHES_NOTHING)
    return [text for text in report["warnings"] if text.startswith(openings)]
