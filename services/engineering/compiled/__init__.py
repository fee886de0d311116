"""How the project compiles its functions, with Numba.

Compiled code is plain Python on floats, arrays and named tuples, and gives the same figures to the
last bit when it runs uncompiled. Dividing by zero there gives NaN, which no check accepts. Set
NUMBA_DISABLE_JIT=1 to step through it in a debugger.

These decorators only mark a function. Numba is imported when a kernel first wants machine code.
"""

import math
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar, cast

from services.engineering.compiled.kernel import Kernel
from services.engineering.compiled.marks import INLINED, INNER, Rule

Function = TypeVar("Function", bound=Callable[..., Any])
Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


def compiled(function: Function) -> Function:
    """A kernel: it runs as machine code when Python calls it, and that code is kept on disk.

    Its annotations give its types. If it fails uncompiled, it is run again, which must do no harm.
    """
    return cast(Function, Kernel(function, nogil=False))


def concurrent(function: Function) -> Function:
    """The same, letting other threads run meanwhile. That pays only for calls of 50 µs or more."""
    return cast(Function, Kernel(function, nogil=True))


def inner(function: Function) -> Function:
    """Run compiled when compiled code calls it, and as it is when Python does."""
    INNER.add(function)
    return function


def inlined(function: Function) -> Function:
    """The same, for a small function in a hot loop."""
    INLINED.add(function)
    return inner(function)


def rule(default: Callable[Arguments, Value]) -> Rule[Arguments, Value]:
    """An `inlined` function that each design code may register its own version of. The version is
    picked by the class of the first argument, the code's named tuple of constants."""
    return Rule(default)


@inlined
def square(x: float) -> float:
    """Python's `x**2` may differ from the compiler's in the last bit, and so may `math.hypot`."""
    return x * x


@inlined
def hypot(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)
