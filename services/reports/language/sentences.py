"""The documents' sentences, without field names or a solver's digits."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from services.documents.schemas.detail import Requirement, Step
from services.model.results import HAND_CHECKS
from services.reports.language import names
from services.reports.language.limits import side_by_side
from services.reports.language.notation import USUAL, Notation
from services.reports.numbers import WORKING_FIGURES, amount, figure

if TYPE_CHECKING:  # it brings in the engineering
    from services.engineering.codes.protocol import Code

_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"
_UNIT = r"(?:mm²?|in²?|kN(?:·m)?|kip(?:·ft)?|MPa|ksi)(?![\w·])"
_AGAINST = (
    rf"((?:steel|volume) ratio[^.:]*?)? is ({_NUMBER})(?: ({_UNIT}))?, "
    rf"against a (minimum|maximum) of ({_NUMBER})(?: {_UNIT})?"
)
_LONG = rf"(?<![\w.Ø#])(?=[\d.]{{6}})(\d+\.\d+) ({_UNIT})"
_DECIMAL = re.compile(r"(?<![\w.])\d+\.\d+(?:e-?\d+)?")
_QUOTED = re.compile(r"(^|[.?] )?`([\w.]+)`")
_FLAG = re.compile(r" \(--[a-z-]+(?: [^)]*)?\)")

# What is written, and what is said. A flag in brackets is kept for the terminal alone.
_PHRASES = {
    "fyt was not given: equal to fy": "The ties' strength was not given: taken as the bars'",
    "cover was not given:": "Cover was not given: taken as",
    "length was not given:": "The length was not given:",
    "kx or ky was not given:": "k was not given: taken as",
    "kx or ky is worked": "k is worked",
    "braced_x or braced_y was not given:": "Bracing was not given: taken as",
    "sustained (βdns) was not given:": "The sustained part βdns was not given: taken as",
    "creep (φef) was not given:": "The creep ratio φef was not given: taken as",
    "seismic_combinations was not given: every combination": (
        "The earthquake combinations were not named: every one is taken"
    ),
    "vx or vy was not given on some rows:": "Vx or Vy was not given for some loads: taken as",
    "vx, which was not given": "the shear Vx, which was not given",
    "vy, which was not given": "the shear Vy, which was not given",
    "loads that give no t": "loads that give none",
    ", by stability_index": ", by the story's Q",
    "its stability_index": "its story's Q",
    "Give stability_index to use the story's": (
        "Give the story's Q to use that instead (--set stability_index=Q)"
    ),
    "needs stability_index or": "needs the story's Q (--set stability_index=Q) or",
    " (p_delta)": "",
    "and set p_delta": "and say that the forces hold P-Delta (--set p_delta=true)",
    "set braced_x and braced_y": "give it as braced (--set braced_x=true --set braced_y=true)",
    "set second_order to included": (
        "say that the analysis includes member slenderness (--second-order included)"
    ),
    "Set minimum_steel to gross": "Take the least steel on the gross area (--minimum-steel gross)",
    "Set seismic to its type of frame, or to none": (
        "Choose its type of frame, or say that no seismic rule applies (--seismic TYPE or none)"
    ),
    "set seismic_combinations": "name those that do (--seismic-combination PATTERN)",
    "(set confine_full_height if not)": (
        "(if not, confine its full height) (--set confine_full_height=true)"
    ),
    "that their area allows": "for their area",  # the figure is the spacing that they have
    "top_steel and bottom_steel": "top and bottom steel",
    "beams' largest_bar": "beams' largest bar",
    "Check its h and its edge": "Check its depth, and the distance to its bars",
    "bars need along_b and along_h": "bars need a count along b and along h",
    "only because limit is": "only because the limit on utilization is",
    "prevents max_types": "prevents the limit on types",
    ", which max_steel_ratio limits,": ", which the settings limit (--max-steel-ratio),",
    ", which max_bar_spacing limits,": ", which the settings limit (--max-bar-spacing),",
    "has no fc": "has no concrete strength (--default fc=VALUE)",
    "and no fc": "and no concrete strength (--default fc=VALUE)",
    "has no fy": "has no steel strength (--default fy=VALUE)",
    "and no fy": "and no steel strength (--default fy=VALUE)",
    "Give fc as": "Give the concrete's strength as",
    "its fc was used": "its strength was used",
    "fc is below": "The concrete's strength is below",
    "fc is outside": "The concrete's strength is outside",
    "fy is above": "The bars' strength is above",
    " of `at` ": " ",
    "Give `braced_x` and `braced_y`, or `stability_index`": (
        "Say whether it is braced (--set braced_x=true --set braced_y=true), or give its Q "
        "(--set stability_index=Q)"
    ),
    **{
        f"{name}, as no load": f"the {names.check_name(name)} method, as no load"
        for name in HAND_CHECKS
    },
}
_PHRASE = re.compile(
    "|".join(
        r"\b" * phrase[0].isalpha() + re.escape(phrase) + r"\b" * phrase[-1].isalpha()
        for phrase in _PHRASES
    )
)
_FIGURES = re.compile(f"{_AGAINST}|{_LONG}")


@lru_cache(maxsize=4096)  # a building's columns share most of them
def said(text: str, notation: Notation = USUAL, typed: bool = False) -> str:
    """`typed` is for the terminal, which keeps the names and flags that its user must type."""
    text = notation.restyled(_FIGURES.sub(_rounded, text))
    text = _PHRASE.sub(lambda found: _PHRASES[found[0]], text)
    return text if typed else _QUOTED.sub(_named, without_flags(text))


def what_text(need: Requirement) -> str:
    return said(need["what"]).removesuffix(",")


def formula_units(code: "Code") -> str:
    return "N, mm and MPa" if code.base == (1, 1) else "lb, in and psi"


def step_value(step: Step) -> str:
    return amount(step["value"], step["unit"], WORKING_FIGURES)


def step_numbers(numbers: str) -> str:
    """A formula with its figures in, each rounded as the result of its own step is."""
    return _DECIMAL.sub(lambda found: figure(float(found[0]), WORKING_FIGURES), numbers)


def without_flags(text: str) -> str:
    return _FLAG.sub("", text)


def _rounded(found: re.Match[str]) -> str:
    share, value, unit, bound, limit, long, its_unit = found.groups()
    if long:
        return amount(float(long), its_unit)
    ours, theirs = side_by_side(float(value), float(limit), unit, bool(share))
    side = "under the least" if bound == "minimum" else "over the limit"
    return f"{share or ''} is {ours}, {side} of {theirs}"


def _named(found: re.Match[str]) -> str:
    opening, name = found.groups()
    if name == "overrides":
        words = "an override"
    elif (words := names.field_name(name)) == name and name not in names.FIELDS:
        if not (label := names.OPTIONS.get(name) or names.SETTINGS.get(name)):
            return found[0]
        words = f"“{label}”"
    return words if opening is None else opening + names.capital(words)
