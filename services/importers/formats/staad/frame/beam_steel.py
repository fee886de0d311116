"""The steel at the ends of the beams that STAAD designed, from the blocks of its output file."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise

from services.importers.drafts.draft import Draft
from services.importers.formats.modelled_beams import reinforced
from services.importers.formats.staad.frame.axes import dot, is_on_its_side, local_axes, upwards
from services.importers.formats.staad.records import Model
from services.importers.values.quoting import listed
from services.model.bar_sizes import ASTM, BarSize, bar_size
from services.model.structure import BeamSteel, Element

_N = r"\d{1,9}(?:\.\d*)?"
# Page headers may fall anywhere in a block. They match nothing here. Control bytes mark titles.
_HEAD = re.compile(
    r"^[\x00-\t |*]{0,80}(?:B ?E ?A ?M +N ?O ?\. *(?P<beam>\d{1,9}) +D ?E ?S"
    r"|MEMBER *: *(?P<boxed>\d{1,9})\b|C ?O ?L ?U ?M ?N +N ?O)",
    re.I | re.M,
)
# IS 456 and IS 13920. TRACK 2 has a row for each section; the others a table of required areas
# and one of bars, with a row for each face.
_GRADE = re.compile(r"\bFE ?(\d{3}) *\(MAIN\)", re.I)
_LENGTH = re.compile(rf"\bLENGTH *: *({_N})", re.I)
_COVER = re.compile(rf"\bCOVER *: *({_N}) *MM", re.I)
_PROVIDED = rf"{_N} */ *({_N}) *\( *\d{{1,3}} *- *(\d{{1,2}})[^)\n]{{0,9}}\)"
_SECTION = re.compile(rf"^ *({_N}) *\| *{_PROVIDED} *\| *{_PROVIDED}", re.M)
_FACE = re.compile(r"^ *(TOP|BOTTOM) +(\d[^\n]{0,200})", re.I | re.M)
_BARS = re.compile(r"(\d{1,3})-(\d{1,2})(?![\d.])\S{0,3}")
_IN_MM2 = re.compile(r"REINF\. AREA *\(SQ\. ?MM\)", re.I)
# ACI 318-14.
_STATUS = re.compile(r"STATUS *: *(\w+) +TYPE *: *BEAM", re.I)
_LAYER = re.compile(
    rf"\| *(TOP|BOTTOM) *\| *(\d{{1,3}}) *\|([^|\n]{{1,12}})\| *({_N}) *\| *({_N}) *\| *({_N}) *\|",
    re.I,
)
_SOFT_METRIC = {"10M": "#3", "13M": "#4", "16M": "#5", "19M": "#6", "22M": "#7", "25M": "#8"}
_SOFT_METRIC |= {"29M": "#9", "32M": "#10", "36M": "#11", "43M": "#14", "57M": "#18"}
_AT_THE_END = 0.01  # of the length

_Found = tuple[list[BeamSteel], float | None]  # with the edge


def with_beam_steel(
    elements: list[Element], outputs: list[str], model: Model, draft: Draft
) -> list[Element]:
    blocks = {id: block for text in outputs for id, block in _blocks(text)}  # each one's last
    made = {
        each.id: _reinforced(each, blocks.get(each.id, ""), model)
        for each in elements
        if each.section and not each.is_upright
    }
    if unread := [id for id in blocks if id in made and not made[id].steel]:
        draft.warn(
            f"STAAD's design of the beams {listed(unread)} gives no steel that is read here: it "
            "failed, they lie on their sides, or the code is not IS 456, IS 13920 or ACI 318-14. "
            "For the earthquake checks, give their steel in `beams`."
        )
    return [made.get(each.id, each) for each in elements]


def _blocks(text: str) -> Iterator[tuple[str, str]]:
    for head, following in pairwise([*_HEAD.finditer(text), None]):
        if head and (id := head["beam"] or head["boxed"]):
            block = text[head.end() : following.start() if following else None]
            if head["beam"] or _STATUS.search(block):
                yield id, block


def _reinforced(beam: Element, block: str, model: Model) -> Element:
    number, length = int(beam.id), math.dist(beam.start, beam.end)
    steel, edge = _boxed(block, length) if _STATUS.search(block) else _indian(block)
    if steel and is_on_its_side(number, model):
        steel = []
    is_upside_down = bool(steel) and dot(local_axes(number, model)[1], upwards(model)) < 0
    printed, given = _GRADE.search(block), model.design(number).parameters.get("fy")
    fy = float(printed[1]) if printed else given.value if given else None
    return reinforced(beam, steel, fy, edge, is_upside_down)


def _indian(block: str) -> _Found:
    steel = (_by_section(block) or _by_face(block)) if _IN_MM2.search(block) else []
    cover, bars = _COVER.search(block), [each.largest_bar for each in steel if each.largest_bar]
    return steel, float(cover[1]) + min(bars) / 2 if cover and bars else None


def _by_section(block: str) -> list[BeamSteel]:
    rows = [tuple(map(float, row)) for row in _SECTION.findall(block)]
    length = float(found[1]) if (found := _LENGTH.search(block)) else 0.0
    return [
        BeamSteel(end, end, top, bottom, largest_bar=max(top_bar, bottom_bar))
        for end in (0, 1)
        for station, top, top_bar, bottom, bottom_bar in rows
        if length and abs(station / length - end) <= _AT_THE_END
    ]


def _by_face(block: str) -> list[BeamSteel]:
    """Five sections, from end to end. The bars, where they are printed, and else the areas."""
    areas: dict[str, list[float]] = {}
    bars: dict[str, list[tuple[str, str]]] = {}
    for face, rest in _FACE.findall(block):
        if len(found := _BARS.findall(rest)) == len(cells := rest.split()) == 5:
            bars[face.upper()] = found
        elif len(cells) == 5 and all(re.fullmatch(_N, cell) for cell in cells):
            areas[face.upper()] = list(map(float, cells))
    steel = []
    for end in (0, 1):
        if len(bars) == 2:
            pairs = [tuple(map(float, bars[face][-end])) for face in ("TOP", "BOTTOM")]
            top, bottom = (round(count * math.pi / 4 * size**2, 2) for count, size in pairs)
            steel.append(BeamSteel(end, end, top, bottom, False, max(size for _, size in pairs)))
        elif len(areas) == 2:
            steel.append(BeamSteel(end, end, areas["TOP"][-end], areas["BOTTOM"][-end], True))
    return steel


def _boxed(block: str, length: float) -> _Found:
    """The block's own length, beside the member's, gives its unit."""
    status, printed, rows = _STATUS.search(block), _LENGTH.search(block), _LAYER.findall(block)
    sizes = {row[2]: size for row in rows if (size := _bar(row[2]))}
    span = float(printed[1]) if printed else 0.0
    if not (status and status[1].upper() == "PASS" and span) or any(
        r[2] not in sizes for r in rows
    ):
        return [], None
    steel, edges = [], []
    for end in (0, 1):
        if here := [row for row in rows if abs(float(row[3 + end]) / span - end) <= _AT_THE_END]:
            top, bottom = (
                round(sum(int(r[1]) * sizes[r[2]].area for r in here if r[0].upper() == face), 2)
                for face in ("TOP", "BOTTOM")
            )
            largest = max(sizes[row[2]].diameter for row in here)
            steel.append(BeamSteel(end, end, top, bottom, largest_bar=largest))
            edges += [round(float(row[5]) * length / span, 2) for row in here]
    return steel, min(edges, default=None)


def _bar(words: str) -> BarSize | None:
    name = words.replace(" ", "").upper()
    name = _SOFT_METRIC.get(name, name)
    return bar_size(name) if name in ASTM else None
