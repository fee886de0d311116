"""A building in JSON."""

from typing import Any

from services.importers.drafts.draft import Claim, Draft
from services.importers.drafts.forces import Kind
from services.importers.files.json_text import parsed
from services.importers.formats.json.loads import LOAD_KEY_SET, PackedLoads, forces_of, packed
from services.importers.values import cells
from services.importers.values.fields import FIELDS, Fields
from services.importers.values.keys import Repeated, marked
from services.importers.values.place import Place
from services.importers.values.quoting import shown
from services.importers.values.spelling import in_system, read_object, unknown_key
from services.model.faults import Refusal
from services.model.units import SYSTEMS, Units

_KEYS = ("name", "units", "defaults", "columns")


def read_json(text: str, place: Place, draft: Draft) -> None:
    building = parsed(text, place, _object)
    if not isinstance(building, dict):
        raise Refusal(place.fault('A building is a JSON object with "units" and "columns".'))
    _check_keys(building, place, draft)
    for word in building:
        if word not in _KEYS:
            draft.fault(place.fault(unknown_key(word, _KEYS), word))
    units = _units(building.get("units"), place, draft)
    if building.get("name") is not None:
        try:
            draft.name = draft.name or cells.name(building["name"])
        except ValueError as error:
            draft.fault(place.fault(str(error), "name"))

    columns = building.get("columns")
    if not isinstance(columns, list) or not columns:
        raise Refusal(place.fault("Expected a list of one or more columns.", "columns"))
    defaults = building.get("defaults")
    shared_loads = _defaults({} if defaults is None else defaults, units, place, draft)
    loaded: list[tuple[str, Place, PackedLoads]] = []
    symbols = {name: units.symbol(f.quantity) for name, f in FIELDS.items() if f.quantity}
    for index, column in enumerate(columns):
        here = place._replace(path=f"columns[{index}]")
        fields, loads = _column(column, units, here, draft)
        id = fields.pop("id", "")
        if not id:
            if isinstance(column, dict):
                draft.fault(here.fault("Each column needs an id.", "id"))
        elif id in draft.members and draft.members[id].listed:
            message = (
                f"The id {shown(id)} is a duplicate of {draft.members[id].place}. "
                "Remove one of them, or give two columns an id each."
            )
            draft.fault(here.fault(message, "id"))
        else:
            draft.give(id, fields, here, units=symbols)
            if loads := loads or shared_loads:
                draft.count_rows(len(loads.names), place)
                loaded.append((id, here._replace(path=f"{here.path}.loads"), loads))
    if loaded and not draft.faults:
        kind = Kind.UNSTATED if draft.options.factors else Kind.COMBINATION
        draft.forces.append(forces_of(loaded, units, kind))
    draft.understood(place, "JSON", "building", "positive")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) == len(pairs) and found.keys() <= LOAD_KEY_SET:  # a load, as most objects are
        return found
    found = marked((word.strip().lower(), value) for word, value in pairs)
    if isinstance(found.get("loads"), list):
        found["loads"] = packed(found["loads"])
    return found


def _check_keys(found: object, place: Place, draft: Draft, prefix: str = "") -> None:
    if isinstance(found, Repeated):
        draft.fault(place.fault("This key is given twice.", prefix + found.word))


def _units(stated: object, place: Place, draft: Draft) -> Units:
    name = draft.options.units if stated is None else stated
    if not isinstance(name, str) or name.strip().lower() not in SYSTEMS:
        message = 'Give "units": "si" (mm, kN, MPa) or "us" (in, kip, ksi).'
        raise Refusal(place.fault(message, "units", "units" if stated is None else None))
    units = SYSTEMS[name.strip().lower()]
    draft.claim(Claim.JSON, units)
    return units


def _defaults(given: object, units: Units, place: Place, draft: Draft) -> PackedLoads | None:
    place = place._replace(path="defaults")
    fields, loads = _column(given, units, place, draft)
    if "id" in fields:
        draft.fault(place.fault("An id cannot have a default.", "id"))
    draft.file_defaults[place.file] = fields
    return loads


def _column(
    given: object, units: Units, place: Place, draft: Draft
) -> tuple[Fields, PackedLoads | None]:
    def complain(path: str, message: str) -> None:
        id = given.get("id") if isinstance(given, dict) else None
        draft.fault(place.fault(f"{message} (Column {shown(id)})" if id else message, path))

    if not isinstance(given, dict):
        complain("", f"Expected an object, not {shown(given)}.")
        return {}, None
    _check_keys(given, place, draft)
    for word in ("bars", "ties"):
        _check_keys(given.get(word), place, draft, f"{word}.")
    loads = given.pop("loads", None)
    fields = read_object(given, in_system(units), complain)
    if isinstance(loads, PackedLoads):
        for path, message in loads.faults:
            complain(path, message)
        return fields, loads
    if loads is not None:
        complain("loads", f"Expected a list of loads, not {shown(loads)}.")
    return fields, None
