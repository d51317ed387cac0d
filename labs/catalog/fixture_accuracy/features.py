"""The dimensions that an assignment can set on its workpiece, a block with a slot and a step.

The block lies on its bottom, rests against its left side and is clamped from the right.
"""

from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext_lazy as _

from labs.worksheet.display import Words

Surface = Literal["slot floor", "slot wall", "step floor", "step wall"]
Datum = Literal["bottom", "top", "left", "right", "middle"]


@dataclass(frozen=True)
class Feature:
    """A dimension from a design datum of the blank to a milled surface."""

    label: Words
    datum: Datum
    surface: Surface

    @property
    def is_upright(self) -> bool:
        return self.datum in ("bottom", "top")

    def locating_error(self, height_tolerance: float, width_tolerance: float) -> float:
        """The tolerance on the distance from the design datum to the locating one."""
        shifts = {"top": height_tolerance, "right": width_tolerance, "middle": width_tolerance / 2}
        return shifts.get(self.datum, 0)


FEATURES = {
    "slot-depth": Feature(_("Slot depth"), "top", "slot floor"),
    "slot-floor": Feature(_("Height of the slot's floor"), "bottom", "slot floor"),
    "slot-left": Feature(_("Slot from the left side"), "left", "slot wall"),
    "slot-right": Feature(_("Slot from the right side"), "right", "slot wall"),
    "slot-symmetry": Feature(_("Slot symmetry"), "middle", "slot wall"),
    "step-height": Feature(_("Step height"), "bottom", "step floor"),
    "step-depth": Feature(_("Step depth"), "top", "step floor"),
    "step-left": Feature(_("Step from the left side"), "left", "step wall"),
    "step-width": Feature(_("Step width"), "right", "step wall"),
}
