"""The lines of an .e2k that give slabs, walls, supports and P-Delta."""

from collections.abc import Callable

from services.importers.formats.csi.frame.panels import MODIFIERS
from services.importers.formats.csi.model import Model, Record
from services.importers.values.cells import identifier
from services.model.units import Quantity

Figure = Callable[[str, Quantity | None], float]

COMMANDS = {"AREA", "AREAASSIGN", "SHELLPROP", "POINTASSIGN", "POINTSPRING", "PDELTA"}
COMMANDS |= {"NONPRISMATICSECTION", "LINKASSIGN"}

# The record's name for each keyword. Those of version 9 come second.
_TEXTS = {
    "SHELLPROP": {"PROPTYPE": "kind", "MATERIAL": "material", "CONCMATERIAL": "material"}
    | {"MODELINGTYPE": "behaviour", "TYPE": "behaviour"},
    "AREAASSIGN": {"SECTION": "section", "OPENING": "opening", "SPRINGPROP": "spring"},
    "POINTASSIGN": {"RESTRAINT": "restraint", "SPRINGPROP": "spring"},
}
_THICKNESSES = {"SLABTHICKNESS", "WALLTHICKNESS", "DECKSLABDEPTH", "TM", "SLABDEPTH"}
_MODIFIERS = {
    word.format(name.upper()): name for name in MODIFIERS for word in ("{}MOD", "PROPMOD{}")
}


def read_line(
    command: str, words: list[str], settings: dict[str, str], model: Model, figure: Figure
) -> None:
    name = identifier(words[0])
    if command == "AREA":
        model.edit("area_bays", name)["corners"] = _corners(words, figure)
    elif command == "PDELTA":
        if "METHOD" in settings:
            model.preferences["p_delta"] = settings["METHOD"]
        if "LOAD" in settings:
            factor = figure(settings.get("FACTOR", "1"), None)
            model.edit("p_delta_loads", identifier(settings["LOAD"]).lower())["factor"] = factor
    elif command == "POINTSPRING":
        _spring(model.edit("springs", name), settings, "", figure)
    elif command == "NONPRISMATICSECTION":
        parts = [identifier(settings[end]) for end in ("STARTSEC", "ENDSEC") if end in settings]
        model.edit("sections", name).setdefault("parts", []).extend(parts)
    elif command == "LINKASSIGN":
        model.edit("links", tuple(words[:2]))
    elif command == "SHELLPROP":
        _update(model.edit("shells", name), command, settings, figure)
    elif len(words) < 2:
        raise ValueError("This line is cut short.")
    else:
        story = identifier(words[1])
        record = model.edit("areas" if command == "AREAASSIGN" else "supports", (story, name))
        record.update(story=story, label=name)
        _update(record, command, settings, figure)
        if command == "POINTASSIGN":
            _spring(record, settings, "SPRING", figure)


def _corners(words: list[str], figure: Figure) -> list[tuple[str, int]]:
    """The points, each with how many stories below the area's own it lies."""
    count = int(figure(words[2], None)) if len(words) > 2 else 0
    if not 0 < count <= len(words) - 3:
        raise ValueError("This line is cut short.")
    points, below = words[3 : 3 + count], words[3 + count : 3 + 2 * count]
    stories = [int(figure(word, None)) for word in below] + [0] * (count - len(below))
    return list(zip(map(identifier, points), stories, strict=True))


def _update(record: Record, command: str, settings: dict[str, str], figure: Figure) -> None:
    names = _TEXTS[command]
    record |= {names[word]: identifier(settings[word]) for word in settings if word in names}
    for word in _THICKNESSES & settings.keys():
        record["thickness"] = figure(settings[word], "length")
    record |= {_MODIFIERS[w]: figure(settings[w], None) for w in settings if w in _MODIFIERS}


def _spring(record: Record, settings: dict[str, str], prefix: str, figure: Figure) -> None:
    for way in ("UX", "UY", "UZ"):
        if prefix + way in settings:
            record[way.lower()] = figure(settings[prefix + way], None)
