"""Units of measure. Free of Django, since the bench-side gateway reads them too."""

import re
from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Unit:
    """A unit with its international and Russian designations (ГОСТ 8.417 allows both)."""

    code: str
    russian: str
    dimension: str
    factor: Decimal = Decimal(1)

    def convert(self, value: Decimal, to: "Unit") -> Decimal:
        return value if self.factor == to.factor else value * self.factor / to.factor


_SPELLINGS: dict[str, Unit] = {}
_LOOK_ALIKES = str.maketrans({"μ": "u", "²": "2", "³": "3", "⁴": "4", "’": "'", "′": "'", "″": '"'})


def _fold(spelling: str) -> str:
    return re.sub(r"[\s·⋅*×^.]", "", spelling.casefold().translate(_LOOK_ALIKES))


def define(code: str, russian: str, dimension: str, factor: str = "1", also: str = "") -> Unit:
    """Declare a unit, and let people type it. `also` lists other spellings."""
    unit = Unit(code, russian, dimension, Decimal(factor))
    for spelling in (code, russian, *also.split()):
        _SPELLINGS[_fold(spelling)] = unit
    return unit


def find_unit(spelling: str) -> Unit | None:
    return _SPELLINGS.get(_fold(spelling))


one = Unit("", "", "number")
percent = define("%", "%", "share")

mm = define("mm", "мм", "length")
um = define("µm", "мкм", "length", "0.001", "mkm micron мк")
cm = define("cm", "см", "length", "10")
metre = define("m", "м", "length", "1000")
inch = define("inch", "дюйм", "length", "25.4", "in")

mm2 = define("mm²", "мм²", "area")
cm2 = define("cm²", "см²", "area", "100")
m2 = define("m²", "м²", "area", "1000000")
mm4 = define("mm⁴", "мм⁴", "second moment")

deg = define("°", "°", "angle", "3600", "deg град º ˚")
arcmin = define("′", "′", "angle", "60", "arcmin")
arcsec = define("″", "″", "angle", "1", "arcsec")
rad = define("rad", "рад", "angle", "206264.80624709636")

# A bench loads its parts with weights, so a mass is read as the force it exerts.
newton = define("N", "Н", "force", "1", "H")
kilonewton = define("kN", "кН", "force", "1000")
kgf = define("kgf", "кгс", "force", "9.80665")
kg = define("kg", "кг", "force", "9.80665")
gram = define("g", "г", "force", "0.00980665", "gf гс гр")
milligram = define("mg", "мг", "force", "0.00000980665")

newton_metre = define("N·m", "Н·м", "torque", "1000")
newton_mm = define("N·mm", "Н·мм", "torque")
newton_cm = define("N·cm", "Н·см", "torque", "10")
kgf_cm = define("kgf·cm", "кгс·см", "torque", "98.0665")
kgf_metre = define("kgf·m", "кгс·м", "torque", "9806.65")

MPa = define("MPa", "МПа", "pressure", "1", "N/mm2 Н/мм2")
GPa = define("GPa", "ГПа", "pressure", "1000")
kPa = define("kPa", "кПа", "pressure", "0.001")
pascal = define("Pa", "Па", "pressure", "0.000001")
newton_per_cm2 = define("N/cm²", "Н/см²", "pressure", "0.01")
kgf_per_cm2 = define("kgf/cm²", "кгс/см²", "pressure", "0.0980665")
kgf_per_mm2 = define("kgf/mm²", "кгс/мм²", "pressure", "9.80665")

volt = define("V", "В", "voltage")
millivolt = define("mV", "мВ", "voltage", "0.001")
kilovolt = define("kV", "кВ", "voltage", "1000")

pieces = define("pcs", "шт.", "count")
months = define("months", "мес.", "time", "1", "month месяц месяца месяцев")
