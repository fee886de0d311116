"""A model's beams, as the readers of all analysis programs give them."""

from collections.abc import Iterable
from dataclasses import replace

from services.importers.values.fields import BEAM_FIELDS
from services.model.shapes import Rectangle
from services.model.structure import BeamSteel, Element


def on_its_side(beam: Element) -> Element:
    """Turned so far about its length that its width is its depth."""
    shape = beam.section
    shape = Rectangle(shape.h, shape.b) if isinstance(shape, Rectangle) else shape
    return replace(beam, section=shape, released_x=beam.released_y, released_y=beam.released_x)


def reinforced(
    beam: Element,
    steel: Iterable[BeamSteel],
    fy: float | None,
    edge: float | None,
    is_upside_down: bool,
) -> Element:
    steel = tuple(each.turned_over() if is_upside_down else each for each in steel)
    if not (steel or fy or edge):
        return beam
    return replace(beam, fy=_if_plausible("fy", fy), edge=_if_plausible("edge", edge), steel=steel)


def _if_plausible(name: str, value: float | None) -> float | None:
    """A figure that no real beam has is not known."""
    field = BEAM_FIELDS[name]
    return round(value, 6) if value and field.least <= value <= field.most else None
