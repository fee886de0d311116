"""The design codes. Each package offers `build(name, units, parameters) -> Code`."""

from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING

from services.model.faults import Fault, Refusal, nearest
from services.model.units import Units

if TYPE_CHECKING:  # the packages are imported when first used
    from services.engineering.codes.protocol import Code

PACKAGES = {
    "aci318": ("aci318-19", "aci318-25", "aci318-14", "aci318-02", "aci318-99"),
    "is456": ("is456",),
    "en1992": ("en1992", "en1992-uk"),
}
NAMES = tuple(name for names in PACKAGES.values() for name in names)


@lru_cache(maxsize=64)
def get(name: str, units: Units, parameters: tuple[tuple[str, float], ...] = ()) -> "Code":
    """The code of that name. Raises Refusal for a parameter that it does not have or accept."""
    package = next(package for package, names in PACKAGES.items() if name in names)
    code: Code = import_module(f"{__name__}.{package}").build(name, units, dict(parameters))
    for key, _ in parameters:
        if key not in code.parameters:
            message = f'{code.title} has no parameter "{key}".{nearest(key, code.parameters)}'
            raise Refusal(Fault(message, field="parameters"))
    return code
