"""The checks that decide a pair's verdict: by one method, or by both where the handbook is given an ISO minimum."""

from dataclasses import dataclass

from shared_engine.elements.gear import formulas
from shared_engine.elements.gear.duty import Duty
from shared_engine.elements.gear.handbook import Handbook, HandbookRating, prepare_handbook
from shared_engine.elements.gear.iso.forms import find_forms
from shared_engine.elements.gear.iso.rating import Iso, IsoRating, prepare_iso
from shared_engine.elements.gear.mesh import Mesh, find_mesh
from shared_engine.elements.gear.repeats import from_distinct_teeth
from shared_engine.elements.gear.size import Size, find_size
from shared_engine.inputs.units import Number, scalar_if_single
from shared_engine.worksheet.sheet import Sheet


@dataclass(frozen=True)
class Rating:
    size: Size
    by_handbook: HandbookRating | None
    by_iso: IsoRating | None

    def check(self, sheet: Sheet, torque: Number) -> None:
        for each in (self.by_handbook, self.by_iso):
            if each is not None:
                each.check(sheet, torque)

    def rate_at(self, sheet: Sheet, power: Number) -> None:
        """Checks the same pair at another pinion power."""
        self.check(sheet, formulas.torque(scalar_if_single(power), self.size.mesh.duty.request.pinion_speed))


@dataclass(frozen=True)
class Method:
    """What holds for these teeth at any module and width."""

    mesh: Mesh
    handbook: Handbook | None
    iso: Iso | None

    def rate(self, sheet: Sheet, module: Number, width: Number | None = None) -> Rating:
        """`width` is a selected one."""
        width = None if width is None else scalar_if_single(width)
        size = find_size(sheet, self.mesh, scalar_if_single(module), width)
        rating = Rating(
            size,
            self.handbook.at_size(sheet, size) if self.handbook else None,
            self.iso.at_size(sheet, size) if self.iso else None,
        )
        rating.check(sheet, self.mesh.duty.torque)
        return rating


def prepare_method(sheet: Sheet, duty: Duty) -> Method:
    request = duty.request
    by_iso = any(map(request.checks_by_iso, ("min_pitting_safety", "min_bending_safety", "peak_factor")))
    mesh, forms = (by_iso and from_distinct_teeth(sheet, duty)) or (find_mesh(sheet, duty), None)
    return Method(
        mesh,
        prepare_handbook(sheet, duty) if request.by_handbook else None,
        prepare_iso(sheet, duty, forms or find_forms(sheet, mesh)) if by_iso else None,
    )
