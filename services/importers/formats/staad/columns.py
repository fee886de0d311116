"""STAAD's columns, from its model."""

from services.documents.alarms import RERUN_ANALYSIS
from services.documents.words import counted
from services.importers.drafts.draft import Draft, Member
from services.importers.formats import geometry
from services.importers.formats.exported import NOT_CONCRETE, model_says, model_says_outline
from services.importers.formats.geometry import Line
from services.importers.formats.staad import not_read
from services.importers.formats.staad.commands import is_keyword
from services.importers.formats.staad.frame.axes import joint_at, with_z_up
from services.importers.formats.staad.parameters import add_parameters
from services.importers.formats.staad.records import Design, Model, Section
from services.importers.formats.staad.sections import is_drawn, outline_of
from services.importers.values.fields import Fields, is_same
from services.importers.values.place import Place
from services.importers.values.quoting import listed, shown
from services.model.faults import Refusal
from services.model.structure import GREATEST_LEAN, Point

_USUAL_COVER = 38.0  # mm, to the ties
_DELETED = "Members that the model deletes"


def lines_of_members(model: Model, place: Place) -> dict[str, Line]:
    def point(joint: float, member: int) -> Point:
        if joint not in model.joints.made:
            raise Refusal(
                place.fault(f"Member {member} ends at joint {joint}, which is not defined.")
            )
        return with_z_up(joint_at(joint, model), model)

    return {
        str(member): Line(point(start, member), point(end, member))
        for member, (start, end) in sorted(model.members.made.items())
        if member not in model.deleted
    }


def add_columns(
    model: Model, lines: dict[str, Line], place: Place, draft: Draft
) -> dict[str, Line]:
    for number in sorted(model.deleted):
        draft.member(str(number), place).left_out = _DELETED
    for id, line in lines.items():
        member = draft.member(id, place)
        member.is_seen_from_below = not line.downward
        for text in _describe(member, int(id), line, model):
            draft.pass_over(text, [id])
        if not line.upright:
            member.left_out = geometry.NOT_UPRIGHT
    columns = geometry.add_columns(lines, draft)
    not_read.add_specifications(model, columns, draft)
    _question(model, lines, columns, draft)
    return columns


def _describe(member: Member, number: int, line: Line, model: Model) -> list[str]:
    """Returns what the model says of the member and is not used."""
    section = model.sections.get(number)
    if not model.may_be_concrete(number):
        member.left_out = NOT_CONCRETE
        member.problems["shape"] = "Its section is not concrete."
        return []
    design = model.design(number)
    if any(each.is_ductile for each in model.designs.get(number, ())):
        member.modelled["model_seismic"] = "ductile"
    if section is None:
        member.modelled["no_section"] = "The model gives it no MEMBER PROPERTY."
    return [
        *(_add_section(member, section, design, model.z_up) if section else ()),
        *add_parameters(member, design, line, model.z_up),
        *not_read.of_member(number, model),
    ]


def _add_section(member: Member, section: Section, design: Design, z_up: bool) -> list[str]:
    """DEPTH and WIDTH replace the size that was analysed."""
    if is_drawn(section.sizes):
        _add_outline(member, section, design, z_up)
        return []
    sizes, unused = dict(section.sizes), []
    is_round = "YD" in sizes and "ZD" not in sizes
    for name, side in (("depth", "YD"), ("width", "ZD")):
        given = design.parameters.get(name)
        if not (given and given.value and is_keyword(section.type, "PRismatic")):
            continue
        if is_round and side == "ZD":
            member.problems["shape"] = (
                f"The model analyses it as a circle, and designs it with {given}. Give its section."
            )
        elif design.may_be_aci_318_14 and 0 < sizes.get(side, 0) < given.value * (1 - 1e-9):
            unused.append(
                f"{given} is more than the section's {side}, which is checked: STAAD's ACI 318-14 "
                "design does not enlarge a section. Give `b` and `h` to check the larger one."
            )
        else:
            sizes[side] = given.value
    if "YD" not in sizes:
        member.problems["shape"] = (
            f"Its section is {shown(section.text)}, which is not read. Give its size or `outline`."
        )
    elif "ZD" in sizes:
        model_says(member, {"b": sizes["ZD"], "h": sizes["YD"]})
    else:
        model_says(member, {"diameter": sizes["YD"]})
    return unused


def _add_outline(member: Member, section: Section, design: Design, z_up: bool) -> None:
    """It is the same from below as from above."""
    try:
        for name, side in (("depth", "YD"), ("width", "ZD")):
            given = design.parameters.get(name)
            if given and given.value and not is_same(given.value, section.sizes.get(side)):
                raise ValueError(f"The model designs it with {given}. Give its section.")
        doubt = "under SET Z UP, which side is a tee's or a trapezoid's top is not confirmed"
        fields = outline_of(section.sizes).fields()
        model_says_outline(member, fields, (z_up and fields["shape"] != "rectangle", False), doubt)
    except ValueError as error:
        member.problems["shape"] = f"Its section {shown(section.text)} cannot be used. {error}"


def _question(model: Model, lines: dict[str, Line], columns: dict[str, Line], draft: Draft) -> None:
    if leaning := [
        id
        for id, line in lines.items()
        if not line.upright and int(id) in model.designs and int(id) not in model.beams
    ]:
        draft.warn(
            f"DESIGN COLUMN names {counted(len(leaning), 'member')} more than "
            f"{GREATEST_LEAN}° from the vertical, not checked: {listed(leaning)}. List "
            "in a table of columns those that are columns."
        )
    fields = {id: draft.members[id].modelled for id in columns}
    if resized := [id for id in columns if _is_resized(fields[id], model.sections.get(int(id)))]:
        draft.warn(
            f"{RERUN_ANALYSIS}: the size of {listed(resized)} is the DEPTH or WIDTH of the design "
            "block, and not the one that was analysed."
        )
    if thin := [
        id
        for id in columns
        if fields[id].get("cover", _USUAL_COVER) < _USUAL_COVER
        and not model.design(int(id)).is_indian
    ]:
        draft.warn(
            f"STAAD measures cover to the main bars, which leaves the ties of {listed(thin)} under "
            "38 mm (1.5 in). If the model's figure was meant for the ties, set `cover` with "
            "`overrides`.",
            thin,
        )
    if braced := [id for id in columns if fields[id].get("braced_x") or fields[id].get("braced_y")]:
        draft.warn(
            f"BRACING states that {listed(braced)} are braced about one axis or both. That comes "
            "before whatever the frame shows. To overrule it, set `braced_x` and `braced_y`.",
            braced,
        )
    if model.z_up and any(each.get("b") != each.get("h") for each in fields.values()):
        draft.warn(
            "Under SET Z UP, YD lies along local z, so My is taken to bend across `h`. That is "
            "from STAAD's manual: compare one column with the program."
        )


def _is_resized(fields: Fields, section: Section | None) -> bool:
    sides = (("b", "ZD"), ("h", "YD"), ("diameter", "YD"))
    return (
        section is not None
        and not is_drawn(section.sizes)
        and any(
            not is_same(fields[name], section.sizes.get(side))
            for name, side in sides
            if name in fields
        )
    )
