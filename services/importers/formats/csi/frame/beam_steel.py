"""Giving each concrete beam the steel of its section, and that of the program's design."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from services.documents.words import counted
from services.importers.drafts.draft import Draft
from services.importers.formats.csi.frame.elements import is_on_its_side
from services.importers.formats.csi.model import Model, Record, spot_name, where
from services.importers.formats.csi.sections import material_of, section_of
from services.importers.formats.modelled_beams import reinforced
from services.importers.values.quoting import listed
from services.model.structure import BeamSteel, Element

Members = list[tuple[Record, Element]]

# Of a beam's gross area. Steel outside these is in another unit.
_LEAST, _MOST = 0.0002, 0.1
# Of its length: stations begin at the column's face, and one further in says nothing of the end.
_FURTHEST_FACE = 0.4
# Warnings, each with a place for the beams that it is about.
_ODD = "The section's steel of the beams {} is not used: it does not suit their size."
_ON_ITS_SIDE = "The steel of the beams {} is not used: they are turned on their sides."
_STALE = "The design of the beams {} is not used: it is of another section than the model's."
_TOO_LONG = "The design of the beams {} is not used: its stations run past their ends."
_FAILED = "The program found no steel for part of the beams {}, as when it is overstressed (O/S)."


def with_beam_steel(members: Members, model: Model, draft: Draft) -> list[Element]:
    beams = [(frame, e) for frame, e in members if e.section and not e.is_upright]
    doubts: dict[str, list[str]] = defaultdict(list)
    steel = {element.id: list(_given(frame, element, model, doubts)) for frame, element in beams}
    for table in model.records["beam_designs"].values():
        for id, found in _required(table, members, doubts, draft).items():
            steel[id] += found
    made = {e.id: _reinforced(frame, e, steel[e.id], model, doubts) for frame, e in beams}
    for warning, ids in doubts.items():
        draft.warn(warning.format(listed(list(dict.fromkeys(ids)))))
    return [made.get(element.id, element) for _, element in members]


def _reinforced(
    frame: Record, beam: Element, steel: list[BeamSteel], model: Model, doubts: dict[str, list[str]]
) -> Element:
    """The lesser cover makes the stronger beam, which asks more of the column."""
    name = section_of(frame)
    own = model.get("sections", name) | model.get("beam_sections", name)
    # ETABS 9 keeps the strength of the bars on the concrete.
    concrete = model.get("materials", material_of(frame, model))
    fy = model.get("materials", own.get("bar_material")).get("fy", concrete.get("fy"))
    edge = min(filter(None, (own.get("top_edge"), own.get("bottom_edge"))), default=None)
    if steel and is_on_its_side(frame):
        doubts[_ON_ITS_SIDE].append(beam.id)
        steel = []
    return reinforced(beam, steel, fy, edge, math.cos(math.radians(frame.get("angle", 0.0))) < 0)


def _given(
    frame: Record, beam: Element, model: Model, doubts: dict[str, list[str]]
) -> Iterator[BeamSteel]:
    """A zero leaves the steel to the program."""
    own = model.get("beam_sections", section_of(frame))
    for at, end in enumerate("ij" if own else ""):
        areas = [own.get(f"{face}_{end}") or None for face in ("top", "bottom")]
        if not all(_LEAST <= area / _gross(beam) <= _MOST for area in areas if area):
            doubts[_ODD].append(beam.id)
        elif any(areas):
            yield BeamSteel(at, at, _tidy(areas[0]), _tidy(areas[1]))


def _required(
    table: Record, members: Members, doubts: dict[str, list[str]], draft: Draft
) -> dict[str, list[BeamSteel]]:
    named = {element.id: (frame, element) for frame, element in members}
    placed = {where(frame): (frame, element) for frame, element in members if frame.get("label")}
    found: dict[str, list[BeamSteel]] = defaultdict(list)
    strays, shares = [], []
    for design in table["beams"]:
        if not (member := placed.get(where(design)) or named.get(design["id"])):
            strays.append(design["id"] or spot_name(design))
            continue
        frame, beam = member
        length = math.dist(beam.start, beam.end)
        if beam.is_upright or not beam.section:
            continue
        if design["section"].lower() not in ("", (section_of(frame) or "").lower()):
            doubts[_STALE].append(beam.id)
        elif any(not 0 <= station <= 1.02 * length for station, *_ in design["stations"]):
            doubts[_TOO_LONG].append(beam.id)
        else:
            for start, end, top, bottom in [*design["zones"], *_zones(design["stations"], length)]:
                found[beam.id].append(BeamSteel(start, end, _tidy(top), _tidy(bottom), True))
                shares += [area / _gross(beam) for area in (top, bottom) if area]
                if top is None or bottom is None:
                    doubts[_FAILED].append(beam.id)
    if strays:
        draft.warn(
            f"The {table['called']} has {counted(len(strays), 'beam')} that the model's frame "
            f"lacks: {listed(strays)}."
        )
    if not (shares and _LEAST <= median(shares) <= _MOST) and found:
        draft.warn(
            f"The {table['called']} is not used: its areas do not suit the beams' sizes. Put their "
            "unit in the header, as in AsTop [cm2]."
        )
        return {}
    return found


def _zones(
    rows: list[tuple[float, float | None, float | None]], length: float
) -> Iterator[tuple[float, float, float | None, float | None]]:
    """A station stands for the stretch that is nearer to it than to the next."""
    if shares := sorted({station / length for station, *_ in rows}):
        first = 0.0 if shares[0] <= _FURTHEST_FACE else shares[0]
        last = 1.0 if shares[-1] >= 1 - _FURTHEST_FACE else shares[-1]
        bounds = [first, *((a + b) / 2 for a, b in pairwise(shares)), last]
        stretches = dict(zip(shares, pairwise(bounds), strict=True))
        yield from ((*stretches[station / length], top, bottom) for station, top, bottom in rows)


def _gross(beam: Element) -> float:
    return beam.section.area if beam.section else math.inf


def _tidy(area: float | None) -> float | None:
    return area and float(f"{area:.8g}")
