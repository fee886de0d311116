"""The design parameters that become a column's fields. Each step returns what it left unused."""

from services.importers.drafts.draft import Member
from services.importers.formats.geometry import Line
from services.importers.formats.staad.frame.parameters import add_restraint, says
from services.importers.formats.staad.records import Design, Parameter
from services.model.units import INCH

Given = dict[str, Parameter]

# STAAD's covers are to the main bars. With the least tie inside them, no bar sits further out.
_LEAST_TIE = 8.0
_FACES = ("side_cover", "top_cover", "bottom_cover")
_ACI_COVER = Parameter(1.5 * INCH, "STAAD's default of 1.5 in")
_USUAL_SUSTAINED = 0.6  # what a column has with no βdns of its own


def add_parameters(member: Member, design: Design, line: Line, z_up: bool) -> list[str]:
    # Zero stands for a parameter that is not given.
    given = {name: each for name, each in design.parameters.items() if each.value}
    return [
        *_strengths(member, design, given),
        *_cover(member, design, given),
        *add_restraint(member, design, line.length, z_up),
        *_sustained(member, given),
        *_spiral(member, given),
    ]


def _strengths(member: Member, design: Design, given: Given) -> list[str]:
    for name in ("fc", "fy", "fyt"):
        if name in given:
            says(member, name, given[name].value, given[name])
    if "fc" in given and (design.is_indian or design.code.startswith(("BRI", "BS"))):
        member.modelled["material"] = f"M{given['fc'].value:.0f}"  # a cube strength
    light = given.get("lightweight_factor")
    if light is None or light.value >= 1:
        return []
    text = f"{light} makes the concrete lightweight, and only normal weight is checked."
    member.problems.setdefault("fc", f"{text} Give `fc` to check it as normal weight.")
    return [text]


def _cover(member: Member, design: Design, given: Given) -> list[str]:
    """One cover serves all faces. The largest gives the least strength."""
    stated = [given[name] for name in ("cover", *_FACES) if name in given]
    if design.is_indian:
        faces = [given["cover"]] if "cover" in given else []
    elif design.may_be_aci_318_14:
        faces = [given.get(name, given.get("cover", _ACI_COVER)) for name in _FACES if stated]
    else:  # the top and the bottom are a beam's
        faces = [given[name] for name in ("side_cover", "cover") if name in given][:1]
    if not faces:
        return [
            f"{each} is a beam's cover under CODE {design.code}. Give a column's as `cover`."
            for each in stated
        ]
    largest = max(faces, key=lambda each: each.value)
    says(member, "cover", largest.value - _LEAST_TIE, largest)
    return [
        f"{each} is not used: every face has the cover of {largest}, less {_LEAST_TIE:g} mm for "
        "the tie. Give `cover` for another."
        for each in stated
        if each.value != largest.value
    ]


def _sustained(member: Member, given: Given) -> list[str]:
    stated = [given[name] for name in ("sustained_y", "sustained_z") if name in given]
    if not stated:
        return []
    larger = max(stated, key=lambda each: each.value)
    if len(stated) == 1 and larger.value < _USUAL_SUSTAINED:
        return [f"{larger} is βdns about one axis only. Give `sustained` for both."]
    says(member, "sustained", larger.value, larger)
    if stated[0].value == stated[-1].value:
        return []
    return [
        f"Of {stated[0]} and {stated[1]}, the larger is βdns about both axes. `sustained` gives "
        "another."
    ]


def _spiral(member: Member, given: Given) -> list[str]:
    if "spiral" not in given:
        return []
    if given["spiral"].value == 1 and "diameter" in member.modelled:
        member.modelled["spiral"] = True
        return []
    return [f"{given['spiral']} is not used: only a circle with REINF 1 is given a spiral."]
