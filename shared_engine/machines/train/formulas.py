"""How a ratio is shared among stages, and the room that they need."""

from shared_engine.inputs.units import Count, Millimetres, NewtonMetres, Newtons, Ratio
from shared_engine.machines.train import sources
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import exp, ln, pi, raised, sqrt, square


@formula("i_1", sources.NIEMANN)
def first_of_two(i: Ratio) -> Ratio:
    return 0.8 * raised(i, 2 / 3)


@formula("i_1", sources.RULE_OF_THUMB)
def first_of_three(i: Ratio) -> Ratio:
    return 0.6 * raised(i, 4 / 7)


@formula("i_2", sources.RULE_OF_THUMB)
def second_of_three(i: Ratio) -> Ratio:
    return 1.1 * raised(i, 2 / 7)


@formula("i_k", sources.DERIVED)
def equal_share(i_left: Ratio, k: Count) -> Ratio:
    """Of the ratio that is left, among the k stages that are left. Logarithms keep every k on one code path."""
    return exp(ln(i_left) / k)


@formula("a_min", sources.CLEARANCE)
def clearing_distance(d_a: Millimetres) -> Millimetres:
    """The wheel's tip radius and the next shaft's radius together fill it."""
    return d_a / (2 - 0.4)


@formula("a_min", sources.REAL_SHAFT)
def distance_past_shaft(d_a: Millimetres, d_s: Millimetres) -> Millimetres:
    """With 2 mm between the wheel's tips and the shaft."""
    return (d_a + d_s) / 2 + 2


@formula("d_min", sources.KEYWAY)
def over_keyway(d_s: Millimetres) -> Millimetres:
    return 1.25 * d_s


@formula("d_0", sources.SPACING)
def rough_diameter(T: NewtonMetres, f_s: Ratio) -> Millimetres:
    """At 35 MPa of shear. It only sets out the room along a shaft."""
    return raised(16000 * f_s * T / (35 * pi), 1 / 3)


@formula("d_f", sources.SPACING)
def stiff_diameter(F: Newtons, L: Millimetres) -> Millimetres:
    """A plain steel shaft whose ends slope by 0.001 rad under a force in its middle."""
    return sqrt(sqrt(4 * F * square(L) / (pi * 206000 * 0.001)))


@formula("d_1", sources.SPACING)
def bent_pinion(T: NewtonMetres, L: Millimetres) -> Millimetres:
    """Cut on a shaft of this span, it bends at about 50 MPa."""
    return sqrt(sqrt(170 * T * L))
