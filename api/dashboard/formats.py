"""The templates' filters. Figures are printed as the papers print them."""

import re
from collections.abc import Callable

from markupsafe import Markup, escape

from api.dashboard.charts import marks
from services.documents import alarms, words
from services.documents.schemas import Json
from services.documents.schemas.resources import Time
from services.documents.schemas.results import Bars, Section, Size, Ties
from services.documents.words import counted
from services.engineering import codes
from services.importers.values.fields import FIELDS
from services.importers.values.spelling import flattened
from services.model.results import Status
from services.model.units import SYSTEMS, Quantity, System
from services.reports import cages, comparison, frame, numbers, wording
from services.reports.language import methods, names, sentences
from services.reports.language.limits import value_and_limit
from services.reports.language.notation import notation_of
from services.reports.language.settings import setting_texts
from services.reports.language.symbols import pieces

SIGNS: dict[Status, str] = {"pass": "✓", "fail": "✗", "unchecked": "?"}
_LISTED = {"at": "bar", "outline": "corner", "holes": "hole", "beams": "beam"}
_QUOTED = re.compile(r"`([^`]+)`")


def unit(quantity: Quantity, system: System) -> str:
    return SYSTEMS[system].symbol(quantity)


def amount(value: float | None, quantity: Quantity | None, system: System) -> str:
    return numbers.amount(value, quantity and unit(quantity, system))


def sign(status: Status) -> str:
    return SIGNS[status]


def utc(time: Time) -> str:
    """To the minute."""
    return f"{time[:16].replace('T', ' ')} UTC"


def prose(text: str) -> Markup:
    """A message about what was typed, with its `names` set as code."""
    return Markup(_QUOTED.sub(r"<code>\1</code>", str(escape(sentences.without_flags(text)))))


def said(text: str | None, code: str | None = None) -> Markup:
    """A document's sentence, in the words of the engineers who use this code."""
    return Markup().join(
        Markup("<code>{}</code>").format(part) if place % 2 else symbols(part)
        for place, part in enumerate(_QUOTED.split(plainly(text, code)))
    )


def plainly(text: str | None, code: str | None = None) -> str:
    """As `said`, for an attribute, which can hold no markup."""
    return sentences.said(text or "", notation_of(code))


def symbols(text: str, is_formula: bool = False) -> Markup:
    return Markup().join(
        Markup("<sub>{}</sub>").format(part) if is_low else part
        for part, is_low in pieces(text, is_formula)
    )


def building_title(name: str | None, building_id: int) -> str:
    return name or f"Building {building_id}"


def code_title(name: str, system: System = "us") -> str:
    """ACI 318 is called 318M in SI."""
    return codes.get(name, SYSTEMS[system]).title


def settings(given: Json, system: System) -> dict[str, tuple[str, str]]:
    return setting_texts(given, SYSTEMS[system])


def section(given: Size | None, system: System) -> str:
    return words.section_text(given, SYSTEMS[system]) if given else numbers.NOTHING


def grades(given: Section, system: System, code: str) -> Markup:
    return symbols(notation_of(code).grades(given, SYSTEMS[system]))


def bar_size(size: str, code: str) -> str:
    return notation_of(code).size(size)


def bars(given: Bars | None, code: str | None = None) -> str:
    return notation_of(code).bars(given) if given else numbers.NOTHING


def ties(given: Ties | None, system: System, code: str, size: Size | None = None) -> str:
    return notation_of(code).ties(given, SYSTEMS[system], size) if given else numbers.NOTHING


def value_text(field: str, value: object, system: System) -> str:
    """A field's or an option's value as it was given, with its unit if it has none of its own."""
    about = FIELDS.get(field)
    if isinstance(value, dict):
        return "; ".join(f"{name} {value_text('', part, system)}" for name, part in value.items())
    if isinstance(value, list):
        if about is None:
            return ", ".join(value_text("", part, system) for part in value)
        return f"({counted(len(value), _LISTED.get(field, 'item'))})"
    if about and about.kind == "flag" and str(value).lower() in ("true", "false"):
        words = ("sways", "braced") if field.startswith("braced") else ("no", "yes")
        return f"({words[str(value).lower() == 'true']})"
    text = f"{value:g}" if isinstance(value, float) else str(value)
    is_bare = re.fullmatch(r"[-\d.]+", text)
    return (
        f"{text} {unit(about.quantity, system)}" if about and about.quantity and is_bare else text
    )


def override_text(entry: Json, system: System) -> str:
    """Such as "Stack C1: width b 450 mm, bars cleared"."""
    whom = "Every column"
    if ids := entry.get("ids"):
        whom = ", ".join(map(str, ids[:3])) + (f" and {len(ids) - 3:,} more" if ids[3:] else "")
    elif entry.get("label") is not None:
        whom = f"Stack {entry['label']}"
    elif entry.get("match") is not None:
        whom = f"All that match {entry['match']}"
    given = {str(name).lower(): value for name, value in entry["set"].items()}
    changes = (
        f"{names.field_name(name)} "
        + ("cleared" if value is None else value_text(name, value, system))
        for _, name, value in flattened(given, lambda name, message: None)
    )
    return f"{whom}: {', '.join(changes)}"


FILTERS: dict[str, Callable[..., object]] = {
    "alarms": alarms.alarms,
    "amount": amount,
    "assumed_braced": frame.assumed_braced,
    "bar_size": bar_size,
    "bars": bars,
    "bars_origin": wording.bars_origin,
    "bracing_note": frame.bracing_note,
    "bracing_rows": frame.bracing_rows,
    "brief": marks.brief,
    "building_title": building_title,
    "capital": names.capital,
    "cautions": alarms.cautions,
    "check_name": names.check_name,
    "clipped": marks.clipped,
    "code_title": code_title,
    "counted": counted,
    "difference_cells": comparison.difference_cells,
    "difference_headings": comparison.difference_headings,
    "extra_steel": wording.extra_steel,
    "failing_checks": wording.failing_checks,
    "field_name": names.field_name,
    "figure": numbers.figure,
    "fixed": numbers.fixed,
    "force": numbers.force,
    "given_frame": frame.given_frame,
    "grades": grades,
    "laps": wording.laps_text,
    "lengths": frame.lengths_text,
    "load_place": frame.load_place,
    "masses": wording.masses_text,
    "method_figures": lambda method, system: methods.figures_text(method, SYSTEMS[system]),
    "other_warnings": alarms.other_warnings,
    "override_text": override_text,
    "percent": numbers.percent,
    "plainly": plainly,
    "prose": prose,
    "ratio": numbers.ratio,
    "said": said,
    "section": section,
    "settings": settings,
    "sign": sign,
    "sources": frame.sources,
    "axis_name": frame.axis_name,
    "principal_note": frame.principal_note,
    "outline_facts": lambda detail, system: cages.outline_facts(detail, SYSTEMS[system]),
    "station": frame.station_text,
    "steel_needed": comparison.needed_text,
    "steel_overview": comparison.overview,
    "step_numbers": sentences.step_numbers,
    "step_value": sentences.step_value,
    "symbols": symbols,
    "thousands": "{:,.0f}".format,
    "ties": ties,
    "unit": unit,
    "utc": utc,
    "value_and_limit": value_and_limit,
    "what": sentences.what_text,
}
