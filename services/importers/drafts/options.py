"""The import options: what the user says about the files."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from marshmallow import Schema, ValidationError, fields, post_load, pre_load, validate

from services.importers.values import cells
from services.importers.values.cells import Decimal
from services.importers.values.fields import BEAM_FIELDS, FIELDS, LOAD_KEYS
from services.importers.values.limits import MAX_FAULTS
from services.importers.values.measures import force_and_length, measure
from services.importers.values.quoting import printable, shown
from services.importers.values.spelling import unknown_key
from services.model.faults import Fault, Refusal
from services.model.units import SYSTEMS, Quantity, Units

MAPPABLE = tuple(dict.fromkeys([*FIELDS, *LOAD_KEYS, *BEAM_FIELDS]))
MAX_FACTOR = 100
MAX_PATTERNS = 5000
MAX_OVERRIDES = 1000


@dataclass(frozen=True)
class Override:
    set: Mapping[str, Any]  # read once the units are known
    match: str | None = None
    # These two are exact, where a pattern may also fit another column's label, story or section.
    ids: tuple[str, ...] = ()
    label: str | None = None
    is_kept: bool = False  # from an earlier version of the building, so it may match nothing now


@dataclass(frozen=True)
class ImportOptions:
    name: str | None = None
    units: str | None = None  # "si", "us", or a force and a length: "tonf,m"
    defaults: Mapping[str, Any] = field(default_factory=dict)  # read once the units are known
    compression: Literal["positive", "negative"] | None = None
    combinations: tuple[str, ...] = ()
    factors: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    mapping: Mapping[str, str] = field(default_factory=dict)
    omit: tuple[str, ...] = ()
    decimal: Decimal | None = None
    encoding: str | None = None
    overrides: tuple[Override, ...] = ()
    read_sheets: tuple[str, ...] = ()

    @property
    def named_units(self) -> dict[Quantity, str]:
        """The unit of each quantity, if `units` names a force and a length."""
        return force_and_length(self.units) if self.units and self.units not in SYSTEMS else {}

    @property
    def system(self) -> Units | None:
        named = self.named_units
        return measure(named["force"], "force").system if named else SYSTEMS.get(self.units or "")


class _Name(fields.String):
    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        try:
            return cells.name(value)
        except ValueError as error:
            raise ValidationError(str(error)) from None


class _Factor(fields.Float):
    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> float:
        try:
            return cells.number(value)
        except ValueError as error:
            raise ValidationError(str(error)) from None


def _mappable(name: str) -> None:
    if name.lower() not in MAPPABLE:
        raise ValidationError(unknown_key(name, MAPPABLE))


def _text_encoding(name: str) -> None:
    try:
        bytes(range(256)).decode(name, errors="replace")
    except (LookupError, ValueError):
        raise ValidationError(f"{shown(name)} is not an encoding, such as cp1251.") from None


def _units(text: str) -> None:
    try:
        if text not in SYSTEMS:
            force_and_length(text)
    except ValueError as error:
        raise ValidationError(str(error)) from None


def _in_lower_case(given: dict[str, Any], option: str) -> dict[str, Any]:
    """A field's name has no case, so `fc` and `Fc` must not say two things."""
    found: dict[str, Any] = {}
    for name, value in given.get(option, {}).items():
        if found.setdefault(name.lower(), value) is not value and found[name.lower()] != value:
            raise ValidationError(f"{shown(name)} is given twice, with different values.", option)
    return found


def _about(description: str) -> dict[str, Any]:
    return {"metadata": {"description": description}}


_NOT_EMPTY = validate.Length(min=1, error="Must not be empty.")
_FEW = validate.Length(max=MAX_PATTERNS)


class OverrideSchema(Schema):
    match = _Name(
        allow_none=True,
        validate=_NOT_EMPTY,
        **_about("An id, label, story or section name, with * and ?. Default: every column."),
    )
    ids = fields.List(
        _Name(validate=_NOT_EMPTY), validate=_NOT_EMPTY, **_about("Or just these columns.")
    )
    label = _Name(validate=_NOT_EMPTY, **_about("Or just the stack of this label."))
    set = fields.Dict(
        keys=_Name(),
        required=True,
        validate=_NOT_EMPTY,
        **_about("Fields of a column, in the building's units. Null clears one."),
    )

    @post_load
    def _override(self, given: dict[str, Any], **_: Any) -> Override:
        fields = _in_lower_case(given, "set")
        if sum(bool(given.get(name)) for name in ("match", "ids", "label")) > 1:
            raise ValidationError("Give one of `match`, `ids` and `label`.")
        return Override(fields, given.get("match"), tuple(given.get("ids", ())), given.get("label"))


class OptionsSchema(Schema):
    name = _Name(**_about("The building's name."))
    units = fields.String(
        validate=_units,
        **_about("For tables that state none: si, us, or a force and a length such as tonf,m."),
    )
    defaults = fields.Dict(
        keys=_Name(), **_about("Fills what a column leaves out, in the building's units.")
    )
    compression = fields.String(
        validate=validate.OneOf(["positive", "negative"]),
        **_about("The sign of compression in plain tables."),
    )
    combinations = fields.List(
        _Name(validate=_NOT_EMPTY), validate=_FEW, **_about("Names to use, with * and ?.")
    )
    factors = fields.Dict(
        keys=_Name(validate=_NOT_EMPTY),
        values=fields.Dict(
            keys=_Name(validate=_NOT_EMPTY),
            values=_Factor(validate=validate.Range(-MAX_FACTOR, MAX_FACTOR)),
            validate=_NOT_EMPTY,
        ),
        validate=_FEW,
        **_about('Combinations to form from load cases: {"U1": {"Dead": 1.2, "Live": 1.6}}.'),
    )
    mapping = fields.Dict(
        keys=_Name(validate=_mappable),
        values=_Name(),
        **_about('The header that holds a field in plain tables; "" if none does.'),
    )
    omit = fields.List(
        _Name(validate=_NOT_EMPTY),
        validate=_FEW,
        **_about("Members to leave out, by id, label, story or section name, with * and ?."),
    )
    decimal = fields.String(
        validate=validate.OneOf(["point", "comma"]),
        **_about("The decimal mark, for tables whose numbers do not show it."),
    )
    encoding = _Name(
        validate=_text_encoding,
        **_about("The code page of text that is not Unicode. Default cp1252."),
    )
    overrides = fields.List(
        fields.Nested(OverrideSchema),
        validate=validate.Length(max=MAX_OVERRIDES),
        **_about("Overrules what the files say of a column. A later entry wins."),
    )
    read_sheets = fields.List(
        _Name(validate=_NOT_EMPTY),
        validate=_FEW,
        **_about("The sheets to read from a workbook, with * and ?. Default: all."),
    )

    @pre_load
    def _known_keys(self, given: Any, **_: Any) -> Any:
        if not isinstance(given, dict):
            raise ValidationError("The options must be a JSON object.")
        if unknown := [word for word in given if word not in self.fields]:
            raise ValidationError({word: [unknown_key(word, self.fields)] for word in unknown})
        return {word: value for word, value in given.items() if value not in (None, "")}

    @post_load
    def _options(self, given: dict[str, Any], **_: Any) -> ImportOptions:
        for word in ("combinations", "omit", "overrides", "read_sheets"):
            given[word] = tuple(given.get(word, ()))
        for word in ("defaults", "mapping"):
            given[word] = _in_lower_case(given, word)
        return ImportOptions(**given)


def read_options(given: object) -> ImportOptions:
    try:
        options: ImportOptions = OptionsSchema().load(given)  # type: ignore[arg-type]
    except ValidationError as error:
        raise Refusal(*list(_faults(error.messages, ()))[:MAX_FAULTS]) from None
    return options


def _faults(messages: Any, path: tuple[str, ...]) -> Iterator[Fault]:
    if isinstance(messages, dict):
        for word, inner in messages.items():
            silent = word == "_schema" or (len(path) > 1 and word in ("key", "value"))
            yield from _faults(inner, path if silent else (*path, printable(str(word))))
        return
    option = path[0] if path and path[0] in OptionsSchema().fields else None
    for message in messages:
        yield Fault(message, field=".".join(path) or "options", option=option)
