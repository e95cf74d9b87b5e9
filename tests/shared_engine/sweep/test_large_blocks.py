"""A large block takes shortcuts. The references are blocks that are too small for any, and single designs."""

from collections import defaultdict

import numpy as np
import pytest

from shared_engine import design
from shared_engine.elements.gear.request import GearRequest
from shared_engine.registry import ELEMENTS
from shared_engine.sweep.accept import accept_search
from shared_engine.sweep.exhaustive.chunks import plan
from shared_engine.sweep.exhaustive.tiling import Tiling
from shared_engine.sweep.grid import Block
from shared_engine.sweep.judging import judge
from shared_engine.worksheet.evaluate import quietly

SMALL = 400
WINCH = {"motor_speed": 1450, "lift_height": 15_000}
GEAR = {"pinion_speed": 960, "pinion_teeth": 21}
WEBBED = {"web_width_ratio": 0.4, "rim_thickness_ratio": 4}


def span(low, high, count):
    return {"from": low, "to": high, "count": count}


HOISTING = {"lift_speed": span(0.1, 0.8, 8), "load": span(3000, 90_000, 100), "fs": span(1, 2, 5)}


def accepted(kind, base, vary, *names):
    objectives = [{"minimise": name} for name in ("mass", *names)]
    return accept_search(ELEMENTS[kind], {"base": base, "vary": vary, "objectives": objectives})


@quietly
def figures(search, block):
    """For each point: whether it is impossible or fails, its named values, and every check's utilisation."""
    ledger, named = judge(search, block.fields(), block.shape)
    impossible, found = ledger.impossible(), defaultdict(lambda: np.nan, named)
    # A sweep passes the critical speed on a quick bound, which is no figure to compare.
    for check in (each for each in ledger.checks if not each.id.endswith("critical_speed")):
        found[check.id] = np.where(check.when, check.utilisation(), found[check.id])
    found["failed"] = ledger.failed()
    table = {name: np.where(impossible, np.nan, each) for name, each in found.items()}
    return {name: np.broadcast_to(each, block.shape).ravel() for name, each in table.items()}


def assert_equals_its_pieces(search):
    whole = Tiling(search.grid, search.grid.shape).block(0)
    found, indices = figures(search, whole), whole.indices_at(np.arange(search.grid.size))
    assert np.isfinite(found["mass"]).any()
    for start in range(0, search.grid.size, SMALL):
        piece = figures(search, Block(search.grid, list(indices[:, start : start + SMALL])))
        for name in found.keys() | piece.keys():
            own = found[name][start : start + SMALL] if name in found else np.nan
            np.testing.assert_array_equal(own, piece.get(name, np.nan), err_msg=name)
    return found, whole


@pytest.mark.parametrize(
    "base",
    [
        WINCH,
        {**WINCH, "helix_angle": 15, "shaft2.bearing_a.bearing_type": "tapered", "pinion_teeth": 19},
        {**WINCH, "stage1.kind": "belt", "material": "42CrMo4"},
    ],
    ids=["spur", "helical", "belt and soft steel"],
)
def test_a_block_of_winches(base):
    search = accepted("winch", base, HOISTING)
    found, whole = assert_equals_its_pieces(search)
    places = np.random.default_rng(1).choice(np.flatnonzero(np.isfinite(found["mass"])), 5)
    for place, point in zip(places, search.grid.points(whole.positions(places)), strict=True):
        single = design("winch", base | point)
        assert single["values"]["mass"]["value"] == found["mass"][place]
        for check in (each for each in single["checks"] if not each["id"].endswith("critical_speed")):
            assert check["utilisation"] == found[check["id"]][place], check["id"]


def test_a_block_of_shafts_whose_bearing_passes_a_load():
    loads = [
        {"position": 80, "force_z": 2800, "force_x": 700, "offset_y": 125},
        {"position": 270, "takes_torque": True},
    ]
    vary = {"bearing_b_position": span(150, 450, 60), "speed": span(100, 1500, 10), "fs": [1, 2]}
    assert_equals_its_pieces(accepted("shaft", {"bearing_a_position": 0, "loads": loads}, vary))


def test_a_value_of_the_mesh_can_be_asked_for():
    found, _ = assert_equals_its_pieces(accepted("winch", WINCH, HOISTING, "stage2.pinion_form_factor"))
    assert np.isfinite(found["stage2.pinion_form_factor"]).all()


def test_a_block_with_teeth_that_cannot_be_made():
    vary = {"ratio": span(0.4, 4, 1500), "power": [1, 5, 9]}
    found, _ = assert_equals_its_pieces(accepted("gear", {**GEAR, "module": 4, "wheel_shift": -0.6}, vary))
    assert np.isnan(found["mass"]).any()


def test_repeated_teeth_on_a_given_centre_distance():
    vary = {"ratio": span(2, 6, 1600), "power": [3, 30]}
    assert_equals_its_pieces(accepted("gear", {**GEAR, "centre_distance": 160}, vary))


WITH_A_DEFAULT = [name for name, spec in GearRequest.declared().items() if spec.vectorised and spec.default is not None]


@pytest.mark.parametrize("name", [*WITH_A_DEFAULT, *WEBBED, "pinion_shift", "backlash", "contact_limit"])
def test_repeated_teeth_beside_an_axis_of_any_other_field(name):
    spec = GearRequest.declared()[name]
    usual = {**WEBBED, "contact_limit": 1200}.get(name) or spec.default or 0.1
    values = [usual, usual + 1 if spec.form == "count" else usual * 1.1 if usual * 1.1 <= spec.high else usual * 0.9]
    base = {field: value for field, value in (GEAR | WEBBED | {"power": 30}).items() if field != name}
    assert_equals_its_pieces(accepted("gear", base, {"ratio": span(2, 6, 1600), name: values}))


def test_the_axis_that_changes_the_number_of_stages_is_cut_first():
    """A tenth of the speed needs at least one more stage."""
    vary = {"load": span(5000, 9000, 100), "lift_speed": span(0.08, 0.8, 10), "fs": span(1, 2, 200)}
    loads, speeds, factors = plan(accepted("winch", WINCH | {"drum_diameter": 300}, vary)).tile
    assert speeds == 1 < min(loads, factors)
