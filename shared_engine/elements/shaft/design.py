"""The shaft worksheet: bearings on offer, size, checks, and the figures for the report."""

from dataclasses import replace

import numpy as np

from shared_engine.elements.bearing.design import SHOWN_FOR_ALTERNATIVES, reject_other_bore
from shared_engine.elements.bearing.rating import describe_bearing
from shared_engine.elements.shaft.drawing import draw_alone, draw_plots
from shared_engine.elements.shaft.duty import ShaftDuty
from shared_engine.elements.shaft.figures import add_figures
from shared_engine.elements.shaft.parts import list_parts
from shared_engine.elements.shaft.rating import Shaft
from shared_engine.elements.shaft.request import SIDES, ShaftOptions, ShaftRequest
from shared_engine.elements.shaft.settling import Order, settle_shafts
from shared_engine.elements.shaft.shelves import arrange
from shared_engine.elements.shaft.supports import bearing_at, glimpse_bearing
from shared_engine.elements.shaft.wording import bearing_part
from shared_engine.elements.shaft.working import show_working
from shared_engine.inputs.messages import Message
from shared_engine.inputs.units import Array
from shared_engine.worksheet.advice import Remedy, advise_if_nothing_passes
from shared_engine.worksheet.selection import select
from shared_engine.worksheet.sheet import Sheet
from shared_engine.worksheet.tables import first_at_least

# A shaft's places and load cases take about as much memory as this many candidates of a selection.
_EFFORT = 256


def design_shaft(sheet: Sheet, request: ShaftRequest) -> None:
    shaft = build_shaft(sheet, request.duty(), request)
    if shaft.sized:
        advise_if_nothing_passes(sheet, lambda check: _remedy(request, check))
    if sheet.recording and not sheet.ledger.rejections and not sheet.ledger.impossible():
        _list_other_bearings(sheet, shaft)
        sheet.draw(*draw_alone(shaft, sheet.ledger.bom), *draw_plots(shaft, sheet.glossary, sheet.ledger.language))


def build_shaft(sheet: Sheet, duty: ShaftDuty, options: ShaftOptions) -> Shaft:
    """Sizes or checks a shaft with its keys and bearings, on a sheet that has the shaft's glossary."""
    sheet.ledger.effort += _EFFORT
    (shaft,) = settle_shafts([Order(sheet, duty, options)])
    write_shaft(sheet, shaft)
    return shaft


def write_shaft(sheet: Sheet, shaft: Shaft) -> None:
    """The checks, values, working and parts list. Drawing and advice are left to the caller."""
    options, analysis = shaft.problem.setup.options, shaft.analysis
    sheet.begin(options)
    parts = [bearing_part(sheet, side) for side in range(2)]
    for part, choice in zip(parts, options.bearings, strict=True):
        part.begin(choice)
    # Settling did this on scrap paper. Here it leaves its refusals and remarks.
    arrange(sheet, parts, options)
    _reject_misfits(sheet, parts, shaft)
    recording = sheet.recording and not sheet.ledger.rejections
    if recording:
        show_working(sheet, shaft)
    sheet.put("mass", shaft.mass)
    if sheet.ledger.stock is not None:
        prices = [
            np.where(analysis.supports.found[side], each.price, np.nan) for side, each in enumerate(shaft.bearings)
        ]
        sheet.put("cost", prices[0] + prices[1])
    if sheet.wants_more:
        add_figures(sheet, shaft)
    shaft.rate_at(sheet, 1.0)
    if recording:
        list_parts(sheet, shaft)


def _reject_misfits(sheet: Sheet, parts: list[Sheet], shaft: Shaft) -> None:
    supports, centres, setup = shaft.analysis.supports, shaft.problem.centres, shaft.problem.setup
    for side, (part, choice) in enumerate(zip(parts, setup.options.bearings, strict=True)):
        journal, listed = supports.journal[side], glimpse_bearing(shaft.problem, side, supports.row[side]).bore
        if shaft.sized and choice.bearing is not None:
            reject_other_bore(part, choice, replace(shaft.bearings[side], bore=listed))
        elif shaft.sized:
            on_offer = np.where(supports.found[side], journal, 0)
            reject_other_bore(part, choice, replace(shaft.bearings[side], bore=on_offer))
        else:
            fix = Message("The shaft's diameter is {diameter} mm at this bearing. Change its segment, or this field.")
            for name, misfit in (
                ("bearing", choice.bearing is not None and ~supports.found[side]),
                ("bore", np.abs(shaft.problem.mounts[side].bore - journal) > 1e-3),
                ("min_bore", shaft.problem.mounts[side].min_bore > journal + 1e-3),
            ):
                part.reject(name, "conflict", misfit, fix, diameter=journal)
    crossed = (supports.position[1] - supports.position[0]) * (centres[1] - centres[0]) <= 0
    fix = Message("The bearings' pressure centres meet. Move the bearings apart, or mount them back to back.")
    sheet.reject("bearing_b_position", "conflict", crossed, fix)


def _list_other_bearings(sheet: Sheet, shaft: Shaft) -> None:
    """Those that would fit the same journal. A tapered one would move the reactions, and so is a design of its own."""
    problem, supports = shaft.problem, shaft.analysis.supports
    for side, shelf in enumerate(problem.setup.arrangement.shelves):
        rows = np.unique(shelf.slots[:, first_at_least(shelf.bores, supports.journal[side] - 1e-3)])
        if len(rows) == 1 or problem.setup.arrangement.facing or not supports.found[side].all():
            continue

        def rate(trial: Sheet, index: Array, side: int = side, rows: Array = rows) -> None:
            bearing = bearing_at(problem, side, rows[index])
            trial.prefer(np.not_equal(rows[index], supports.row[side]))
            describe_bearing(trial, problem.setup.arrangement.shelves[side].source, bearing)
            shaft.check_bearing(trial, side, bearing, 1.0)

        select(bearing_part(sheet, side), len(rows), rate, show=SHOWN_FOR_ALTERNATIVES)


def _remedy(request: ShaftRequest, check: str) -> Remedy:
    part, _, name = check.rpartition(".")
    if part.startswith("load"):
        load = int(part.removeprefix("load")) - 1
        too_long = "width" if request.loads[load].key_length is None else "key_length"
        field = {"key_pressure": "width", "key_length": too_long}.get(name, f"max_{name}")
        return Remedy(f"loads/{load}/{field}", "lengthen_hub" if field == "width" else "ease_limit")
    if name in ("overlap", "critical_speed", "slope"):
        return Remedy("bearing_b_position", "make_room" if name == "overlap" else "shorten_span")
    if name == "speed":
        return Remedy("speed", "slow_down")
    narrowing = [
        f"{side}.{each}" for side in ([part] if part else SIDES) for each in ("bearing", "bore", "bearing_type")
    ]
    if stated := next((field for field in narrowing if field in request.given), None):
        return Remedy(stated, "leave_open")
    return Remedy("loads", "lighten_loads") if part else Remedy("material", "stronger_steel")
