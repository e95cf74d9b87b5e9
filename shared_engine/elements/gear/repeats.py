"""A block of thousands of pairs holds few different teeth, so their mesh and forms are worked out once for each."""

from dataclasses import replace

import numpy as np

from shared_engine.elements.gear.duty import Duty
from shared_engine.elements.gear.gathering import spread
from shared_engine.elements.gear.iso.forms import Forms, find_forms
from shared_engine.elements.gear.mesh import Mesh, find_mesh
from shared_engine.inputs.units import Array
from shared_engine.worksheet.sheet import Sheet

_MIN_PAIRS, _MIN_REPEATS, _MAX_CODE = 1000, 3, 50_000
_SHAPING_FIELDS = (
    "pressure_angle", "helix_angle", "rack_dedendum", "rack_root_radius", "root_roughness", "web_width_ratio",
    "rim_thickness_ratio",
)  # fmt: skip


def from_distinct_teeth(sheet: Sheet, duty: Duty) -> tuple[Mesh, Forms] | None:
    """None where that saves nothing, or where the sheet needs any of the values, refusals or notes on the way."""
    columns = [np.asarray(each) for gear in duty.gears for each in (gear.teeth, gear.shift)]
    if sheet.noting or max(each.size for each in columns) < _MIN_PAIRS:
        return None
    if any(np.size(getattr(duty.request, name)) > 1 for name in _SHAPING_FIELDS) or not (found := _distinct(columns)):
        return None
    table, which = found
    pinion, wheel = (
        replace(gear, teeth=teeth, shift=shift)
        for gear, teeth, shift in zip(duty.gears, table[::2], table[1::2], strict=True)
    )
    few, trial = replace(duty, gears=(pinion, wheel)), sheet.trial(table[0].shape)
    mesh = find_mesh(trial, few)
    forms = find_forms(trial, mesh)
    if trial.ledger.rejections or any(map(sheet.wants, trial.ledger.values)):
        return None
    return spread((mesh, forms), which, [(few, duty), *zip(few.gears, duty.gears, strict=True)])


def _distinct(columns: list[Array]) -> tuple[list[Array], Array] | None:
    """The different rows, and the place among them of each given one. The teeth must settle the shifts."""
    pinion, wheel = columns[::2]
    # The shifts may have an axis of one that the teeth lack.
    code = np.array(pinion * (wheel.max() + 1) + wheel, ndmin=max(each.ndim for each in columns), copy=None)
    code -= code.min()
    if not code.max() < _MAX_CODE:
        return None
    code, example = code.astype(np.intp), np.full(int(code.max()) + 1, -1)
    example[code.ravel()] = np.arange(code.size)
    which, example = ((example >= 0).cumsum() - 1).take(code), example[example >= 0]
    if len(example) * _MIN_REPEATS > code.size or np.broadcast(*columns).size > code.size:
        return None
    table = [np.broadcast_to(each, code.shape).flat[example] for each in columns]
    same = all((few.take(which) == each).all() for few, each in zip(table, columns, strict=True))
    return (table, which) if same else None
