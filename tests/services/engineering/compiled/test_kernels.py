"""A kernel gives the same figures as machine code and as plain Python, whatever it is handed."""

import ast
import gc
import inspect
import math
import sys

import numpy as np
import pytest

from services import engine
from services.engineering.checks.loads.rows import extremes
from services.engineering.compiled import behind, kernel, pace
from services.engineering.compiled.kernel import Kernel
from services.engineering.compiled.marks import INNER, Rule
from services.engineering.section.forces import resultant
from services.engineering.section.model import Laws, Section, block, outline_of, steel_curve
from services.engineering.section.strength import moment_strength, solve
from services.model.shapes import Rectangle
from tests.support.shaken import shaken_column
from tests.verification.outlines import shaped_stub
from tests.verification.product import check
from tests.verification.samples import KINDS, whole_column

pytestmark = pytest.mark.skipif(kernel.IS_OFF, reason="nothing is compiled")

SEISMIC = {
    "aci318-19": {"seismic": "special"},
    "is456": {"seismic": "ductile"},
    "en1992": {"seismic": "dch", "parameters": {"q0": 4.5, "t1": 1.0, "tc": 0.5}},
}
BARS = np.array([(x, y, 490.0, 12.5) for x in (-140.0, 140.0) for y in (-190.0, 190.0)])
LAWS = Laws(block(25.5, 0.003, 0.85), steel_curve([(0.0021, 420.0)]))
SECTION = Section(outline_of(Rectangle(400.0, 500.0)), BARS, LAWS, True)


@pytest.fixture(scope="module")
def marked():
    engine.warm_up()
    return [each for each in gc.get_objects() if type(each) in (Kernel, Rule)]


@pytest.fixture
def kernels(marked):
    return [each for each in marked if isinstance(each, Kernel)]


def forget(*cached):
    for name, module in list(sys.modules.items()):
        for own in cached if name.startswith("services.engineering") else ():
            if hasattr(module, own):
                getattr(module, own).cache_clear()


@pytest.fixture
def uncompile(kernels, monkeypatch):
    """From when it is called. With `strictly`, an error is not left to the machine code."""

    def uncompile(strictly=True):
        monkeypatch.setattr(kernel, "IS_OFF", strictly)
        monkeypatch.setattr(Kernel, "_is_ready", lambda *_: False)
        for each in kernels:
            monkeypatch.setattr(each, "_entries", {})
        forget("space_for", "layout_of", "arrangement_of")

    return uncompile


def cases(code):
    few = {"bar_sizes": ["20", "25"], "max_steel_ratio": 0.02}
    for kind in KINDS[::2]:
        column = whole_column(code, kind, seed=3)
        yield column, {"second_order": "included" if kind == "unequal" else "compute"}
    unloaded = [{"combination": "U", "p": 0, "mx": 0, "my": 0, "vx": 0, "vy": 0}]
    yield shaken_column("C") | {"loads": unloaded}, {}
    yield shaken_column("C"), {"mode": "design", **few, **SEISMIC[code]}
    yield shaped_stub(code, "L", count=2), {}


@pytest.mark.parametrize("code", SEISMIC)
def test_every_figure_is_the_same_uncompiled_to_the_last_bit(code, uncompile):
    def everything():
        for column, settings in cases(code):
            found = check(code, column, **settings)
            assessed = engine.assessment_of(found.column, found.result, found.units, found.settings)
            yield repr(found.result), repr(assessed.requirements), assessed.loads.forces.tobytes()

    as_machine_code = list(everything())
    uncompile()
    assert list(everything()) == as_machine_code


def test_no_compiled_function_uses_arithmetic_that_python_rounds_otherwise(marked):
    functions = {*INNER}
    for each in marked:
        functions |= {each.function} if isinstance(each, Kernel) else {*each.versions.values()}
    assert len(functions) > 150
    for function in functions:
        for node in ast.walk(ast.parse(inspect.getsource(function))):
            is_power = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow)
            assert not (is_power and isinstance(node.right, ast.Constant)), f"{function}: square()"
            assert getattr(node, "attr", "") != "hypot", f"{function}: hypot()"


def test_warming_up_leaves_no_kernel_to_compile(kernels):
    for each in set(kernels) - {resultant}:  # which only the others call
        is_for_a_code = each.function.__code__.co_varnames[0] == "code"
        assert len(each._entries) >= (3 if is_for_a_code else 1), each.function


@pytest.mark.parametrize("code", SEISMIC)
def test_machine_code_frees_every_array_that_it_makes(code):
    from numba.core.runtime import _nrt_python, rtsys

    def held():
        for column, settings in cases(code):
            assert check(code, column, **settings).detail
        forget("_yielded", "strengths_of", "space_for", "layout_of", "arrangement_of")
        gc.collect()
        counts = rtsys.get_allocation_stats()
        return counts.mi_alloc - counts.mi_free

    _nrt_python.memsys_enable_stats()
    try:
        assert held() == held()
    finally:
        _nrt_python.memsys_disable_stats()


def test_whole_numbers_do_not_make_later_fractions_whole(kernels, monkeypatch):
    monkeypatch.setattr(solve, "_entries", {})
    squash = 25.5 * (400 * 500 - 4 * 490) + 420 * 4 * 490
    assert solve(SECTION, 1, 0, 0).utilization == pytest.approx(1 / squash)
    assert solve(SECTION, 1.9, 0.0, 0.0).utilization == pytest.approx(1.9 / squash)


def test_an_array_with_gaps_is_not_read_as_one_without():
    values = np.arange(48.0).reshape(8, 6)
    assert extremes(values)[1].tolist() == [42, 43, 44, 45, 46, 47]
    assert extremes(values[::2])[1].tolist() == [36, 37, 38, 39, 40, 41]


def test_what_python_cannot_divide_is_left_to_the_machine_code(uncompile):
    uncompile(strictly=False)
    assert math.isnan(moment_strength(SECTION, 1e5, 0.0, 0.0)[0])


@pytest.mark.parametrize("start", ["raise SystemExit(1)", None], ids=["it dies", "none can start"])
def test_without_its_compiler_a_process_compiles_for_itself(start, monkeypatch):
    from services.engineering.compiled import machine_code

    values = np.arange(12.0).reshape(2, 6)
    monkeypatch.setattr(extremes, "_entries", {})
    monkeypatch.setattr(machine_code, "is_kept", lambda *_: False)
    monkeypatch.setattr(behind, "START", start or "")
    monkeypatch.setattr(sys, "executable", sys.executable if start else "/nowhere/python")
    with pace.at_once() as compiler:
        assert extremes(values)[0].tolist() == [0, 1, 2, 3, 4, 5]
        assert all(done.wait(30) for done in compiler.asked.values())
        assert extremes(values)[1].tolist() == [6, 7, 8, 9, 10, 11]
    assert extremes._entries
