"""A gear pair as a stage of a train."""

from dataclasses import replace

from shared_engine.elements.gear import ELEMENT, formulas
from shared_engine.elements.gear.design import design_gear
from shared_engine.elements.gear.duty import mesh_friction
from shared_engine.elements.gear.mounting import mount
from shared_engine.elements.gear.request import GearRequest
from shared_engine.elements.gear.selection.fixed_teeth import on_centres
from shared_engine.elements.gear.selection.free_teeth import foresee_teeth
from shared_engine.elements.gear.service import find_service_factor
from shared_engine.elements.gear.teeth import unselected_counts, unselected_teeth
from shared_engine.elements.stage import Gearing, Look, StageKind, Transmission
from shared_engine.inputs.fields import Fields
from shared_engine.inputs.units import Number
from shared_engine.worksheet.sheet import Sheet


def _gearing(scrap: Sheet, inputs: Fields, wished: Number) -> Gearing:
    request = GearRequest.from_fields(inputs)
    factor = find_service_factor(scrap, request, 0.0, 1.0, wished)
    return replace(_teeth(scrap, request, wished), service_factor=factor)


def _teeth(scrap: Sheet, request: GearRequest, wished: Number) -> Gearing:
    """Teeth that are selected for the load are taken to give their ratio exactly until the power is known."""
    friction = mesh_friction(request)
    if not request.selects_teeth:
        counts = unselected_counts(request)
        if request.module is not None:
            teeth = unselected_teeth(request)
            counts = teeth.pinion, teeth.wheel
        return Gearing(wished, formulas.ratio(*counts), formulas.efficiency(friction, *counts))
    if request.power is None:
        assert request.ratio is not None
        return Gearing(wished, request.ratio, formulas.efficiency(friction, *unselected_counts(request)))
    tip: Number | None = None
    if request.centre_distance is None:
        counts, tip = foresee_teeth(scrap, request)
    else:
        teeth = on_centres(scrap, request, None).best().teeth
        counts = teeth.pinion, teeth.wheel
    selected = {"pinion_teeth": counts[0], "wheel_teeth": counts[1]}
    return Gearing(wished, formulas.ratio(*counts), formulas.efficiency(friction, *counts), selected, tip)


def _size(sheet: Sheet, inputs: Fields, gearing: Gearing) -> Transmission:
    counts = (gearing.selected["pinion_teeth"], gearing.selected["wheel_teeth"]) if gearing.selected else None
    pair = design_gear(sheet, GearRequest.from_fields(inputs), counts)
    tip = pair.rating.size.blanks[1].tip_diameter
    mounting = mount(pair.rating.size)
    return Transmission(pair.mass, pair.centre_distance, pair.wheel_diameter, pair.rate_at, mounting, tip)


GEAR_STAGE = StageKind(
    ELEMENT,
    speed_field="pinion_speed",
    settling=({"ratio"}, {"wheel_teeth"}),
    rigid=True,
    gearing=_gearing,
    size=_size,
    ratio_needs_power=True,
    # A shaft is of its pinion's steel, and a gear of that steel may be cut on it.
    steering=("material", "wheel_material"),
    look=Look(("pinion", "wheel"), reverses=True),
)
