"""A model's frames as elements: their sizes, their releases and the way that they are turned."""

import math
import re
from dataclasses import replace

from services.importers.formats.csi.model import Model, Record, is_concrete, is_given
from services.importers.formats.csi.sections import (
    OTHER_MATERIALS,
    SHAPES,
    material_of,
    outline_of,
    section_of,
)
from services.importers.formats.geometry import Line
from services.importers.formats.modelled_beams import on_its_side
from services.importers.values.cells import key
from services.model.frame import Direction
from services.model.shapes import Circle, Rectangle, Shape
from services.model.structure import Element, Ends

VERTICAL = 1e-3  # the sine of the lean up to which these programs take a member as vertical
# A modifier under this is no allowance for cracking: the engineer does not count on the member.
DISCOUNTED = 0.1
_FLANGED = ("concretetee", "concretel", "tee", "angle")


def element_of(id: str, frame: Record, line: Line, model: Model) -> Element | None:
    """None for what holds nothing: a null line, or a beam that slides along its length."""
    name, is_upright = section_of(frame), line.upright
    releases = set(re.findall(r"\w+", frame.get("releases", "").upper()))
    if (name and not is_given(name)) or not line.length:
        return None
    if not is_upright and releases & {"PI", "PJ"}:
        return None
    shape, fc = _concrete(frame, is_upright, model)
    about_3, about_2 = _released(releases, "M3", "V2"), _released(releases, "M2", "V3")
    if is_upright:
        axes = axes_of(line, math.radians(frame.get("angle", 0.0)))
        return Element(id, line.start, line.end, shape, fc, None, axes, about_3, about_2)
    material = model.get("materials", material_of(frame, model))
    is_steel = key(material.get("type", "")) == "steel"
    area = _steel_area(model.get("sections", name)) if is_steel else None
    beam = Element(
        id, line.start, line.end, shape, fc, area, released_x=about_3, released_y=about_2
    )
    beam = on_its_side(beam) if is_on_its_side(frame) else beam
    is_discounted = beam_stiffness(frame, model) < DISCOUNTED
    return replace(beam, released_x=(True, True)) if is_discounted else beam


def axes_of(line: Line, angle: float) -> tuple[Direction, Direction]:
    """Axes 3 and 2 in plan: a positive M2 (`my`) compresses the +3 face, and M3 the +2 face.

    Axis 2 of a vertical member starts along +X, and that of any other points upwards. The angle
    turns it about axis 1, which runs from the start to the end.
    """
    dx, dy, dz = (b - a for a, b in zip(line.start, line.end, strict=True))
    sense, run = math.copysign(1, dz), math.hypot(dx, dy)
    start = math.atan2(-sense * dy, -sense * dx) if run > VERTICAL * line.length else 0.0
    cos, sin = (round(part(start + sense * angle), 12) + 0.0 for part in (math.cos, math.sin))
    return (0.0 - sense * sin, sense * cos + 0.0), (cos, sin)


def is_on_its_side(frame: Record) -> bool:
    return math.sin(math.radians(frame.get("angle", 0.0))) ** 2 > 0.5


def stiffness_of(frame: Record, model: Model) -> tuple[float, float]:
    """The factors on I33 and I22 in the analysis: the section's times the member's own."""
    section = model.get("sections", frame.get("section"))
    return (
        section.get("stiffness_x", 1.0) * frame.get("member_stiffness_x", 1.0),
        section.get("stiffness_y", 1.0) * frame.get("member_stiffness_y", 1.0),
    )


def beam_stiffness(frame: Record, model: Model) -> float:
    """The one of those for bending in the vertical plane."""
    return stiffness_of(frame, model)[is_on_its_side(frame)]


def _released(releases: set[str], moment: str, shear: str) -> Ends:
    """Partial fixity is a release with a spring. With no shear, a member resists no sway."""
    if not releases.isdisjoint({"PINNED", f"{shear}I", f"{shear}J"}):
        return True, True
    return f"{moment}I" in releases, f"{moment}J" in releases


def _concrete(frame: Record, is_upright: bool, model: Model) -> tuple[Shape | None, float | None]:
    """A beam that changes along its length counts as its least section."""
    section = model.get("sections", section_of(frame))
    if not is_upright and (parts := section.get("parts")):
        whole = (part for part in parts if "parts" not in model.get("sections", part))
        found = [_concrete({"section": part}, False, model) for part in whole]
        found += [(None, None)] * (len(found) < len(parts))
        return min(found, key=lambda pair: pair[0].inertia(0) if pair[0] else 0.0)
    material = model.get("materials", material_of(frame, model))
    written = key(section.get("shape") or frame.get("shape") or "")
    if written.startswith(OTHER_MATERIALS) or ("type" in material and not is_concrete(material)):
        return None, None
    b, h = section.get("b", 0.0), section.get("h", 0.0)
    fc = material["fc"] if material.get("fc", 0.0) > 0 else None
    if SHAPES.get(written) == "circle":
        diameter = section.get("diameter") or h
        return Circle(diameter) if diameter >= 1 else None, fc
    if written in _FLANGED and not is_upright and is_concrete(material):
        b = min(filter(None, (section.get("web"), section.get("tip"))), default=0.0)
    elif written not in SHAPES:
        drawn = outline_of(frame, model) if is_upright else None
        return None if drawn is None or isinstance(drawn, str) else drawn.shape, fc
    return Rectangle(b, h) if min(b, h) >= 1 else None, fc


def _steel_area(section: Record) -> float | None:
    """As the model gives it, or from the plates of the shape, without fillets."""
    shape = key(section.get("shape", "")).removeprefix("steel")
    b, h, web, flange = (section.get(name, 0.0) for name in ("b", "h", "web", "flange"))
    one, two = b * flange + (h - flange) * web, 2 * b * flange + (h - 2 * flange) * web
    areas = {
        **dict.fromkeys(["iwideflange", "channel"], two),
        **dict.fromkeys(["tee", "angle"], one),
        **dict.fromkeys(["tube", "boxtube"], two + (h - 2 * flange) * web),
        **dict.fromkeys(["rod", "circle"], math.pi / 4 * h**2),
        **dict.fromkeys(["plate", "rectangular"], b * h),
        "doubleangle": one + (h - flange) * web - section.get("gap", 0.0) * flange,
        "pipe": math.pi * web * (h - web),
    }
    area: float = section.get("area") or areas.get(shape, 0.0)
    return area if area > 0 else None
