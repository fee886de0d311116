"""The section, the materials and the bars that a model gives a column."""

from typing import TYPE_CHECKING

from services.importers.drafts.draft import Draft, Member
from services.importers.formats.csi.bars import given_bars
from services.importers.formats.csi.model import Model, Record, is_checked, is_concrete, is_given
from services.importers.formats.exported import (
    NOT_CONCRETE,
    model_says,
    model_says_bars,
    model_says_outline,
)
from services.importers.values.cells import key
from services.importers.values.quoting import listed, shown

if TYPE_CHECKING:
    from services.importers.formats.csi.shapes.drawn import Drawn

SHAPES = {
    **dict.fromkeys(["concreterectangular", "rectangular", "rectangle"], "rectangle"),
    **dict.fromkeys(["concretecircle", "circle", "circular"], "circle"),
}
_OUTLINES = {
    **dict.fromkeys(["concretel", "angle"], "L"),
    **dict.fromkeys(["concretetee", "tee"], "T"),
    **dict.fromkeys(["concretebox", "boxtube"], "box"),
    **dict.fromkeys(["concretepipe", "pipe"], "pipe"),
    **dict.fromkeys(["sdsection", "sectiondesigner"], "drawing"),
    "concretecross": "cross",
}
OTHER_MATERIALS = ("steel", "aluminum", "coldformed", "timber", "bucklingrestrained")
_ROLLED_SHAPES = ("iwideflange", "channel", "doublechannel", "doubleangle")  # SAP2000's names
# The tie and half the bar that lie inside a cover which ETABS 9 measures to the bar's centre.
_TIE_AND_HALF_BAR = 20.0
_TIE = 10.0  # Section Designer's cover is clear to the bars
_PLACEHOLDERS = "Bars that the model does not mark for checking are placeholders, not used."
_UNPLACED = "Give them with `at`, or have bars chosen (--set bars=null)."


def section_of(frame: Record) -> str | None:
    """The section that the program designs, which need not be the one that it analysed."""
    for word in ("section_overwrite", "design_section"):
        if word in frame and is_given(name := frame[word]):
            return str(name)
    return frame.get("section")


def material_of(frame: Record, model: Model) -> str | None:
    own: str | None = frame.get("material")
    return own if is_given(own) else model.get("sections", section_of(frame)).get("material")


def is_auto_select(section: Record) -> bool:
    return key(section.get("shape", "")).startswith("autoselect") or "selects" in section


def outline_of(frame: Record, model: Model) -> "Drawn | str | None":
    """Or why it cannot be read. None if it is not one of the shapes that are drawn."""
    name = section_of(frame)
    written = key(model.get("sections", name).get("shape") or frame.get("shape") or "")
    if name is None or written not in _OUTLINES:
        return None
    material = model.get("materials", material_of(frame, model))
    if not (written.startswith("concrete") or is_concrete(material)):
        return "The files do not say that it is of concrete. Export the materials."
    # Imported late, for Shapely's start-up time.
    from services.importers.formats.csi.shapes.drawn import drawn_of

    return drawn_of(name, _OUTLINES[written], frame, model)


def describe(member: Member, frame: Record, model: Model, draft: Draft) -> None:
    """Give a member the section, materials and bars that are assigned to its frame."""
    name = section_of(frame)
    if name is None:
        member.modelled["no_section"] = (
            "The files do not say which section it has. Export the frame assignments and section "
            "definitions, or add the model file or a table of columns."
        )
        return
    section = model.get("sections", name)
    material_name = material_of(frame, model)
    material = model.get("materials", material_name)
    written = section.get("shape") or frame.get("shape") or ""
    member.modelled["section"] = name
    other = "type" in material or key(written) in _ROLLED_SHAPES
    family = key(section.get("selects") or written)
    if family.startswith(OTHER_MATERIALS) or (other and not is_concrete(material)):
        member.left_out = NOT_CONCRETE
        member.problems["shape"] = f"Its section {shown(name)} is not concrete."
        return

    shape, drawn = SHAPES.get(key(written)), outline_of(frame, model)
    if is_auto_select(section):
        member.problems["shape"] = (
            f"Its section {shown(name)} is an auto-select list, and the files do not say which "
            'one was chosen. Export "Frame Assignments - Summary", or give its size.'
        )
    elif key(written) == "nonprismatic":
        member.problems["shape"] = (
            f"Its section {shown(name)} is nonprismatic, and only a column of one section is "
            "checked. Divide it in the model, or give the size to check it for."
        )
    elif isinstance(drawn, str):
        member.problems["shape"] = f"Its section {shown(name)} cannot be used. {drawn}"
    elif drawn:
        _outline(member, drawn, section, draft)
        if grades := drawn.says.get("bar_materials"):
            section = section | {"bar_material": grades[0]}
        if not is_given(frame.get("material")):
            material_name = drawn.says.get("material", material_name)
            material = model.get("materials", material_name)
    elif shape is None and written:
        member.problems["shape"] = (
            f"Its section {shown(name)} is {shown(written)}, which is not read. Give its `outline`."
        )
    elif shape == "circle":
        model_says(member, {"shape": shape, "diameter": section.get("diameter", section.get("h"))})
    elif shape == "rectangle":
        model_says(member, {"shape": shape, "b": section.get("b"), "h": section.get("h")})
    member.modelled["no_section"] = (
        f"Its section {shown(name)} is in none of the files. Export the section definitions"
        + (", where circles have a table of their own." if shape == "circle" else ".")
    )
    # ETABS 9 keeps the strength of the bars on the concrete.
    bars, ties = (model.get("materials", section.get(n)) for n in ("bar_material", "tie_material"))
    strengths = {
        "fc": material.get("fc"),
        "fy": bars.get("fy", material.get("fy")),
        "fyt": ties.get("fy", material.get("fyt")),
    }
    model_says(member, {"material": material_name, "creep": frame.get("creep"), **strengths})
    if key(material.get("lightweight", "")) == "yes":
        draft.warn(
            f"{shown(material_name)} is lightweight, and is checked as normal-weight concrete."
        )
    if shape:
        _reinforce(member, shape, section, model, draft)


def _outline(member: Member, drawn: "Drawn", section: Record, draft: Draft) -> None:
    says = drawn.says
    fields = drawn.reversed_fields if member.is_seen_from_below else drawn.fields
    model_says_outline(member, fields, drawn.either_way, drawn.doubt)
    _cover(member, section)
    if says.get("bar_cover", 0.0) > 2 * _TIE:  # with less, it was left at the program's default
        model_says(member, {"cover": says["bar_cover"] - _TIE})
    if len(grades := says.get("bar_materials", ())) > 1:
        member.problems["fy"] = f"Its bars are of several grades: {listed(grades)}. Give `fy`."
    has_pattern = not section.keys().isdisjoint({"along_b", "bar_count"})
    why = says.get("no_bars")
    if has_pattern and is_checked(section.get("designed", "")):
        why = "The files give a pattern, and not where it puts them in this shape."
    elif has_pattern or says.get("has_placeholders"):
        draft.warn(_PLACEHOLDERS)
    if why:
        member.problems["bars"] = f"The model's bars cannot be used. {why} {_UNPLACED}"
    if says.get("has_lines"):
        draft.warn(
            "A line of bars in Section Designer is taken with the fewest that keep within 5 % of "
            "its spacing. Compare the number of bars with the model."
        )


def _cover(member: Member, section: Record) -> None:
    cover = section["edge"] - _TIE_AND_HALF_BAR if "edge" in section else section.get("cover")
    model_says(member, {"cover": cover})


def _reinforce(member: Member, shape: str, section: Record, model: Model, draft: Draft) -> None:
    model_says(member, {"cover": section.get("cover")})
    ring = key(section.get("layout", shape)).startswith("circ")
    if ring and shape == "circle" and key(section.get("confinement", "")).startswith("spiral"):
        member.modelled["spiral"] = True
    if not is_checked(section.get("designed", "")):
        _cover(member, section)
        if section.keys() & {"along_b", "bar_count"}:
            draft.warn(_PLACEHOLDERS)
        return
    try:
        if ring != (shape == "circle"):
            raise ValueError("Their arrangement is not that of the section's shape.")
        model_says_bars(member, given_bars(ring, section, model))
    except ValueError as error:
        member.problems["bars"] = f"The model's bars cannot be used. {error}"
    if section.get("pattern") and section.get("along_b") != section.get("along_h"):
        draft.warn(
            "In a bar pattern such as R-5-3, the first count is taken as the bars along the "
            "depth, and the second as those along the width. Compare one section with the model."
        )
