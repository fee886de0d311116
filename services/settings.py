"""The one place that validates a job's settings."""

from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from marshmallow import Schema, ValidationError, fields, post_load, validate

from services.engineering import codes
from services.model.bar_sizes import bar_size
from services.model.building import Building, Column
from services.model.faults import Fault, Refusal, nearest
from services.model.patterns import matches
from services.model.results import HAND_CHECKS
from services.model.settings import (
    METHODS,
    MINIMUM_STEELS,
    MODES,
    PRACTICES,
    SECOND_ORDERS,
    SEISMIC_TYPES,
    STIFFNESSES,
    Settings,
)
from services.model.units import SI, Units

if TYPE_CHECKING:  # it brings in the engineering
    from services.engineering.codes.protocol import Code

SPACINGS = {"si": (75.0, 2000.0), "us": (3.0, 74.0)}  # which no figure lies in both of


class BarName(fields.String):
    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> str:
        try:
            return bar_size(str(value).strip()).name
        except ValueError as error:
            raise ValidationError(str(error)) from None


class Parameters(fields.Dict):
    def _serialize(self, value: Any, attr: Any, obj: Any, **kwargs: Any) -> Any:
        return dict(value)


def described(text: str) -> dict[str, str]:
    return {"description": text}


def spacing(of: str) -> fields.Float:
    return fields.Float(
        allow_none=True,
        validate=validate.Range(SPACINGS["us"][0], SPACINGS["si"][1]),
        metadata=described(f"Between the centres of chosen {of}, in the building's mm or in."),
    )


class SettingsSchema(Schema):
    code = fields.String(required=True, validate=validate.OneOf(codes.NAMES))
    mode = fields.String(
        validate=validate.OneOf(MODES),
        metadata=described("auto, the default, checks given bars and chooses the rest."),
    )
    method = fields.String(
        validate=validate.OneOf(METHODS),
        metadata=described("A hand method that must pass as well as the exact check."),
    )
    limit = fields.Float(
        validate=validate.Range(0.01, 2),
        metadata=described("The largest passing utilization. Default 1."),
    )
    second_order = fields.String(
        validate=validate.OneOf(SECOND_ORDERS),
        metadata=described("included, when the analysis has member slenderness in it."),
    )
    stiffness = fields.String(
        validate=validate.OneOf(STIFFNESSES),
        metadata=described(
            "ACI's EI: 0.4 Ec Ig (gross, the default) or 0.2 Ec Ig + Es Ise (bars)."
        ),
    )
    practice = fields.String(
        validate=validate.OneOf(PRACTICES),
        metadata=described("Cages as an office draws them (the default), or the lightest."),
    )
    max_bar_spacing = spacing("bars")
    max_tie_spacing = spacing("ties")
    minimum_steel = fields.String(
        allow_none=True,
        validate=validate.OneOf(MINIMUM_STEELS),
        metadata=described(
            "The area that the least steel is taken on, where the code has a choice."
        ),
    )
    seismic = fields.String(
        allow_none=True,
        validate=validate.OneOf((*SEISMIC_TYPES, "model", "none")),
        metadata=described(
            "The type of frame, for earthquake rules; or each column's in the model."
        ),
    )
    seismic_combinations = fields.List(
        fields.String(validate=validate.Length(1, 200)),
        allow_none=True,
        validate=validate.Length(1, 200),
        metadata=described("Patterns. Default: those that the model shows to hold an earthquake."),
    )
    bar_sizes = fields.List(
        BarName(),
        allow_none=True,
        validate=validate.Length(1, 16),
        metadata=described("The sizes that bars are chosen from."),
    )
    max_steel_ratio = fields.Float(
        validate=validate.Range(0.002, 0.08, error="Give a fraction from {min} to {max}."),
        metadata=described("The most steel in a chosen layout. Default 0.04."),
    )
    stacks = fields.Boolean(metadata=described("Chosen bars never grow up a stack."))
    max_types = fields.Integer(
        strict=True,
        allow_none=True,
        validate=validate.Range(1, 1000),
        metadata=described("The most chosen layouts for each section size."),
    )
    parameters = Parameters(
        keys=fields.String(),
        values=fields.Float(),
        metadata=described("Overrides of the code's nationally determined parameters."),
    )

    @post_load
    def make(self, data: dict[str, Any], **_: Any) -> Settings:
        if data.get("bar_sizes"):
            names = set(data["bar_sizes"])
            data["bar_sizes"] = tuple(sorted(names, key=lambda name: bar_size(name).diameter))
        if data.get("seismic_combinations"):
            data["seismic_combinations"] = tuple(data["seismic_combinations"])
        data["parameters"] = tuple(sorted(data.get("parameters", {}).items()))
        return Settings(**data)


def field_faults(errors: Mapping[str, Any], known: Collection[str] = ()) -> list[Fault]:
    """From marshmallow's messages. A field that is not `known` is offered the nearest that is."""
    return [
        Fault(text + ("" if name in known else nearest(name, known)), field=name)
        for name, found in errors.items()
        for text in _messages(found)
    ]


def _messages(errors: Any) -> list[str]:
    if isinstance(errors, Mapping):
        return [message for nested in errors.values() for message in _messages(nested)]
    return [str(message) for message in errors]


def read_settings(document: Any) -> Settings:
    """Settings from JSON. Raises Refusal, naming each field at fault."""
    if not isinstance(document, Mapping):
        raise Refusal(Fault('The settings must be an object, such as {"code": "is456"}.'))
    schema = SettingsSchema()
    try:
        settings: Settings = schema.load(document)
    except ValidationError as error:
        raise Refusal(*field_faults(error.messages_dict, schema.fields)) from None
    code = codes.get(settings.code, SI, settings.parameters)
    offered = ["exact", *(method.name for method in code.methods if method.name in HAND_CHECKS)]
    if settings.method not in offered:
        raise Refusal(Fault(f"{code.title} offers {', '.join(offered)}.", field="method"))
    if settings.stiffness != "gross" and code.sway is None:
        raise Refusal(Fault(f"{code.title} has no choice of stiffness.", field="stiffness"))
    if settings.seismic not in (None, "none"):
        require_type(code, None if settings.seismic == "model" else settings.seismic, "seismic")
    return settings


def require_type(code: "Code", type: str | None, field: str, whose: str = "") -> None:
    """That the code has this type of frame, and the parameters that it needs."""
    if code.seismic is None:
        raise Refusal(
            Fault(
                f"{whose}{code.title} has no seismic rules here: use 318-14 or later.", field=field
            )
        )
    if type and type not in code.seismic.types:
        offered = ", ".join(code.seismic.types)
        raise Refusal(
            Fault(f"{whose}{code.seismic.title} has {offered}, and not {type}.", field=field)
        )
    if missing := type and code.seismic.parameters and code.seismic.parameters(type):
        text = "q0 is the basic behaviour factor, t1 the building's period, and tc the spectrum's"
        raise Refusal(
            Fault(f"{whose}{type} needs {', '.join(missing)}: {text}.", field="parameters")
        )


def stored_settings(document: Mapping[str, Any]) -> Settings:
    """A job keeps the settings that it ran with. One from before `practice` chose the lightest."""
    return read_settings({"practice": "lightest", **document})


def require_fit(
    settings: Settings, units: Units, columns: Sequence[Column], names: Collection[str]
) -> None:
    """What can be judged only beside the building, whose combinations have these `names`."""
    require_spacings(settings, units)
    code = codes.get(settings.code, units, settings.parameters)
    own = {column.seismic: column.id for column in reversed(columns) if column.seismic}
    for type, id in own.items() if settings.seismic != "none" else ():
        require_type(code, type, "seismic", f"Column {id} is of type {type}. ")
    if settings.seismic == "model" and code.seismic:
        for modelled in {c.model_seismic for c in columns if not c.seismic} & {*code.seismic.types}:
            require_type(code, modelled, "seismic")
    if faults := [
        Fault(f'No combination matches "{pattern}".', field="seismic_combinations")
        for pattern in settings.seismic_combinations or ()
        if not matches(names, [pattern])
    ]:
        raise Refusal(*faults)


def require_building_fit(settings: Settings, building: Building) -> None:
    lists = {id(column.loads.names): column.loads.names for column in building.columns}
    require_fit(settings, building.units, building.columns, set().union(*lists.values()))


def require_spacings(settings: Settings, units: Units) -> None:
    (least, most), unit = SPACINGS[units.name], units.symbol("length")
    given = {
        "max_bar_spacing": settings.max_bar_spacing,
        "max_tie_spacing": settings.max_tie_spacing,
    }
    if faults := [
        Fault(f"The building is in {unit}: give from {least:g} to {most:g}.", field=name)
        for name, value in given.items()
        if value is not None and not least <= value <= most
    ]:
        raise Refusal(*faults)
