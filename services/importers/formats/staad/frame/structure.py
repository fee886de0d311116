"""From a STAAD model to the `Structure` that the frame is found in."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from services.importers.drafts.draft import Draft
from services.importers.formats.geometry import Line
from services.importers.formats.modelled_beams import on_its_side
from services.importers.formats.staad.frame.axes import (
    PLUMB,
    is_on_its_side,
    joint_at,
    local_axes,
    with_z_up,
)
from services.importers.formats.staad.records import Model
from services.importers.formats.staad.sections import is_drawn, outline_of
from services.importers.values.fields import FIELDS
from services.importers.values.quoting import listed, shown
from services.model.frame import Direction
from services.model.shapes import Circle, Rectangle, Shape
from services.model.structure import SAME_PLACE, Element, Ends, Panel, Point, Structure, Support

# Models carry their loads on dummy members and plates, which are this soft or this thin.
_LEAST_MODULUS, _LEAST_SIDE, _LEAST_THICKNESS = 2000.0, 75.0, 25.0
_STIFFEST_CONCRETE = 60_000.0
_ONE_WAY = ("TENSION", "COMPRESSION", "CABLE")
_MOST_SHOWN = 5
_PASSED_OVER = {
    "DIAPHRAGM": "A FLOOR DIAPHRAGM, or joints tied to a master, hold no column where no beam or "
    "slab meets it, and tie no wall to it. Give `length` and `braced_x` or `braced_y` if they do.",
    "DRIFT": "Story drifts and stiffnesses are not read. Give Q as `stability_index`.",
}


def structure_of(model: Model, lines: dict[str, Line], draft: Draft) -> Structure:
    framing = model.framing
    absent = {id: why for id, line in lines.items() if (why := _why_absent(int(id), line, model))}
    elements = [_element(id, line, model) for id, line in lines.items() if id not in absent]
    unread = list(framing.unread)
    panels = list(_panels(model, unread, draft))
    for why in dict.fromkeys(absent.values()):
        ids = [id for id in absent if absent[id] == why]
        draft.pass_over(f"These members hold no column, as they {why}: {listed(ids)}.")
    for text in unread[:_MOST_SHOWN]:
        draft.pass_over(f"{shown(text)} is not read, so the model does not show its whole frame.")
    for name in dict.fromkeys(framing.passed_over):
        draft.pass_over(_PASSED_OVER[name])
    _question(elements, draft)
    supports = list(_supports(model))
    return Structure(
        elements, panels, supports, lists_walls=not unread, plan_from_below=not model.z_up
    )


def _modulus(number: int, model: Model) -> float | None:
    of_material = model.framing.material_moduli.get(model.material_of.get(number, ""))
    return model.framing.moduli.get(number, of_material)


def _is_soft(number: int, model: Model) -> bool:
    modulus = _modulus(number, model)
    return modulus is not None and modulus < _LEAST_MODULUS


def _is_concrete(number: int, model: Model) -> bool:
    return model.may_be_concrete(number) and (_modulus(number, model) or 0) < _STIFFEST_CONCRETE


def _why_absent(number: int, line: Line, model: Model) -> str | None:
    if line.upright:
        return None
    shape = _shape(number, model)
    if _is_soft(number, model) or (shape and min(shape.b, shape.h) < _LEAST_SIDE):
        return "are dummies, with next to no stiffness"
    if any(freed[0] == "F" for _, freed in model.framing.releases.get(number, ())):
        return "are released from a force at one end"
    return "are inactive in some analysis" if model.is_specified(number, "INACTIVE") else None


def _shape(number: int, model: Model) -> Shape | None:
    """As it was analysed. A beam's tee counts by its web, and a trapezoid by its narrower face."""
    sizes = model.sections[number].sizes if number in model.sections else {}
    if not (sizes.get("YD", 0) > 0 and _is_concrete(number, model)):
        return None
    if "ZD" not in sizes:
        return Circle(sizes["YD"])
    width = min(sizes["ZD"], sizes.get("ZB") or math.inf)
    return Rectangle(width, sizes["YD"]) if width > 0 else None


def _element(id: str, line: Line, model: Model) -> Element:
    number = int(id)
    fc = model.design(number).parameters.get("fc")
    across_yd, across_zd = _released(number, model)
    element = Element(
        id,
        line.start,
        line.end,
        _shape(number, model),
        fc.value if fc and FIELDS["fc"].least <= fc.value <= FIELDS["fc"].most else None,
        _steel_area(number, model),
        released_x=across_yd,
        released_y=across_zd,
    )
    if not line.upright:
        return on_its_side(element) if is_on_its_side(number, model) else element
    if element.section and is_drawn(sizes := model.sections[number].sizes):
        with suppress(ValueError):  # its own check says why
            element = replace(element, section=outline_of(sizes).shape())
    _, depth, width = local_axes(number, model)
    return replace(element, axes=_in_plan(with_z_up(width, model), with_z_up(depth, model)))


def _in_plan(x: Point, y: Point) -> tuple[Direction, Direction]:
    """Square to each other, as those of a leaning column are not quite."""
    size = math.hypot(y[0], y[1])
    east, north = y[0] / size, y[1] / size
    sign = math.copysign(1.0, x[0] * north - x[1] * east)
    return (sign * north + 0.0, -sign * east + 0.0), (east + 0.0, north + 0.0)


def _released(number: int, model: Model) -> tuple[Ends, Ends]:
    """The moments that bend across YD, and across ZD."""
    if model.framing.is_truss or model.is_specified(number, "TRUSS", *_ONE_WAY):
        return (True, True), (True, True)
    freed = model.framing.releases.get(number, set())

    def ends(moment: str, shear: str) -> Ends:
        start, end = (not freed.isdisjoint([(at, moment), (at, shear)]) for at in (0, 1))
        return start, end

    about_z, about_y = ends("MZ", "FY"), ends("MY", "FZ")
    return (about_y, about_z) if model.z_up else (about_z, about_y)


def _steel_area(number: int, model: Model) -> float | None:
    """Of two crossed braces that work one way only, one works at a time."""
    area = model.sections[number].area if number in model.sections else None
    is_steel = model.made_of(number).startswith("STEEL") or (_modulus(number, model) or 0) > 1.8e5
    if not (area and area > 0 and is_steel):
        return None
    return area / 2 if model.is_specified(number, *_ONE_WAY) else area


def _panels(model: Model, unread: list[str], draft: Draft) -> Iterator[Panel]:
    framing = model.framing
    outlines = {
        ("ELEMENT", number): list(map(int, joints))
        for number, joints in framing.plates.made.items()
        if number not in framing.absent_plates
    } | {("SURFACE", number): joints for number, joints in framing.surfaces.items()}
    dummies = []
    for (kind, number), outline in outlines.items():
        joints, thickness = list(dict.fromkeys(outline)), framing.thicknesses.get((kind, number))
        is_plate = kind == "ELEMENT"
        is_concrete = not is_plate or _is_concrete(number, model)
        is_thin = is_concrete and thickness is not None and thickness < _LEAST_THICKNESS
        if len(joints) < 3 or any(joint not in model.joints.made for joint in joints):
            unread.append(f"{kind} {number}")
        elif is_thin or (is_plate and _is_soft(number, model)):
            dummies.append(str(number))
        else:
            is_known = is_concrete and (is_plate or number not in framing.pierced)
            yield Panel(
                tuple(with_z_up(joint_at(joint, model), model) for joint in joints),
                thickness if is_known else None,
                bends=(kind, number) not in framing.membranes,
            )
    if dummies:
        draft.pass_over(
            f"These plates hold no column, as they have next to no stiffness: {listed(dummies)}."
        )
    if framing.pierced:
        draft.pass_over(
            f"The openings of the surfaces {listed(list(map(str, sorted(framing.pierced))))} are "
            "not read. Those hold every joint on them, and add no stiffness."
        )


def _supports(model: Model) -> Iterator[Support]:
    up, north = ("Z", "Y") if model.z_up else ("Y", "Z")
    sideways = "X" if model.framing.is_plane else f"X{north}"
    for joint, held in model.framing.supports.items():
        holds = all(not held.isdisjoint([f"F{axis}", f"KF{axis}"]) for axis in sideways)
        if holds or not held.isdisjoint([f"F{up}", f"KF{up}"]):
            at = with_z_up(joint_at(joint, model), model)
            yield Support(at, holds, holds and "MX" in held, holds and f"M{north}" in held)


def _question(elements: list[Element], draft: Draft) -> None:
    def run(element: Element) -> float:
        return math.dist(element.start[:2], element.end[:2])

    def rise(element: Element) -> float:
        return abs(element.start[2] - element.end[2])

    if nearly := [
        each.id
        for each in elements
        if each.is_upright and PLUMB / 10 * rise(each) < run(each) <= SAME_PLACE
    ]:
        draft.warn(
            f"{listed(nearly)} stand slightly out of plumb. STAAD turns a leaning member's axes "
            "towards its lean, so see that it draws them as you meant."
        )
    if braces := [
        each.id
        for each in elements
        if not (each.is_upright or each.section or each.steel_area)
        and rise(each) > 0.36 * run(each)
    ]:
        draft.pass_over(
            f"The sloping members {listed(braces)} have no size that is known here, so they brace "
            "no story. If they do, give `braced_x` or `braced_y`."
        )
