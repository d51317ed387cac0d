"""Small processes for a stepped bush: two journals (surfaces 1 and 2) and a bore (3)."""

from random import Random

from labs.catalog.eccentricity import worksheet as w
from labs.catalog.eccentricity.given import runouts, worksheet
from labs.worksheet.calculation import calculate
from labs.worksheet.entries import flatten
from labs.worksheet.lab import Inputs

BORE = 3
RUNOUT_SERIES = [0.01, 0.016, 0.025, 0.04, 0.06, 0.1, 0.16, 0.25, 0.4, 0.6, 1, 1.6, 2.5]
# For a surface's first, second and third cut: offset in µm, 2·z_min and T to choose from.
STAGES = [
    (range(40, 125, 5), [2, 2.4, 2.8], [1.2, 1.4, 1.6]),
    (range(12, 36, 2), [0.8, 1, 1.2], [0.16, 0.22, 0.25]),
    (range(4, 11), [0.2, 0.3], [0.04, 0.06]),
]
# Operations as (the surface that locates, the surfaces cut in order).
ROUTES = [
    [(1, [2, 3]), (2, [1, 1, 3])],
    [(1, [2, 3, 3]), (3, [1, 1, 2])],
    [(2, [1, 3]), (1, [2, 2, 3]), (3, [1])],
    [(1, [2, 2, 3]), (2, [1, 1, 3]), (3, [2])],
    [(2, [1, 1]), (1, [2, 3, 3]), (3, [2, 1])],
    [(1, [2, 3, 2]), (2, [1, 3, 1]), (3, [1, 2])],
]


def _transitions(random: Random, axes: dict[int, str]) -> list[Inputs]:
    rows: list[Inputs] = []
    for operation, (datum, surfaces) in enumerate(random.choice(ROUTES), 1):
        base = axes[datum]
        for place, surface in enumerate(surfaces):
            stage = sum(row["surface"] == surface for row in rows)
            offsets, stocks, tolerances = STAGES[stage]
            axes[surface] = f"{operation}{'аб'[surfaces[:place].count(surface)]}.{surface}"
            row = {
                "name": axes[surface],
                "surface": surface,
                "from": base,
                "e": random.choice(offsets) / 1000,
                "stock": random.choice(stocks),
                "T": random.choice(tolerances),
            }
            if stage:
                row["reduction"] = 0.002 if stage > 1 else 0.05 if surface == BORE else 0.04
            rows.append(row)
    return rows


def variant(random: Random) -> Inputs:
    bore = random.randrange(30, 65, 5)
    small = bore + random.randrange(20, 40, 5)
    large = small + random.randrange(20, 60, 5)
    axes = {1: "0.1", 2: "0", BORE: "0.2"}
    inputs: Inputs = {
        "rho_shift": random.choice([0.2, 0.3, 0.4, 0.5]),
        "rho_hole": random.choice([0.5, 0.6, 0.8, 1]),
        "curvature": random.choice([0.0005, 0.001, 0.0015, 0.002]),
        "diameter_basis": "allowance",
        "blank_axes": [
            {"name": "0.1", "from": "0", "e": random.randrange(10, 30, 5) / 100},
            {"name": "0.2", "from": random.choice(["0", "0.1"]), "e": random.randint(2, 4) / 10},
        ],
        "surfaces": [
            {"kind": "shaft", "d": small, "B": small + 5, "blank_axis": axes[1]},
            {"kind": "shaft", "d": large, "B": large + 5, "blank_axis": axes[2]},
            {"kind": "hole", "d": bore, "blank_axis": axes[BORE]},
        ],
        "transitions": _transitions(random, axes),
        "runouts": [
            {"surface_a": a, "surface_b": b, "TE": 0}
            for a, b in sorted(random.sample([(1, 2), (1, BORE), (2, BORE)], 2))
        ],
    }
    sheet = calculate(worksheet, flatten(worksheet, inputs))
    for row, runout in zip(inputs["runouts"], sheet[runouts.column(w.Te)], strict=True):
        # Either verdict occurs, and never so narrowly that rounding would decide it.
        tight = [limit for limit in RUNOUT_SERIES if limit < 0.9 * runout][-1:]
        loose = [limit for limit in RUNOUT_SERIES if limit > 1.1 * runout][:1]
        row["TE"] = random.choice(tight + 2 * loose)
    return inputs


def sample(given: Inputs, random: Random) -> Inputs:
    """Nothing is measured in this lab."""
    return given or variant(random)
