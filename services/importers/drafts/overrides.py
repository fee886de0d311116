"""Overrides as people type them: `[PATTERN:]FIELD=VALUE`."""

import json
import re
from collections.abc import Iterable
from typing import Any

from services.documents.schemas import Json
from services.importers.values.keys import Repeated, marked
from services.importers.values.quoting import shown
from services.model.faults import Fault, Refusal

# A pattern may hold a colon, and so may JSON; a field's name holds none.
_LINE = re.compile(r"(?:(.*):)?\s*([\w.]+)\s*=(.*)", re.DOTALL)
# An entry clears before it sets. To clear what the lines before it set, a line starts a new one.
_GROUPS = ("bars", "ties", "shape", "outline")


def read_overrides(lines: Iterable[str]) -> list[Json]:
    """The `overrides` option. Lines in a row with one pattern make one entry."""
    entries: list[Json] = []
    for line in lines:
        found = _LINE.fullmatch(line.strip())
        if not found or not found[3].strip():
            message = f"Give [PATTERN:]FIELD=VALUE, such as C1*:cover=40, not {shown(line)}."
            raise Refusal(Fault(message, field="overrides", option="overrides"))
        match = {} if found[1] is None else {"match": found[1].strip()}
        name, value = found[2].lower(), typed_value(found[3].strip(), f"overrides.{found[2]}")
        if (
            entries
            and entries[-1].get("match") == match.get("match")
            and name not in entries[-1]["set"]
            and not (value is None and name in _GROUPS)
        ):
            entries[-1]["set"][name] = value
        else:
            entries.append(match | {"set": {name: value}})
    return entries


def typed_value(value: str, field: str) -> Any:
    """The fields read numbers, classes and notations from text. Only nesting and null need JSON."""
    if value.lower() == "null":
        return None
    if not value.startswith(("{", "[")):
        return value

    def refusal(message: str) -> Refusal:
        return Refusal(Fault(message, field=field, option=field.partition(".")[0]))

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if isinstance(found := marked(pairs), Repeated):
            raise refusal(found.complaint)
        return found

    try:
        return json.loads(value, object_pairs_hook=unique)
    except (ValueError, RecursionError):
        raise refusal("This is not valid JSON.") from None
