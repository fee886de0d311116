"""A model's areas as slabs, walls and openings."""

from services.importers.formats.csi.model import Model, Record, is_concrete, is_given
from services.importers.values.cells import key
from services.model.structure import SAME_PLACE, Panel, Point

# Cracking leaves a slab a quarter of its stiffness, and a wall a third. A modifier well under that
# says that the engineer does not count on it.
DISCOUNTED = 0.2
_IN_PLANE, _OUT_OF_PLANE = ("f22", "f12"), ("m11", "m22")
MODIFIERS = (*_IN_PLANE, *_OUT_OF_PLANE)
_BENDING = ("shell", "plate", "layered")


def panel_of(area: Record, corners: tuple[Point, ...], model: Model) -> Panel | None:
    """None for a null area, which only carries loads."""
    words = {key(area.get(name, "")) for name in ("section", "kind")}
    if "opening" in words or key(area.get("opening", "")) == "yes":
        return Panel(corners, is_opening=True)
    if not is_given(area.get("section")):
        return None
    shell = model.get("shells", area["section"])
    own = area.get("material")
    material = model.get("materials", own if is_given(own) else shell.get("material"))
    thickness = shell.get("thickness", 0.0)
    if "type" in material and not is_concrete(material):
        thickness = 0.0
    bends = key(shell.get("behaviour", "")).startswith(_BENDING)
    if is_wall(corners):
        if key(shell.get("behaviour", "")).startswith("plate"):  # it has no stiffness in its plane
            thickness = 0.0
        if (factor := wall_stiffness(area, model)) < DISCOUNTED:
            thickness *= factor
    elif slab_stiffness(area, model) < DISCOUNTED:
        bends = False
    fc = material["fc"] if material.get("fc", 0.0) > 0 else None
    return Panel(corners, thickness if thickness > 0 else None, fc, bends)


def is_wall(corners: tuple[Point, ...]) -> bool:
    """Whether it has a height, and next to no area in plan."""
    edges = zip(corners, [*corners[1:], corners[0]], strict=True)
    in_plan = abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in edges)) / 2
    east, north, up = (max(values) - min(values) for values in zip(*corners, strict=True))
    return bool(up > SAME_PLACE and in_plan < 0.35 * up * max(east, north))


def wall_stiffness(area: Record, model: Model) -> float:
    """Upright, or in shear. The third modifier in its plane, f11, serves for spandrels."""
    return _least(area, model, *_IN_PLANE)


def slab_stiffness(area: Record, model: Model) -> float:
    return _least(area, model, *_OUT_OF_PLANE)


def _least(area: Record, model: Model, *names: str) -> float:
    shell = model.get("shells", area.get("section"))
    return float(min(shell.get(name, 1.0) * area.get(name, 1.0) for name in names))
