import math
from random import Random

from labs.catalog.electrostatic import worksheet as w
from labs.worksheet.lab import Inputs

# An aluminium alloy, a brass and a stainless steel, each with its friction on the coating.
FRICTION = {"Д16": 0.3, "ЛС59-1": 0.37, "12Х18Н10Т": 0.26}
BASES = [("circle", 30, None), ("ring", 50, 20), ("rectangle", 60, 40)]


def variant(random: Random) -> Inputs:
    return {
        "U": random.choice([160, 180, 200]),
        "plate_area": 100,
        "parts": [{"flatness": random.choice([0.03, 0.05, 0.1, 0.1, 0.15])} for _ in range(6)],
    }


def _factor(table: dict[float, float], value: float) -> float:
    return next(factor for bound, factor in table.items() if value <= bound)


def sample(given: Inputs, random: Random) -> Inputs:
    def repeats(force: float) -> list[float]:
        return [round(force * random.uniform(0.92, 1.08), 1) for _ in range(3)]

    grips = {name: random.uniform(1.25, 1.6) for name in random.sample(sorted(FRICTION), 2)}
    parts, force = [], 0.0
    for index, row in enumerate(given["parts"]):
        material = list(grips)[index // len(BASES) % len(grips)]
        shape, nominal, size2 = BASES[index % len(BASES)]
        size1 = round(nominal + 0.05 * random.randint(-15, 15), 2)
        inner = size2 or 0
        area = (
            size1 * inner if shape == "rectangle" else math.pi * (size1**2 - inner**2) / 4
        ) / 100
        force = grips[material] * (given["U"] / 200) ** 2 * area
        force *= _factor(w.FLATNESS_FACTORS, row["flatness"])
        force *= _factor(w.FILL_FACTORS, area / given["plate_area"])
        sizes = {"size1": size1} | ({"size2": size2} if size2 else {})
        forces = {"pull": repeats(force), "shear": repeats(force * FRICTION[material])}
        parts.append(row | {"material": material, "shape": shape} | sizes | forces)
    voltages = [
        {"U": volts, "pull": repeats(force * (volts / given["U"]) ** 2)}
        for volts in range(200, 99, -20)
    ]
    return given | {"parts": parts, "voltages": voltages}
