"""Sentences for what a STAAD model says of its columns and the import does not use."""

from collections.abc import Collection, Iterator

from services.importers.drafts.draft import Draft
from services.importers.formats.staad.records import Design, Model
from services.importers.values.fields import is_same
from services.importers.values.quoting import shown

# By parameter: what follows its keyword and value, and the value that asks for nothing.
_PARAMETERS = {
    "least_bar": ("is the least bar size. Choose the sizes with `bar_sizes`.", 0),
    "largest_bar": ("is the largest bar size. Choose the sizes with `bar_sizes`.", 0),
    "least_tie": ("is the least tie size. Give `tie_size` to fix one.", 0),
    "largest_tie": ("is the largest tie size. Give `tie_size` to fix one.", 0),
    "most_steel": ("is the most steel, in per cent. Set `max_steel_ratio`, as a fraction.", 0),
    "least_steel": ("is the least steel ratio. The code's own minimum is applied.", 0),
    "faces": ("puts the bars on two faces. Give `along_b` and `along_h` to fix a layout.", 4),
    "bar_gap": ("is the least gap between bars. The code's own limit is applied.", 0),
    "hoop_side": ("limits the side of a confining hoop. Give `legs_x` and `legs_y`.", 0),
    "eccentricity_method": ("chooses how the least eccentricity acts. The code's rule is used.", 0),
    "contour_exponent": ("is the exponent of a load contour. The section is solved exactly.", 0),
    "sway_load_y": ("names the load that causes sway. Its LOADTYPE decides that.", 0),
    "sway_load_z": ("names the load that causes sway. Its LOADTYPE decides that.", 0),
    "transverse_load": ("tells of load between the ends. The forces decide that.", 0),
    "moment_factor": (
        "multiplies the column's moments. They are taken as analysed, and magnified by the "
        "code's rules as long as `second_order` is compute.",
        1,
    ),
}
_AXIAL_ONLY = "so its forces hold no bending. Leave it out with `omit` if it is no column."
_CRACKED = (
    "such as {}, reduces its stiffness in the analysis. Slenderness uses the code's own stiffness."
)
_SPECIFICATIONS = {
    "OFFSET": "MEMBER OFFSET, such as {}, moves its ends. Its length is found from the joints "
    "and the beams' depths instead. Give `length` for another.",
    "CRACKED": f"MEMBER CRACKED, {_CRACKED}",
    "CRACKED CODE": f"MEMBER CRACKED CODE, {_CRACKED}",
    "STIFFNESS": "The section states its own area or inertia, as in {}. It is checked as solid, "
    "by YD and ZD.",
    "TRUSS": f"It is a MEMBER TRUSS, {_AXIAL_ONLY}",
    "TENSION": f"It is a MEMBER TENSION, {_AXIAL_ONLY}",
    "COMPRESSION": f"It is a MEMBER COMPRESSION, {_AXIAL_ONLY}",
    "CABLE": f"It is a MEMBER CABLE, {_AXIAL_ONLY}",
    "INACTIVE": "It is an INACTIVE MEMBER in some analysis, and has no forces under those loads.",
    "LOAD": "A MEMBER LOAD, such as {}, is not understood. Between the ends, only what the end "
    "shears show of it is checked.",
    "ROTATION": "PERFORM ROTATION {} turns the model. Its columns were found before the turn.",
}


def of_member(number: int, model: Model) -> Iterator[str]:
    design = model.design(number)
    yield from _of_code(design, number in model.designs)
    for name, parameter in design.parameters.items():
        if name in _PARAMETERS and parameter.value not in (0, _PARAMETERS[name][1]):
            yield f"{parameter} {_PARAMETERS[name][0]}"
        elif name in ("sway_y", "sway_z"):
            yield f"{parameter} says whether it sways. Give that as `braced_x` or `braced_y`."
        elif not name.islower():
            yield f"{parameter} is a design parameter that is not known here."
    yield from _of_strengths(number, design, model)
    if any(each != design for each in model.designs.get(number, ())):
        yield "DESIGN COLUMN names it more than once, with other parameters. The last are used."
    if number in model.beams and number not in model.designs:
        yield "The model designs it as a beam. Leave it out with `omit` if it is no column."


def _of_code(design: Design, is_designed: bool) -> Iterator[str]:
    if design.is_ductile and not is_designed:
        yield (
            f"No DESIGN COLUMN under CODE {design.code} names it, so the model does not make it "
            "ductile. Give `seismic` if it is."
        )
    elif design.code and not design.is_ductile:
        yield f"The model designs to CODE {design.code}. The check follows the job's `code`."


def _of_strengths(number: int, design: Design, model: Model) -> Iterator[str]:
    stated = {name: each.value for name, each in design.parameters.items() if each.value}
    cube = model.cube_strengths.get(model.material_of.get(number, ""))
    if cube and not is_same(cube, stated.get("fc"), within=1e-3):
        yield (
            f"The material has STRENGTH FCU {cube:.4g} MPa. STAAD designs with the design "
            "block's FC instead, and so does the check. Give `fc` for another."
        )
    for name, keyword in (("fc", "FC"), ("fy", "FYMAIN")):
        if number in model.designs and name not in stated:
            yield f"With no {keyword}, STAAD uses its default, which is not taken. Give `{name}`."


def add_specifications(model: Model, columns: Collection[str], draft: Draft) -> None:
    for name, members in model.specified.items():
        own = [str(number) for number in members if str(number) in columns]
        is_used = name == "RELEASE" or (name == "CRACKED" and model.has_p_delta)
        if members and not is_used:
            example = members[int(own[0])] if own else next(iter(members.values()))
            draft.pass_over(_SPECIFICATIONS[name].format(shown(example)), map(str, members))
    for text in model.unclear:
        draft.pass_over(f"The design command {shown(text)} is not understood.")
