"""The train before anything in it has a size: how many stages, and each one's ratio, speed and losses.

Stages are laid out from the input on, so that each makes up for the rounding of those before it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shared_engine.elements.stage import Gearing, Setting
from shared_engine.inputs.units import Mask, Number
from shared_engine.machines.train import formulas, sources
from shared_engine.machines.train.plan import MOST_STAGES, StagePlan, TrainPlan
from shared_engine.worksheet.maths import clip, exp, ln, maximum, minimum, raised, where
from shared_engine.worksheet.sheet import Sheet

MAX_STAGE_RATIO = 7.1
_MAX_MEAN_RATIO = 6.0
# When every stage so far is given, a smaller remainder is a difference in speed and not a call for one more stage.
_SMALLEST_ADDED_STAGE = 1.25
# Beside a bought unit of open ratio, another open stage takes no more than this.
_BESIDE_BOUGHT = 3.0


@dataclass(frozen=True)
class Stage:
    """Where it is not `active`, its ratio and efficiency are 1."""

    plan: StagePlan
    active: Mask
    speed: Number
    setting: Setting
    gearing: Gearing
    ratio: Number
    efficiency: Number

    @property
    def number(self) -> int:
        return self.plan.number


@dataclass(frozen=True)
class Train:
    stages: Sequence[Stage]
    ratio: Number
    efficiency: Number


def lay_out(sheet: Sheet, plan: TrainPlan, required: Number, power: Number | None) -> Train:
    """Without the input `power` the ratios are near enough to estimate that power."""
    settled = {
        each.number: _gearing(sheet, each, None, np.nan, np.nan, Setting()).ratio
        for each in plan.stages
        if each.settles_ratio
    }
    count = _count_stages(sheet, plan, required, settled)

    left = required / math.prod(where(count >= number, ratio, 1.0) for number, ratio in settled.items())
    open_stages: Number = count - sum(np.where(count >= number, 1, 0) for number in settled)
    bought = next((each for each in plan.stages if each.kind.bought and each.number not in settled), None)
    too_few = (open_stages > 0) & (left > raised(MAX_STAGE_RATIO, open_stages)) & (bought is None)
    sheet.warn("large_stage_ratio", too_few, ratio=left, stages=open_stages)
    cap = where(too_few, np.inf, MAX_STAGE_RATIO)

    stages: list[Stage] = []
    speed, whole, place = plan.speed, left, 0
    for each in plan.stages[: int(np.max(count))]:
        active = np.greater_equal(count, each.number)
        part = sheet.part(each.prefix, when=active)
        if each.number in settled:
            wished = settled[each.number]
        elif bought and each.number <= bought.number:
            modest = minimum(formulas.equal_share(left, open_stages - place), _BESIDE_BOUGHT)
            wished = left / exp(ln(modest) * (open_stages - place - 1)) if each is bought else modest
        elif each.kind.rigid:
            wished = where(active, _share(part, whole, left, place, open_stages, cap), 1.0)
        else:
            wished = where(active, part.step("required_ratio", formulas.equal_share, left, open_stages - place), 1.0)
        housed = stages[-1].gearing.housed_diameter if stages else None
        setting = Setting(None if each.number in settled else cap, room_for(each, housed))
        stage = _stage(sheet, each, active, speed, setting, _gearing(sheet, each, power, speed, wished, setting))
        stages.append(stage)
        speed, power = speed / stage.ratio, None if power is None else power * stage.efficiency
        if each.number not in settled:
            left, place = left / stage.ratio, place + 1
        else:
            left = left * (where(active, wished, 1.0) / stage.ratio)
        if each.kind.bought or not each.kind.rigid:
            # The rules for gears start afresh on what another kind of stage leaves.
            whole, open_stages, place = left, open_stages - place, 0

    total = sheet.put("ratio", sheet.read("ratio", "i", math.prod(each.ratio for each in stages), sources.STAGES))
    efficiency = sheet.read("train_efficiency", "eta_t", math.prod(each.efficiency for each in stages), sources.STAGES)
    return Train(stages, total, efficiency)


def room_for(stage: StagePlan, wheel_before: Number | None) -> Number:
    """The centre distance that selection aims at before anything is known of the shafts."""
    return 0.0 if wheel_before is None or not stage.kind.rigid else formulas.clearing_distance(wheel_before)


def _count_stages(sheet: Sheet, plan: TrainPlan, required: Number, settled: dict[int, Number]) -> Number:
    """The fewest whose open stages can take what the settled ones leave. A stage with its own ratio is among them."""
    if plan.count is not None:
        return sheet.put("stages", plan.count)
    count: Number = float(MOST_STAGES)
    stated = [each for each in plan.stages if each.number in settled and each.own]
    for last in range(MOST_STAGES, max([plan.fewest, *(each.number for each in stated)]) - 1, -1):
        given = [ratio for number, ratio in settled.items() if number <= last]
        reach = raised(_MAX_MEAN_RATIO, last - len(given)) if last > len(given) else _SMALLEST_ADDED_STAGE
        if any(each.kind.bought and each.number not in settled for each in plan.stages[:last]):
            reach = math.inf
        count = where(required <= reach * math.prod(given), last, count)
    sheet.uphold(plan.absent_stages(count))
    if stated and len(settled) == stated[-1].number and _exists(stated[-1]):
        last = stated[-1].number
        unasked = not any(each.own for each in plan.stages[last : last + 1])
        sheet.warn("stage_added", (count > last) & unasked, last=last)
    return sheet.put("stages", sheet.assume("stages", None, count, "selected"))


def _exists(stage: StagePlan) -> bool:
    """Given by its parts, and fit to end the train: the user may mean to check the train as it stands."""
    return stage.kind.bought or (
        stage.kind.rigid and any(names <= stage.own.keys() - {"ratio"} for names in stage.kind.settling)
    )


def _share(sheet: Sheet, whole: Number, left: Number, place: int, among: Number, cap: Number) -> Number:
    """The ratio for the open rigid stage at `place` of `among`, which share `whole` and have `left` to go."""
    rules = {(0, 2): formulas.first_of_two, (0, 3): formulas.first_of_three, (1, 3): formulas.second_of_three}
    share: Number = np.nan
    for (at, of), rule in rules.items():
        if at == place:
            ruled = np.equal(among, of)
            if rule is formulas.second_of_three:
                # What the cap has kept from the first stage is shared anew, or the heaviest would get it all.
                anew = ruled & (formulas.first_of_three(whole) > cap)
                share = where(anew, sheet.only(anew).step("required_ratio", formulas.first_of_two, left), share)
                ruled = ruled & ~anew
            share = where(ruled, sheet.only(ruled).step("required_ratio", rule, whole), share)
    equal = np.isnan(share)
    share = where(equal, sheet.only(equal).step("required_ratio", formulas.equal_share, left, among - place), share)
    leaves_enough = left / exp(ln(cap) * maximum(among - place - 1, 1))
    return minimum(clip(maximum(share, leaves_enough), minimum(left, 1), maximum(left, 1)), cap)


def _gearing(
    sheet: Sheet, plan: StagePlan, power: Number | None, speed: Number, wished: Number, setting: Setting
) -> Gearing:
    return plan.kind.gearing(plan.sheet(sheet.trial()), plan.inputs(power, speed, wished, setting), wished)


def _stage(sheet: Sheet, plan: StagePlan, active: Mask, speed: Number, setting: Setting, gearing: Gearing) -> Stage:
    efficiency = gearing.efficiency
    if efficiency is None:
        efficiency = _stated_efficiency(sheet, plan, active)
    return Stage(
        plan, active, speed, setting, gearing, where(active, gearing.ratio, 1.0), where(active, efficiency, 1.0)
    )


def _stated_efficiency(sheet: Sheet, plan: StagePlan, active: Mask) -> Number:
    part, usual = sheet.part(plan.prefix, when=active), plan.kind.usual_efficiency
    assert usual is not None
    efficiency: Number | None = plan.fields.get("efficiency")
    if efficiency is None:
        efficiency = part.assume("efficiency", None, part.read("efficiency", "eta", usual.value, usual.source))
        if usual.warning:
            plan.sheet(sheet, active).warn(usual.warning, efficiency=efficiency)
    return part.put("efficiency", efficiency)
