"""What a gear pair's design takes. The pinion is the gear that drives, also where it is the larger one."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from shared_engine.elements.application.fields import application_field, driver_field, hours_field
from shared_engine.elements.gear import formulas
from shared_engine.elements.gear.designations import DESIGNATIONS
from shared_engine.elements.gear.materials import ALIASES, NAMES, Material, family_name, material_named
from shared_engine.elements.stage import Setting, setting_of
from shared_engine.inputs.faults import Fault, Objection, fault, objection
from shared_engine.inputs.fields import Fields, choice, count, flag, number
from shared_engine.inputs.messages import Message
from shared_engine.inputs.request import Request
from shared_engine.inputs.units import Array, Number
from shared_engine.worksheet.maths import clip, minimum, where

FEWEST_TEETH, MOST_TEETH = 5, 5000
USUAL_DEDENDUM, LEAST_ROOT_RADIUS = 1.25, 0.05
USUAL_WIDTH_RATIO = 12.0
HANDBOOK, ISO = "handbook", "iso6336-2006"
HELIX_MODIFICATIONS = {
    "none": (1.0, 1.0),
    "crowning": (1.0, 0.5),
    "full_crowning": (0.5, 0.5),
    "correction": (0.1, 1.0),
    "correction_and_crowning": (0.1, 0.5),
    "end_relief": (0.7, 0.7),
}
"""The shares B1 and B2 that each leaves of the misalignments from deflection and from manufacture."""
_LEAST_RIM_IN_TOOTH_DEPTHS = 1.2
_HANDBOOK_FIELDS = {
    "allowable_bending_stress", "allowable_contact_pressure", "lewis_coefficient", "wear_coefficient", "speed_factor",
}  # fmt: skip
_STRENGTH_FIELDS = {"contact_limit", "bending_limit", "wheel_contact_limit", "wheel_bending_limit"}
_TRAIN_RATIO_TOLERANCE = 0.02


def is_by_handbook(given: Fields) -> bool:
    return bool(given["method"] == HANDBOOK if "method" in given else given.keys() & _HANDBOOK_FIELDS)


def _by_handbook(request: "GearRequest") -> bool:
    return request.by_handbook


@dataclass(frozen=True, kw_only=True)
class GearRequest(Request):
    holds_scalars: ClassVar = True
    designations: ClassVar = DESIGNATIONS
    alternatives: ClassVar = (
        ("power", "torque"),
        ("wheel_speed", "ratio", "wheel_teeth"),
        ("face_width", "face_width_ratio"),
    )

    power: Array | None = number("kW", 1e-4, 1e5, "Power at the pinion, which is the gear that drives.", common=True)
    torque: Array | None = number("N.m", 1e-3, 1e8, "Torque at the pinion. Give this or the power.")
    pinion_speed: Array = number("rpm", 0.01, 1e5, "Speed of the pinion.", required=True, common=True)
    wheel_speed: Array | None = number("rpm", 0.001, 1e5, "Requested speed of the wheel.", common=True)
    ratio: Array | None = number(
        "", 0.02, 100, "Pinion speed divided by wheel speed. It is below 1 for a speed-up pair."
    )
    wheel_teeth: Array | None = count(FEWEST_TEETH, MOST_TEETH, "Teeth of the wheel.")
    ratio_tolerance: Array | None = number(
        "",
        0,
        0.2,
        "Allowed deviation of the ratio, as a fraction. Within it, tooth numbers with no common factor are preferred.",
        applies=lambda request: request.wheel_teeth is None,
    )
    pinion_teeth: Array | None = count(
        FEWEST_TEETH,
        MOST_TEETH,
        "Teeth of the pinion. If left out, they are selected with the module; with a given module the smaller gear "
        "has 20.",
        common=True,
    )
    module: Array | None = number(
        "mm", 0.2, 100, "A normal module to check. If left out, one is selected.", small=True, common=True
    )
    centre_distance: Array | None = number(
        "mm", 5, 20_000, "A fixed centre distance. The profile shifts are chosen to meet it."
    )
    face_width: Array | None = number("mm", 1, 2000, "Width over which the teeth mesh.")
    face_width_ratio: Array | None = number(
        "", 2, 60, "Face width in modules. If left out, it is selected with the module; with a given module it is 12."
    )
    pressure_angle: Array = number("deg", 10, 32, "Normal pressure angle.", default=20)
    helix_angle: Array = number("deg", 0, 45, "Helix angle. Give 0 for spur gears.", default=0, common=True)
    pinion_shift: Array | None = number(
        "",
        -1.5,
        2,
        "Profile shift of the pinion, in modules. If left out, it is selected with the module; with a given module it"
        " is 0.",
    )
    wheel_shift: Array | None = number(
        "",
        -1.5,
        2,
        "Profile shift of the wheel, in modules. If left out, it is selected with the module; with a given module it "
        "is 0.",
    )
    tip_shortening: bool = flag(
        "Whether the tips of a shifted pair are shortened to keep the tip clearance.", default=True
    )
    material: str | Array | None = choice(
        NAMES,
        "Material of both gears. If left out, it is 16MnCr5 for a selected pair, and otherwise C50.",
        ALIASES,
        common=True,
        catalogued=True,
        family=family_name,
    )
    wheel_material: str | Array | None = choice(
        NAMES, "Material of the wheel, if it differs from the pinion's.", ALIASES, catalogued=True, family=family_name
    )
    required_life: Array = number("h", 1, 1e6, "Life that the gears must reach.", default=10_000, common=True)
    application: str | None = application_field(common=True, applies=lambda request: request.sized_by_application)
    driver: str = driver_field(applies=lambda request: request.sized_by_application)
    hours_per_day: Array = hours_field(applies=lambda request: "hours_per_day" in request.given)
    service_factor: Array = number(
        "",
        0.5,
        10,
        "Multiplies the torque, as K_A does in ISO 6336. It replaces the factor of the driven machine.",
        default=1,
        common=True,
        applies=lambda request: not request.sized_by_application,
    )
    reversed_bending: bool = flag(
        "Whether every tooth is loaded on both flanks in turn, as on an idler.", default=False
    )
    peak_factor: Array | None = number(
        "", 1, 10, "Peak torque divided by nominal torque, for a static check of root and flank."
    )
    mesh_friction: Array | None = number(
        "",
        0,
        0.5,
        "Coefficient of friction between the teeth. If left out, it is 0.05 for surface-hardened pairs, and otherwise"
        " 0.2.",
    )
    method: str | None = choice(
        (HANDBOOK, ISO),
        "The method that decides the verdict. If left out, it is ISO 6336, unless you give an input of the handbook "
        "method.",
        {"iso6336": ISO, "iso": ISO},
        common=True,
    )

    allowable_bending_stress: Array | None = number(
        "MPa",
        5,
        2000,
        "For the handbook method. It replaces the material's allowable bending stress.",
        applies=_by_handbook,
    )
    allowable_contact_pressure: Array | None = number(
        "MPa",
        10,
        3000,
        "For the handbook method. It replaces the pressure calculated from hardness and life.",
        applies=_by_handbook,
    )
    lewis_coefficient: Array | None = number(
        "", 0.05, 3, "For the handbook method. It replaces the calculated coefficient G.", applies=_by_handbook
    )
    wear_coefficient: Array | None = number(
        "",
        0.1,
        100,
        "For the handbook method. It replaces the calculated coefficient C, for N, mm and MPa.",
        applies=_by_handbook,
    )
    speed_factor: Array | None = number(
        "", 0.05, 1, "For the handbook method. It replaces the calculated factor f_v.", applies=_by_handbook
    )

    accuracy_grade: Array = count(1, 12, "Accuracy grade to ISO 1328-1:1995.", default=7)
    contact_limit: Array | None = number("MPa", 50, 2500, "Replaces the material's contact fatigue limit, sigma_Hlim.")
    bending_limit: Array | None = number("MPa", 10, 1000, "Replaces the material's bending fatigue limit, sigma_Flim.")
    wheel_contact_limit: Array | None = number("MPa", 50, 2500, "Replaces sigma_Hlim for the wheel only.")
    wheel_bending_limit: Array | None = number("MPa", 10, 1000, "Replaces sigma_Flim for the wheel only.")
    viscosity: Array = number("mm2/s", 2, 5000, "Viscosity of the mineral oil at 40 degrees Celsius.", default=220)
    flank_roughness: Array = number(
        "um", 0.1, 100, "Roughness Rz of the flanks, which is about 6 times Ra.", default=6.3
    )
    root_roughness: Array = number("um", 0.1, 200, "Roughness Rz of the root fillets.", default=20)
    rack_dedendum: Array = number("", 1, 1.6, "Dedendum of the basic rack, in modules.", default=USUAL_DEDENDUM)
    rack_root_radius: Array = number(
        "",
        LEAST_ROOT_RADIUS,
        0.6,
        "Root radius of the basic rack, in modules. The default is reduced if it does not fit.",
        default=0.38,
    )
    min_pitting_safety: Array = number("", 0.5, 10, "Minimum safety factor against pitting.", default=1.1)
    min_bending_safety: Array = number(
        "",
        0.5,
        10,
        "Minimum safety factor of the tooth root.",
        default=1.6,
        applies=lambda request: request.checks_by_iso("min_bending_safety"),
    )
    dynamic_factor: Array | None = number("", 1, 10, "Replaces the calculated dynamic factor K_V.")
    face_load_factor: Array | None = number("", 1, 10, "Replaces the calculated face load factor K_Hbeta.")
    helix_modification: str = choice(
        HELIX_MODIFICATIONS,
        "How the flanks are modified along the face width.",
        default="none",
        applies=lambda request: request.face_load_factor is None,
    )
    web_width_ratio: Array | None = number(
        "", 0.2, 1, "Web thickness divided by face width. If left out, the gears are solid."
    )
    rim_thickness_ratio: Array | None = number(
        "", 2, 100, "Thickness of the rim under the roots of a webbed gear, in modules."
    )

    backlash: Array | None = number(
        "mm", 0, 20, "Normal backlash. The span and the size over balls then allow for it.", small=True
    )
    span_teeth: Array | None = count(1, MOST_TEETH, "Number of the pinion's teeth over which the span is measured.")
    wheel_span_teeth: Array | None = count(
        1, MOST_TEETH, "Number of the wheel's teeth over which the span is measured."
    )
    ball_diameter: Array | None = number(
        "mm", 0.1, 300, "Diameter of the measuring balls. If left out, it is 1.75 modules.", small=True
    )

    @cached_property
    def setting(self) -> Setting:
        """What a train asks of the pair."""
        return setting_of(self.given)

    @cached_property
    def by_handbook(self) -> bool:
        return is_by_handbook(self.given)

    @property
    def sized_by_application(self) -> bool:
        return self.application is not None and "service_factor" not in self.given

    def checks_by_iso(self, minimum: str) -> bool:
        """A minimum that is given counts under either method."""
        return minimum in self.given or not self.by_handbook

    @property
    def selects(self) -> bool:
        """A new pair, whose teeth, shifts and width are selected with its module as far as they are left out."""
        return self.module is None and not self.by_handbook

    @property
    def selects_width(self) -> bool:
        return self.selects and self.face_width is None and self.face_width_ratio is None

    @property
    def selects_teeth(self) -> bool:
        open_teeth = self.pinion_teeth is None and self.wheel_teeth is None
        return open_teeth and self.module is None and (self.selects or self.centre_distance is not None)

    @property
    def material_name(self) -> str | Array:
        if self.material is not None:
            return self.material
        return "16MnCr5" if self.selects and not self.given.keys() & _STRENGTH_FIELDS else "C50"

    @cached_property
    def materials(self) -> tuple[Material, Material]:
        """The pinion's and the wheel's, as the catalogue lists them."""
        pinion = material_named(self.material_name)
        return pinion, pinion if self.wheel_material is None else material_named(self.wheel_material)

    @property
    def surface_hardened(self) -> bool:
        return all(each.family.surface_hardened for each in self.materials)

    @cached_property
    def root_radius(self) -> Number:
        """The given one, or the usual one as far as the rack has room for it."""
        radius, dedendum, normal = self.rack_root_radius, self.rack_dedendum, self.pressure_angle
        if "rack_root_radius" in self.given:
            return radius
        clear = formulas.clear_root_radius(dedendum, normal)
        # The usual radius goes with the usual dedendum. In a shallower root it would foul the mating tips.
        fitting = where((dedendum < USUAL_DEDENDUM) & (clear >= LEAST_ROOT_RADIUS), minimum(clear, radius), radius)
        return clip(formulas.greatest_root_radius(dedendum, normal), 0, fitting)

    @cached_property
    def undercut_line(self) -> tuple[Number, Number]:
        """The shift that avoids undercut with no teeth at all, and how much each tooth takes off it."""
        normal, helix = self.pressure_angle, self.helix_angle
        rack = self.rack_dedendum, self.root_radius, normal, formulas.transverse_angle(normal, helix), helix
        at_none = formulas.least_shift(0.0, *rack)
        return at_none, at_none - formulas.least_shift(1.0, *rack)

    @cached_property
    def wished_ratio(self) -> Number | None:
        return self.ratio if self.wheel_speed is None else self.pinion_speed / self.wheel_speed

    @property
    def tolerance(self) -> Number | None:
        """On the ratio. None where it is to be met as nearly as whole teeth allow."""
        if self.ratio_tolerance is None and self.selects and self.setting.max_ratio is not None:
            return _TRAIN_RATIO_TOLERANCE
        return self.ratio_tolerance

    def conflicts(self) -> Iterator[Fault]:
        yield from super().conflicts()
        yield from self.need_one("power", "torque")
        yield from self.need_one("wheel_speed", "ratio", "wheel_teeth")
        if self.given.keys() >= {"centre_distance", "pinion_shift", "wheel_shift"}:
            yield fault(
                "wheel_shift",
                "conflict",
                Message("centre_distance sets the sum of the shifts, so give only one of them."),
            )
        if (self.web_width_ratio is None) != (self.rim_thickness_ratio is None):
            absent = "web_width_ratio" if self.web_width_ratio is None else "rim_thickness_ratio"
            yield fault(
                absent, "missing", Message("A webbed blank needs web_width_ratio and rim_thickness_ratio. Give both.")
            )

    def objections(self) -> Iterator[Objection]:
        room = formulas.greatest_root_radius(self.rack_dedendum, self.pressure_angle)
        fix = Message("The basic rack's spaces close before their full depth. Lower pressure_angle or rack_dedendum.")
        yield objection(
            "pressure_angle" if "pressure_angle" in self.given else "rack_dedendum", "impossible_rack", room <= 0, fix
        )
        if "rack_root_radius" in self.given:
            # Tables of basic racks round a full radius to two decimals.
            too_round = (room > 0) & (self.rack_root_radius > room + 0.005)
            fix = Message("The basic rack has room for a root radius of {room} modules. Give no more than that.")
            yield objection("rack_root_radius", "impossible_rack", too_round, fix, room=room)
        if self.rim_thickness_ratio is not None:
            least = _LEAST_RIM_IN_TOOTH_DEPTHS * (1 + self.rack_dedendum)
            fix = Message(
                "A rim thinner than 1.2 tooth depths weakens the root, and that is not calculated. Give {minimum} "
                "or more."
            )
            yield objection(
                "rim_thickness_ratio", "thin_rim", self.rim_thickness_ratio < least - 1e-9, fix, minimum=least
            )
