"""The pair at one module: diameters, width, speed and mass."""

from dataclasses import dataclass

from shared_engine.elements.gear import formulas
from shared_engine.elements.gear.duty import Gear
from shared_engine.elements.gear.mesh import Mesh
from shared_engine.elements.gear.request import USUAL_WIDTH_RATIO, GearRequest
from shared_engine.inputs.units import ZERO, Number
from shared_engine.worksheet.ledger import anywhere
from shared_engine.worksheet.maths import minimum
from shared_engine.worksheet.sheet import Sheet

MAX_WIDTH_IN_DIAMETERS, _MIN_WIDTH_IN_MODULES = 2, 3


@dataclass(frozen=True)
class Blank:
    diameter: Number
    tip_diameter: Number
    root_diameter: Number
    rim_bore: Number
    mass: Number


@dataclass(frozen=True)
class Size:
    mesh: Mesh
    module: Number
    face_width: Number
    width_ratio: Number | None
    """In modules, where the width goes with the module."""
    blanks: tuple[Blank, Blank]
    centre_distance: Number
    overlap_ratio: Number
    total_contact_ratio: Number
    speed: Number
    mass: Number


def unselected_width(request: GearRequest, module: Number) -> Number:
    return formulas.face_width(_width_ratio(request), module) if request.face_width is None else request.face_width


def _width_ratio(request: GearRequest) -> Number:
    return USUAL_WIDTH_RATIO if request.face_width_ratio is None else request.face_width_ratio


def find_size(sheet: Sheet, mesh: Mesh, module: Number, selected_width: Number | None = None) -> Size:
    request, gears = mesh.duty.request, mesh.duty.gears
    sheet.put("module", module)
    width, ratio = request.face_width if selected_width is None else selected_width, None
    if width is None:
        ratio = _width_ratio(request)
        width = sheet.step("face_width", formulas.face_width, ratio, module)
    sheet.put("face_width", width)
    pinion, wheel = (_find_blank(sheet, mesh, gear, module, width) for gear in gears)
    if sheet.noting and request.given.keys() & {"face_width", "face_width_ratio"}:
        sheet.warn("wide_face", width > MAX_WIDTH_IN_DIAMETERS * minimum(pinion.diameter, wheel.diameter))
        sheet.warn("narrow_face", width < _MIN_WIDTH_IN_MODULES * module)
    centres = sheet.work("centre_distance", formulas.centre_distance, mesh.centres, module)
    if request.centre_distance is not None:
        centres = sheet.put("centre_distance", request.centre_distance)
    if anywhere(request.helix_angle):
        overlap = sheet.work("overlap_ratio", formulas.overlap_ratio, width, request.helix_angle, module)
    else:
        # For spur gears this keeps the width and the module out of the shape of many later terms.
        overlap = sheet.put("overlap_ratio", ZERO)
    total = sheet.work("total_contact_ratio", formulas.total_contact_ratio, mesh.contact_ratio, overlap)
    speed = sheet.work("pitch_line_speed", formulas.pitch_line_speed, pinion.diameter, request.pinion_speed)
    mass = sheet.put("mass", pinion.mass + wheel.mass)
    return Size(mesh, module, width, ratio, (pinion, wheel), centres, overlap, total, speed, mass)


def _find_blank(sheet: Sheet, mesh: Mesh, gear: Gear, module: Number, width: Number) -> Blank:
    request, name = mesh.duty.request, gear.name
    diameter = sheet.work(f"{name}_diameter", formulas.diameter, gear.teeth, module, request.helix_angle)
    tip = sheet.work(f"{name}_tip_diameter", formulas.tip_diameter, diameter, module, gear.shift, mesh.tip_alteration)
    root = sheet.work(
        f"{name}_root_diameter", formulas.root_diameter, diameter, module, gear.shift, request.rack_dedendum
    )
    if request.rim_thickness_ratio is None or request.web_width_ratio is None:
        return Blank(diameter, tip, root, 0.0, sheet.work(f"{name}_mass", formulas.solid_mass, tip, root, width))
    bore = sheet.step(f"{name}_rim_bore", formulas.rim_bore, root, request.rim_thickness_ratio, module)
    solid = sheet.step(f"{name}_solid_mass", formulas.solid_mass, tip, root, width)
    mass = sheet.work(f"{name}_mass", formulas.webbed_mass, solid, bore, width, request.web_width_ratio)
    return Blank(diameter, tip, root, bore, mass)
