from random import Random

from labs.worksheet.lab import Inputs

# Hole: its H14 tolerance, the smallest h8 drill, the largest H7 bore; then the bushing's largest
# H6 seat, its smallest m6 outside, and its length.
_TOOLING = {
    5: (0.3, 4.982, 5.012, 10.009, 10.006, 10),
    6: (0.3, 5.982, 6.012, 12.011, 12.007, 10),
    8: (0.36, 7.978, 8.015, 15.011, 15.007, 12),
    10: (0.36, 9.978, 10.015, 18.011, 18.007, 16),
}
_TOOLING_KEYS = ("T_hole", "drill_min", "bore_max", "seat_max", "bushing_min", "l")


def variant(random: Random) -> Inputs:
    d, spacing = random.choice(list(_TOOLING)), random.choice([40, 45, 50, 60, 70])
    return dict(zip(_TOOLING_KEYS, _TOOLING[d], strict=True)) | {
        "A": spacing,
        "T_A": random.choice([0.5, 0.6, 0.8]),
        "B": spacing + random.choice([30, 40, 50]),
        "T_B": random.choice([0.8, 1.0]),
        "V": random.choice([36, 40, 45, 50]),
        "T_V": random.choice([0.4, 0.5, 0.6]),
        "t": random.choice([4, 5, 6, 8]),
        "d": d,
        "m": d,
        "links": random.choice([2, 3, 4]),
        "wear_rate": random.choice([0.004, 0.005, 0.006]),
        "annual": random.choice([4000, 6000, 8000, 12_000]),
    }


def sample(given: Inputs, random: Random) -> Inputs:
    def by_caliper(low: float, high: float) -> float:
        return round(round(random.uniform(low, high) / 0.05) * 0.05, 2)

    return given | {
        "A_measured": by_caliper(given["A"] - 0.2, given["A"] + 0.2),
        "B_measured": by_caliper(given["B"] - 0.7 * given["T_B"], given["B"] - 0.1),
        "V_measured": by_caliper(given["V"] - 0.7 * given["T_V"], given["V"] - 0.1),
        "offset_x": by_caliper(0.05, 0.4),
        "offset_y": by_caliper(0.05, 0.25),
    }
