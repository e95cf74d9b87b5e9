"""Shafts that are sized together. The reference is each shaft sized alone."""

import numpy as np
import pytest

from shared_engine.elements.shaft import ELEMENT
from shared_engine.elements.shaft.points import mapped
from shared_engine.elements.shaft.request import ShaftRequest
from shared_engine.elements.shaft.settling import Order, settle_shafts
from shared_engine.inputs.accepting import accept_fields
from shared_engine.worksheet.evaluate import quietly
from shared_engine.worksheet.ledger import Depth, Ledger
from shared_engine.worksheet.sheet import Sheet
from tests.shared_engine.elements.shaft.helpers import PLAIN, SPROCKET, WHEEL, random_request

CHANGES = [
    {"speed": 40, "service_factor": 2},
    {"loads": [{**WHEEL, "force_z": 30_000, "force_x": 4000}, SPROCKET]},
    {"loads": [{**WHEEL, "seat": "press_fit"}, SPROCKET]},
    {"material": "42CrMo4"},
    {"hardened": True},
    {"torque_duty": "reversing"},
    {"overload_case": 1},
    {"locating_bearing": "b"},
    {"arrangement": "back_to_back"},
    {"bearing_a.bearing_type": "spherical"},
    {"bearing_a.bearing": "6310"},
    {"bearing_b.bearing": "6208"},
    {"bearing_b.bearing": "6208", "bearing_b.dynamic_rating": 9000},
    {"bearing_b.min_static_safety": 9},
    {"segments": [{"length": 230, "diameter": 45}, {"length": 70, "diameter": 40}]},
]


def order(fields):
    request = ShaftRequest.from_fields(accept_fields(ShaftRequest, fields))
    return Order(Sheet(Ledger((1,), Depth.NOTES), ELEMENT.glossary), request.duty(), request)


@pytest.mark.parametrize(
    "requests",
    [[PLAIN, *(PLAIN | each for each in CHANGES), PLAIN], [random_request(seed) for seed in range(20)]],
    ids=["one change each", "random"],
)
@quietly
def test_a_shaft_does_not_depend_on_those_beside_it(requests):
    orders = [order(each) for each in requests]
    together = settle_shafts(orders)
    assert 1 < len({shaft.problem.likeness for shaft in together}) < len(orders)
    for own, shaft in zip(orders, together, strict=True):
        mapped(np.testing.assert_array_equal, shaft.analysis, settle_shafts([own])[0].analysis)
