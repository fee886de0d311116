"""JSON text, with a fault that names its line."""

import json
import re
from typing import Any

from services.importers.files import progress
from services.importers.values.keys import Repeated, marked
from services.importers.values.limits import MAX_JSON_DEPTH
from services.importers.values.place import Place
from services.model.faults import Refusal

# With a comment or a Markdown fence above it, it is still meant as JSON, and refused as such.
_OPENING = re.compile(r'\s*(?:(?://|```).*\s*)?(?:\{|\[\s*[\[\]{"\d])')


def is_json(text: str) -> bool:
    return _OPENING.match(text) is not None


def parse_json(text: str, place: Place) -> Any:
    """Any JSON, with its keys as written. Raises Refusal, for a repeated key too."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if isinstance(found := marked(pairs), Repeated):
            raise Refusal(place.fault(found.complaint))
        return found

    return parsed(text, place, unique)


def parsed(text: str, place: Place, hook: Any) -> Any:
    progress.reading(place)
    try:
        return json.loads(text, object_pairs_hook=hook)
    except json.JSONDecodeError as error:
        message = f"This is not valid JSON: {error.msg} (character {error.colno} of the line)."
        raise Refusal(place.at(error.lineno).fault(message)) from None
    except RecursionError:
        message = f"The JSON is nested too deeply. The limit is {MAX_JSON_DEPTH} levels."
        raise Refusal(place.fault(message)) from None
    except ValueError:
        raise Refusal(place.fault("The JSON holds a number with thousands of digits.")) from None
