"""The marked functions, as Numba sees them."""

import hashlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Annotated, Any, get_args, get_origin

import numba
from numba import types
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import lower_builtin, models, register_model, type_callable, typeof_impl

from services.engineering.compiled.cache import has, keep_on_disk
from services.engineering.compiled.kernel import Kernel, is_array
from services.engineering.compiled.marks import INLINED, INNER, Rule
from services.engineering.working import unnoted

# Light optimization compiles in half the time, and these small loops run no slower for it.
os.environ.setdefault("NUMBA_OPT", "1")
os.environ.setdefault("NUMBA_LOOP_VECTORIZE", "0")
numba.config.reload_config()

SOLVER = ("compiled/*.py", "section/*.py")
ENGINEERING = ("**/*.py", "../model/*.py")
NUMBERS = {float: types.float64, int: types.intp, bool: types.boolean}

Signature = tuple[Any, ...]

# In compiled code, too, `unnoted` is just its third argument.
type_callable(unnoted)(lambda _: lambda symbol, formula, value, quantity=None, clause=None: value)
lower_builtin(unnoted, types.VarArg(types.Any))(lambda context, builder, signature, args: args[2])


def signature_of(kernel: Kernel, arguments: tuple[Any, ...]) -> Signature:
    return tuple(_type_of(*each) for each in zip(kernel.hints, arguments, strict=True))


def _type_of(hint: Any, value: Any) -> Any:
    """As it is annotated, so that an int may be given for a float."""
    hint = get_args(hint)[0] if get_origin(hint) is Annotated else hint
    if hint in NUMBERS:
        return NUMBERS[hint]
    if not isinstance(value, tuple):  # an array
        found = numba.typeof(value)
        return found.copy(readonly=False, layout="C" if value.flags.c_contiguous else "A")
    named = None if get_origin(hint) is tuple else type(value)
    hints = named.__annotations__.values() if named else get_args(hint)
    fields = [_type_of(*each) for each in zip(hints, value, strict=True)]
    return types.BaseTuple.from_types(fields, named)


def is_kept(kernel: Kernel, signature: Signature) -> bool:
    with global_compiler_lock:
        return has(_dispatcher(kernel), signature)


def entry_of(kernel: Kernel, signature: Signature) -> Callable[..., Any]:
    """Loaded from the cache, or else compiled and put there."""
    with global_compiler_lock:
        entry: Callable[..., Any] = _dispatcher(kernel).compile(signature)
        return entry


def _is_solver(kernel: Kernel) -> bool:
    return kernel.function.__module__.startswith("services.engineering.section.")


@cache
def _fingerprint(patterns: tuple[str, ...]) -> str:
    folder = Path(__file__).parents[1]
    paths = sorted(path for pattern in patterns for path in folder.glob(pattern))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:10]


@cache
def _dispatcher(kernel: Kernel) -> Any:
    """Numba's cache notices a change to a function's own file, but not to the files of the
    functions that it calls. With their fingerprint in the cached name, stale code is never loaded.
    """
    function = kernel.function
    function.__qualname__ += f"_{_fingerprint(SOLVER if _is_solver(kernel) else ENGINEERING)}"
    dispatcher = _jit(function, nogil=kernel.nogil)
    keep_on_disk(dispatcher, function)
    return dispatcher


@cache
def _inner(function: Callable[..., Any]) -> Any:
    is_small = function in INLINED or function not in INNER  # as a rule's version is
    return _jit(function, no_cpython_wrapper=True, forceinline=is_small)


def _jit(function: Callable[..., Any], **options: Any) -> Any:
    options |= {"no_cfunc_wrapper": True, "_nrt": owns_arrays(function)}
    return numba.njit(error_model="numpy", **options)(function)


def owns_arrays(function: Callable[..., Any]) -> bool:
    """Whether it makes an array, is returned one, or returns one. Any other only borrows its
    caller's, and need not count references to them, which slows it and its compiling."""
    names = function.__code__.co_names
    called = [function, *(function.__globals__.get(name) for name in names)]
    returned = (getattr(each, "__annotations__", {}).get("return") for each in called)
    return "np" in names or "copy" in names or any(map(_holds_array, returned))


def _holds_array(hint: Any) -> bool:
    parts = hint.__annotations__.values() if hasattr(hint, "_fields") else get_args(hint)
    return is_array(hint) or any(map(_holds_array, parts))


class Callee(types.Callable, types.Dummy):
    """The type of an inner function or a rule. With Numba's own, each would be compiled again for
    every constant argument, and for every set of its callers' options."""

    def __init__(self, marked: Any) -> None:
        self.marked = marked
        super().__init__(f"{marked.__module__}.{marked.__name__}")

    def version(self, arguments: Signature) -> Any:
        own = self.marked
        if isinstance(own, Rule):
            own = own.versions.get(arguments[0].instance_class, own.default)
        return _inner(own)

    def get_call_type(self, context: Any, arguments: Signature, named: Any) -> Any:
        arguments = tuple(map(types.unliteral, arguments))
        return types.Dispatcher(self.version(arguments)).get_call_type(context, arguments, named)

    def get_impl_key(self, signature: Any) -> Any:
        return self.version(signature.args).get_overload(signature.args)

    def get_call_signatures(self) -> Any:
        return [], True


register_model(Callee)(models.OpaqueModel)
typeof_impl.register(Kernel)(lambda kernel, _: types.Dispatcher(_dispatcher(kernel)))
typeof_impl.register(Rule)(lambda rule, _: Callee(rule))
typeof_impl.register(FunctionType)(lambda own, _: Callee(own) if own in INNER else None)
