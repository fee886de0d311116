"""The figures that are a hand method's own, in a line."""

from collections.abc import Mapping
from typing import Any

from services.documents.schemas.detail import Method
from services.model.units import Quantity, Units
from services.reports.numbers import amount, fixed, percent

# What to call each, and what it measures.
FIGURES: dict[str, tuple[str, Quantity | None]] = {
    "pn": ("Pn", "force"),
    "phi": ("φ", None),
    "neutral_axis_depth": ("neutral axis depth", "length"),
    "steel_strain": ("steel strain", None),
    "capacity": ("capacity", "force"),
    "puz": ("Puz", "force"),
    "alpha": ("α", None),
    "mx1": ("Mx1", "moment"),
    "my1": ("My1", "moment"),
    "eccentricity": ("eccentricity", "length"),
    "moment": ("moment", "moment"),
}


def steel_text(method: Method, units: Units) -> str | None:
    """It is for strength alone, where a result's steel needed is never under the least.

    The axial formula gives none under tension or a large moment too, and there that means nothing.
    """
    if area := method.get("required_steel_area"):
        return f"steel for strength {amount(area, units.symbol('area'))}"
    if share := method.get("required_steel_ratio"):
        return f"steel for strength {percent(share)}"
    return "the least steel governs" if area == 0 and method["applicable"] else None


def figures_text(method: Method, units: Units) -> str:
    given: Mapping[str, Any] = method
    texts: list[str | None] = [
        f"{words} {amount(given[key], quantity and units.symbol(quantity))}"
        for key, (words, quantity) in FIGURES.items()
        if given.get(key) is not None
    ]
    texts.append(steel_text(method, units))
    if (angle := method.get("neutral_axis_angle")) is not None:
        texts.append(f"neutral axis at {fixed(angle, 1)}°")
    if mode := method.get("mode"):
        texts.append(f"{mode} governs")
    return "; ".join(filter(None, texts))
