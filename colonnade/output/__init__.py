"""What `colonnade check` prints, as lines that are safe for a terminal."""

from colonnade.output.as_json import json_lines, outcome_json
from colonnade.output.imports import bracing_notes, doubts, import_notes, preview_lines
from colonnade.output.summary import outcome_lines

__all__ = [
    "bracing_notes",
    "doubts",
    "import_notes",
    "json_lines",
    "outcome_json",
    "outcome_lines",
    "preview_lines",
]
