"""What compiled code may call."""

from collections.abc import Callable
from functools import update_wrapper
from typing import Any, Generic, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Function = TypeVar("Function", bound=Callable[..., Any])

INNER: set[Callable[..., Any]] = set()
INLINED: set[Callable[..., Any]] = set()


class Rule(Generic[Arguments, Value]):
    def __init__(self, default: Callable[Arguments, Value]) -> None:
        update_wrapper(self, default)
        self.default = default
        self.versions: dict[type, Callable[..., Value]] = {}

    def register(self, constants: type) -> Callable[[Function], Function]:
        def keep(version: Function) -> Function:
            self.versions[constants] = version
            return version

        return keep

    def __call__(self, *arguments: Arguments.args, **named: Arguments.kwargs) -> Value:
        return self.versions.get(type(arguments[0]), self.default)(*arguments, **named)
