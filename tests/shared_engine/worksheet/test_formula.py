import numpy as np
import pytest

from shared_engine.inputs.units import Kilograms, Newtons, Radians
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import GRAVITY, cube, raised, sin, square
from shared_engine.worksheet.sources import STATICS


@formula("F", STATICS)
def downhill_force(m: Kilograms, alpha: Radians) -> Newtons:
    """A docstring is no part of the equation."""
    return m * GRAVITY * sin(alpha)


def test_the_equation_is_the_functions_own_expression():
    assert downhill_force.equation == "F = m * 9.80665 * sin(alpha)"
    assert downhill_force.units == {"m": "kg", "alpha": "rad", "return": "N"}
    assert downhill_force(np.array([1.0, 2.0]), np.pi / 2).tolist() == [9.80665, 19.6133]


def test_powers_are_printed_as_powers():
    @formula("F", STATICS)
    def odd_force(m: Kilograms) -> Newtons:
        return raised(square(m + GRAVITY), 1 / 3) / cube(m)

    assert odd_force.equation == "F = ((m + 9.80665) ** 2) ** (1 / 3) / m ** 3"


def test_a_formula_that_could_not_be_printed_whole_is_refused():
    @formula("F", STATICS)
    def in_two_steps(m: Kilograms) -> Newtons:
        doubled = 2 * m
        return doubled * GRAVITY

    @formula("F", STATICS)
    def through_a_helper(m: Kilograms) -> Newtons:
        return downhill_force(m, 1.0)

    with pytest.raises(TypeError, match="single return"):
        _ = in_two_steps.equation
    with pytest.raises(TypeError, match="downhill_force"):
        _ = through_a_helper.equation
