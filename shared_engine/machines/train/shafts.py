"""The shafts of a train, each with its keys and bearings. They are numbered from the input on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby

import numpy as np

from shared_engine.elements import shaft as shaft_element
from shared_engine.elements.shaft.design import write_shaft
from shared_engine.elements.shaft.duty import ShaftDuty
from shared_engine.elements.shaft.rating import Shaft
from shared_engine.elements.shaft.request import SIDES, ShaftOptions
from shared_engine.elements.shaft.settling import Order, settle_shafts
from shared_engine.elements.shaft.wording import load_part
from shared_engine.inputs.fields import Fields
from shared_engine.inputs.messages import Message
from shared_engine.inputs.units import Mask, Number
from shared_engine.machines.train import formulas
from shared_engine.machines.train.loading import Drum, Junction, Loading
from shared_engine.machines.train.placing import reject_fouled_drum
from shared_engine.machines.train.remedies import remedy_for
from shared_engine.machines.train.sizing import SizedStage
from shared_engine.machines.train.spacing import Lane, Spacing
from shared_engine.worksheet.advice import advise_if_nothing_passes
from shared_engine.worksheet.glossary import load_glossary
from shared_engine.worksheet.ledger import Entry, both, either
from shared_engine.worksheet.maths import minimum
from shared_engine.worksheet.sheet import Sheet

POSITIONS = ("bearing_b_position", "load1.position", "load2.position", "load3.position")
_OF_THE_MACHINE = ("bearing_life", "axial_gap", "design_shafts", "falls", "drum_width", "drum_drive", "stage")
_STURDY_UP_TO = 200
_EFFORT_OF_SIZING, _EFFORT_OF_A_SHAFT = 22, 6
_SHAFT, _TRAIN = shaft_element.ELEMENT.glossary, load_glossary("shared_engine.machines.train")
# The train rewords those of a shaft's notes that name a field which a machine does not take.
_WORDING = replace(_SHAFT, notes={**_SHAFT.notes, **_TRAIN.notes})


@dataclass(frozen=True)
class ShaftPlan:
    """What a machine asks of its shafts."""

    given: Fields
    """The machine's whole request."""
    shared: Fields
    """Options for every shaft."""
    service_factor: Number
    """For a shaft that carries no wheel."""

    def own(self, number: int) -> Fields:
        prefix = f"shaft{number}."
        return {name.removeprefix(prefix): value for name, value in self.given.items() if name.startswith(prefix)}

    def sheet(self, whole: Sheet, number: int, when: Mask = True) -> Sheet:
        def blame(name: str) -> str:
            return name if name.startswith(_OF_THE_MACHINE) else f"shaft{number}.{name}"

        return whole.part(f"shaft{number}", _WORDING, when, blame)


@dataclass(frozen=True)
class TrainShaft:
    """Where the number of stages varies, one number has several of these, each for some of the points."""

    number: int
    junction: Junction
    sheet: Sheet
    duty: ShaftDuty
    shaft: Shaft


@dataclass(frozen=True)
class Shafting:
    shafts: Sequence[TrainShaft] = ()
    lanes: Mapping[int, Lane] = field(default_factory=dict)


def design_shafts(
    sheet: Sheet, stages: Sequence[SizedStage], plan: ShaftPlan, drum: Drum | None = None, *, ends_open: bool = False
) -> Shafting:
    """With `ends_open` too little is known of what the last shaft carries, and it is left out."""
    spacing = Spacing(plan.given.get("axial_gap"))
    lanes = spacing.lanes(stages)
    wanted: list[tuple[int, Junction, Order]] = []
    overhung: list[Mask] = []
    number = 0
    for alike in _junctions(stages, drum, ends_open):
        overhung += [when for junction, when in alike if junction.mountings and not junction.has_shaft]
        number += any(junction.has_shaft for junction, _ in alike)
        wanted += [
            (number, junction, _order(plan.sheet(sheet, number, when), plan, number, junction, lanes, spacing))
            for junction, when in alike
            if junction.has_shaft
        ]
    settled = settle_shafts([order for _, _, order in wanted])
    shafts = [
        TrainShaft(number, junction, order.sheet, order.duty, shaft)
        for (number, junction, order), shaft in zip(wanted, settled, strict=True)
    ]
    for number, variants in groupby(shafts, key=lambda each: each.number):
        _write_variants(sheet, plan, number, list(variants), lanes)
    if shafts:
        # Each stage and shaft is sized in the memory that the last has freed, so their efforts do not add up in full.
        sheet.ledger.effort = sheet.ledger.effort // 8 + _EFFORT_OF_SIZING + _EFFORT_OF_A_SHAFT * len(shafts)
    _reject_absent(sheet, plan, shafts)
    sheet.skip("overhung_load", "on_another_shaft", either(overhung))
    sheet.warn("spacing_assumed", either([each.sheet.active for each in shafts]))
    return Shafting(shafts, lanes)


def _junctions(
    stages: Sequence[SizedStage], drum: Drum | None, ends_open: bool
) -> Iterator[list[tuple[Junction, Mask]]]:
    yield [(Junction(None, stages[0]), True)]
    coupled: list[tuple[Junction, Mask]] = []
    for before, after in zip(stages, [*stages[1:], None], strict=True):
        leads_on: Mask = after.stage.active if after else False
        last = both(before.stage.active & np.logical_not(leads_on), not ends_open)
        direct = both(last, drum is not None and np.logical_not(both(drum.coupled, before.housed)))
        indirect = last & np.logical_not(direct)
        alike = [(Junction(before, after), leads_on), (Junction(before, None), indirect), *coupled]
        yield _present([*alike, (Junction(before, None, drum), direct)])
        coupled = [(Junction(before, None, drum, coupled=True), indirect)] if drum else []
    yield _present(coupled)


def _present(junctions: list[tuple[Junction, Mask]]) -> list[tuple[Junction, Mask]]:
    return [(junction, when) for junction, when in junctions if np.any(when)]


def _order(
    sheet: Sheet, plan: ShaftPlan, number: int, junction: Junction, lanes: Mapping[int, Lane], spacing: Spacing
) -> Order:
    own = plan.own(number)
    factor, steel = junction.service_factor(plan.service_factor), own.get("material", junction.steel)
    duty = Loading(junction, lanes, spacing, factor, steel, own).duty()
    stated = {name: value for name, value in own.items() if name not in POSITIONS}
    if junction.drum and not any(name.startswith(SIDES) and not name.endswith("bore") for name in stated):
        # A drum's bearings stand on a frame, and never quite in line.
        stated |= {f"{side}.bearing_type": "spherical" for side in SIDES}
    if not junction.drum and sheet.ledger.stock is None:
        stated = {**_sturdy_ends(junction, factor, stated), **stated}
    settled = {"service_factor": factor, "material": steel}
    options = ShaftOptions.from_fields(
        {**plan.shared, "peak_factor": junction.peak_factor(plan.shared["peak_factor"]), **stated, **settled}
    )
    return Order(sheet, duty, options)


def _sturdy_ends(junction: Junction, factor: Number, stated: Fields) -> Fields:
    """DIN 743 alone allows shaft ends far thinner than any coupling or pulley for their torque is bored."""
    bore = minimum(0.9 * formulas.rough_diameter(junction.torque, factor) + 2, _STURDY_UP_TO)
    return {
        f"{side}.min_bore": bore
        for side, stage in zip(SIDES, (junction.before, junction.after), strict=True)
        if not (stage and stage.housed) and not any(name.startswith(SIDES) for name in stated)
    }


def _write_variants(
    sheet: Sheet, plan: ShaftPlan, number: int, variants: Sequence[TrainShaft], lanes: Mapping[int, Lane]
) -> None:
    values, prefix, own = sheet.ledger.values, f"shaft{number}.", plan.own(number)
    for place, each in enumerate(variants):
        earlier = {name: values.pop(name) for name in list(values) if name.startswith(prefix)} if place else {}
        _write(each, own, lanes)
        for name, entry in earlier.items():
            values[name] = _joined(entry, values[name]) if name in values else entry
    for each in variants:
        remedy = partial(remedy_for, each.junction, plan.given, own)
        advise_if_nothing_passes(plan.sheet(sheet, number), remedy, each.sheet.active)


def _joined(first: Entry, second: Entry) -> Entry:
    return Entry(np.where(second.when, second.value, first.value), first.term, first.when | second.when)


def _write(built: TrainShaft, own: Fields, lanes: Mapping[int, Lane]) -> None:
    sheet, junction, options = built.sheet, built.junction, built.shaft.problem.setup.options
    sheet.put("service_factor", options.service_factor)
    sheet.assume("material", own.get("material"), options.material, "selected")
    sheet.warn("drum_on_shaft", junction.drum is not None)
    sheet.warn("wheel_beside_drum", bool(junction.drum and junction.driving and junction.driving.housed))
    _show_layout(sheet, built.duty, own)
    if junction.drum:
        reject_fouled_drum(sheet, junction, built.duty, lanes, own)
    sheet.reject_conflicts(options)
    write_shaft(sheet, built.shaft)


def _show_layout(sheet: Sheet, duty: ShaftDuty, own: Fields) -> None:
    sheet.put("speed", duty.speed)
    span = sheet.put("bearing_b_position", duty.bearing_positions[1])
    sheet.assume("bearing_b_position", own.get("bearing_b_position"), span)
    for place, seat in enumerate(duty.seats):
        part = load_part(sheet, place)
        part.assume("position", own.get(f"load{place + 1}.position"), part.put("position", seat.position))
    fix = Message("Only a drum's shaft has a third load. Leave this field out.")
    sheet.reject("load3.position", "conflict", "load3.position" in own and len(duty.seats) < 3, fix)
    if len(duty.seats) == 3:
        fix = Message("The drum's second hub must lie beyond its first, which is at {near} mm.")
        near, far = (each.position for each in duty.seats[1:])
        sheet.reject("load3.position", "conflict", np.less_equal(far, near), fix, near=near)


def _reject_absent(sheet: Sheet, plan: ShaftPlan, shafts: Sequence[TrainShaft]) -> None:
    fix = Message("Shaft {number} is not one of the shafts designed for this machine. Leave this field out.")
    for name in plan.given:
        if name.startswith("shaft") and name[5].isdigit():
            exists = either([each.sheet.active for each in shafts if each.number == int(name[5])])
            sheet.reject(name, "no_such_shaft", np.logical_not(exists), fix, number=name[5])
