"""A function that Python calls as machine code, or as it is until that is ready."""

import os
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property, update_wrapper
from operator import attrgetter
from typing import Any, get_args, get_origin

import numpy as np
from numpy.typing import NDArray

from services.engineering.compiled.pace import PACE

IS_OFF = os.environ.get("NUMBA_DISABLE_JIT", "0") != "0"
# In which kernels are compiled. The heart of the solver is most of an uncompiled run's time, and
# the designer, which comes last, most of the compiler's.
TURNS = ("section.forces", "section.strength", "section.worst", "cage", "checks", "")


class Kernel:
    def __init__(self, function: Callable[..., Any], nogil: bool) -> None:
        update_wrapper(self, function)
        self.function, self.nogil = function, nogil
        self._entries: dict[Hashable, Callable[..., Any]] = {}

    def __reduce__(self) -> str:
        return self.function.__name__

    @cached_property
    def hints(self) -> list[Any]:
        return [hint for name, hint in self.function.__annotations__.items() if name != "return"]

    @cached_property
    def _probes(self) -> list[tuple[int, Callable[[Any], Hashable]]]:
        paths = ([path[1:] for path in _unsaid(hint)] for hint in self.hints)
        return [(place, attrgetter(*own)) for place, own in enumerate(paths) if own]

    def __call__(self, *arguments: Any) -> Any:
        """Numba would work out the type of every field at each call, which takes longer than most
        kernels do. Here only what the annotations leave unsaid is looked at."""
        kind = tuple([probe(arguments[place]) for place, probe in self._probes])
        if entry := self._entries.get(kind):
            return entry(*arguments)
        with PACE.slowed():
            if IS_OFF or not self._is_ready(kind, arguments):
                try:
                    with np.errstate(divide="raise", over="raise", invalid="raise"):
                        return _plain(self.function(*arguments))
                except (ArithmeticError, ValueError):  # where machine code goes on with a NaN
                    if IS_OFF:
                        raise
            from services.engineering.compiled import machine_code

            signature = machine_code.signature_of(self, arguments)
            if not machine_code.is_kept(self, signature):
                PACE.announce()
            entry = self._entries[kind] = machine_code.entry_of(self, signature)
        return entry(*arguments)

    def _is_ready(self, kind: Hashable, arguments: tuple[Any, ...]) -> bool:
        """Or else it is left to the compiler behind, if there is one."""
        if (behind := PACE.behind) is None:
            return True
        if done := behind.asked.get((self, kind)):
            return done.is_set()
        from services.engineering.compiled import machine_code

        signature = machine_code.signature_of(self, arguments)
        if machine_code.is_kept(self, signature):
            return True
        PACE.announce()
        return behind.ask((self, kind), _turn(self), (self, signature)).is_set()


def _turn(kernel: Kernel) -> int:
    own = kernel.function.__module__
    return next(turn for turn, part in enumerate(TURNS) if part in own)


def is_array(hint: Any) -> bool:
    return get_origin(hint) in (np.ndarray, NDArray)


def _unsaid(hint: Any) -> Iterator[str]:
    """The attributes that tell a design code's class, and each array's type."""
    if hint is Any:
        yield ".__class__"
    elif is_array(hint):
        yield from (".dtype.num", ".ndim", ".flags.c_contiguous")
    elif hasattr(hint, "_fields"):
        for name, own in hint.__annotations__.items():
            yield from (f".{name}{path}" for path in _unsaid(own))
    elif get_origin(hint) is tuple:
        assert not any(path for own in get_args(hint) for path in _unsaid(own)), hint
    else:
        assert hint in (float, int, bool), hint


def _plain(value: Any) -> Any:
    """With Python's own numbers for NumPy's, as machine code returns them."""
    if isinstance(value, tuple):
        return tuple.__new__(type(value), map(_plain, value))
    return value.item() if isinstance(value, np.generic) else value
