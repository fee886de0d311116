"""Leaving out a hint once it has been taken.

A hint is the last sentence of an import's note or warning, where that asks for the fields or the
settings that it names in backticks. What the model says stands before it, and always stays.
"""

import re
from collections.abc import Mapping, Set
from dataclasses import fields

from services.documents.schemas.imports import ImportReport
from services.model.settings import Settings

_LAST_SENTENCE = re.compile(r"(.*\.) ([A-Z].*)", re.DOTALL)
_ASKS = re.compile(r"\b(?:set|give|choose|use|name|form)\b", re.IGNORECASE)
_CHOICE = re.compile(r"`(\w+)`(?: or `(\w+)`)?")
_DEFAULTS = {field.name: str(field.default) for field in fields(Settings)}


def without_hint(text: str, given: Set[str]) -> str:
    """`given` are the names of what the user has set."""
    parts = _LAST_SENTENCE.fullmatch(text)
    if not (parts and _ASKS.search(parts[2])):
        return text
    wanted = [names for names in _CHOICE.findall(parts[2]) if names[0] != "overrides"]
    return parts[1] if wanted and not any(map(given.isdisjoint, wanted)) else text


def under_settings(report: ImportReport, settings: Mapping[str, object]) -> ImportReport:
    """The report as it reads beside one job. The settings may be as they were typed."""
    given = {name for name, to in settings.items() if to and str(to) != _DEFAULTS.get(name)}
    report = {**report, "warnings": [without_hint(text, given) for text in report["warnings"]]}
    if "not_read" in report:
        report["not_read"] = [
            {**note, "text": without_hint(note["text"], given)} for note in report["not_read"]
        ]
    return report
