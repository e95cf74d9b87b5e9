"""The ISO worksheet, in three stages: what holds for any module, for one module, and for one torque."""

from dataclasses import dataclass

import numpy as np

from shared_engine.elements.gear import sources
from shared_engine.elements.gear.duty import Duty
from shared_engine.elements.gear.iso import ranges
from shared_engine.elements.gear.iso.flank import Flanks, find_flanks
from shared_engine.elements.gear.iso.forms import Forms, find_forms
from shared_engine.elements.gear.iso.life import Life, find_life
from shared_engine.elements.gear.iso.loads import Loading, find_loading
from shared_engine.elements.gear.iso.root import Root, find_roots
from shared_engine.elements.gear.service import warn_of_presumed_safety
from shared_engine.elements.gear.size import Size
from shared_engine.inputs.messages import Message
from shared_engine.inputs.units import Mask, Megapascals, Number, Ratio
from shared_engine.worksheet.formula import formula
from shared_engine.worksheet.maths import absolute, maximum, minimum, sqrt
from shared_engine.worksheet.sheet import Sheet


@formula("k_P", sources.STATIC)
def peak_over_rated(K_P: Ratio, K_A: Ratio) -> Ratio:
    """The peak takes the place of the service factor, and is never less."""
    return maximum(K_P / K_A, 1)


@formula("S_Hst", sources.STATIC)
def static_pitting_safety(
    S_H: Ratio, sigma_HG: Megapascals, sigma_Hlim: Megapascals, Z_Nst: Ratio, k_P: Ratio
) -> Ratio:
    return S_H * (sigma_Hlim * Z_Nst / sigma_HG / sqrt(k_P))


@formula("S_Fst", sources.STATIC)
def static_bending_safety(S_F: Ratio, Y_NT: Ratio, Y_Nst: Ratio, k_P: Ratio) -> Ratio:
    return S_F * (Y_Nst / Y_NT / k_P)


@dataclass(frozen=True)
class Iso:
    forms: Forms
    lives: list[Life]

    def at_size(self, sheet: Sheet, size: Size) -> "IsoRating":
        forms = self.forms
        sheet = sheet.only(forms.ratable)
        flanks = find_flanks(sheet, size, forms.flank, self.lives)
        roots = find_roots(sheet, size, forms.roots, self.lives)
        loading = find_loading(sheet, size, forms.stiffness, flanks.contact_ratio_factor)
        if sheet.noting:
            ranges.warn_of_size(sheet, size)
        return IsoRating(size, loading, flanks, roots, self.lives, forms.ratable)


@dataclass(frozen=True)
class IsoRating:
    size: Size
    loading: Loading
    flanks: Flanks
    roots: list[Root]
    lives: list[Life]
    ratable: Mask

    def safeties(self, sheet: Sheet, torque: Number) -> tuple[list[Number], list[Number]]:
        """Against pitting and against tooth breakage, each for the pinion and the wheel."""
        sheet = sheet.only(self.ratable)
        on_flank, on_root = self.loading.line_loads(sheet, torque)
        pitting, bending = self.flanks.safeties(sheet, on_flank), [root.safety(sheet, on_root) for root in self.roots]
        warn_of_presumed_safety(sheet, self.size.mesh.duty.request, bending)
        return pitting, bending

    def check(self, sheet: Sheet, torque: Number) -> None:
        request, gears = self.size.mesh.duty.request, self.size.mesh.duty.gears
        sheet = sheet.only(self.ratable)
        pitting, bending = self.safeties(sheet, torque)
        for gear, on_flank, on_root in zip(gears, pitting, bending, strict=True):
            if request.checks_by_iso("min_pitting_safety"):
                sheet.check_at_least(
                    f"{gear.name}_pitting_safety", on_flank, request.min_pitting_safety, sources.ISO_FLANK
                )
            if request.checks_by_iso("min_bending_safety"):
                sheet.check_at_least(
                    f"{gear.name}_bending_safety", on_root, request.min_bending_safety, sources.ISO_ROOT
                )
        if request.peak_factor is not None:
            peak = sheet.step(
                "peak_over_rated", peak_over_rated, request.peak_factor, self.size.mesh.duty.service_factor
            )
            self._check_peak(sheet, peak, pitting, bending)

    def _check_peak(self, sheet: Sheet, peak: Number, pitting: list[Number], bending: list[Number]) -> None:
        """The load factors fall as the load rises, so keeping those of the duty errs on the safe side."""
        duty = self.size.mesh.duty
        for gear, life, strength, on_flank, on_root in zip(
            duty.gears, self.lives, self.flanks.strengths, pitting, bending, strict=True
        ):
            material, name = gear.material, f"{gear.name}_static_pitting_safety"
            limit = material.contact_limit, material.family.static_flank_factor
            safety = sheet.work(name, static_pitting_safety, on_flank, strength, *limit, peak)
            sheet.check_at_least(name, safety, duty.request.min_pitting_safety, sources.STATIC)
            name = f"{gear.name}_static_bending_safety"
            safety = sheet.work(
                name, static_bending_safety, on_root, life.root_factor, material.family.static_root_factor, peak
            )
            sheet.check_at_least(name, safety, duty.request.min_bending_safety, sources.STATIC)


def prepare_iso(sheet: Sheet, duty: Duty, forms: Forms) -> Iso:
    """For a verdict by ISO 6336. A pair that does not run fails a check of its mesh, and is not rated."""
    iso = _for_duty(sheet, duty, forms)
    sheet.skip("load_capacity", "pair_does_not_run", np.logical_not(forms.runs), essential=True)
    if forms.ratable is True:
        return iso
    unrated = forms.runs & np.logical_not(forms.ratable)
    pinion, wheel = duty.gears
    fix = Message(
        "ISO 6336 does not cover teeth of this shape. Bring the profile shifts closer to 0, and pressure_angle to "
        "20 deg."
    )
    sheet.reject("pinion_shift", "tooth_not_ratable", unrated & (absolute(pinion.shift) >= absolute(wheel.shift)), fix)
    sheet.reject("wheel_shift", "tooth_not_ratable", unrated & (absolute(pinion.shift) < absolute(wheel.shift)), fix)
    return iso


def report_iso_safeties(sheet: Sheet, size: Size, rated: IsoRating | None) -> None:
    """A second opinion on a handbook design. It warns, and leaves the verdict alone."""
    iso = rated or _for_duty(sheet, size.mesh.duty, find_forms(sheet, size.mesh)).at_size(sheet, size)
    pitting, bending = iso.safeties(sheet.trial() if rated else sheet, size.mesh.duty.torque)
    if sheet.noting:
        sheet.warn("no_iso_safeties", np.logical_not(iso.ratable))
        for code, safety in (
            ("iso_pitting_under_one", minimum(*pitting)),
            ("iso_bending_under_one", minimum(*bending)),
        ):
            sheet.warn(code, iso.ratable & (safety < 1), safety=safety)


def _for_duty(sheet: Sheet, duty: Duty, forms: Forms) -> Iso:
    sheet = sheet.only(forms.runs)
    lives = [find_life(sheet, gear, duty.request.required_life) for gear in duty.gears]
    if sheet.noting:
        ranges.warn_of_duty(sheet, duty, forms.virtual_contact_ratio)
    return Iso(forms, lives)
