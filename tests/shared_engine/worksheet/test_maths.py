"""A scalar must give the bits of an array. The reference is NumPy on a long array."""

import ast
from pathlib import Path

import numpy as np
import pytest

import shared_engine
from shared_engine.worksheet import maths
from shared_engine.worksheet.evaluate import quietly

ODD = [0.0, 1.0, -1.0, 2.0, 0.5, np.nan, np.inf, -np.inf]
TAKING_TWO = ("maximum", "minimum", "raised")
TAKING_ONE = sorted({*maths.__all__, "square", "cube"} - {*TAKING_TWO, "GRAVITY", "pi", "where", "clip"})


def numbers(seed):
    random = np.random.default_rng(seed)
    return np.concatenate([random.choice(ODD, 300), random.uniform(-1, 1, 1000), random.lognormal(0, 3, 3000)])


@pytest.mark.parametrize("name", [*TAKING_ONE, *TAKING_TWO])
@quietly
def test_a_function_of_scalars_equals_that_of_arrays(name):
    function, columns = getattr(maths, name), [numbers(seed) for seed in range(1 + (name in TAKING_TWO))]
    if name == "raised":
        # NumPy takes a single exponent of -1, 0.5 or 2 by a way of its own, for a scalar and for an array alike.
        columns[1] = columns[1] + 0.1
    found = [function(*each) for each in zip(*columns, strict=True)]
    assert {type(each) for each in found} == {np.float64}
    np.testing.assert_array_equal(found, function(*columns))


def test_where_keeps_the_shape_of_its_condition_and_whole_numbers_whole():
    assert (maths.where(np.True_, 1.0, 2), maths.where(False, 1.0, np.float64(2))) == (1, 2)
    assert maths.where(np.array([[True]]), 1.0, 2.0).shape == (1, 1)
    assert maths.where(True, 1, 2).dtype.kind == maths.maximum(1, 2).dtype.kind == "i"


@pytest.mark.parametrize("package", ["elements/gear", "machines"])
def test_code_that_meets_scalars_does_without_the_power_operator(package):
    files = list((Path(shared_engine.__file__).parent / package).rglob("*.py"))
    assert files
    trees = {path.name + path.parent.name: ast.parse(path.read_text("utf-8")) for path in files}
    assert [name for name, tree in trees.items() if any(isinstance(node, ast.Pow) for node in ast.walk(tree))] == []
