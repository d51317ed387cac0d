"""How long the form fits take. Times are processor time, the best of a few runs."""

import time
from functools import partial

import numpy as np
from scipy.optimize import linprog

from labs.metrology import forms
from labs.metrology.roundness import reference_circles

TRACE, LIMIT = 3600, 10_000
BUDGET_SECONDS = 1.0


def seconds(work, runs=3):
    times = []
    for _ in range(runs):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def turn(count):
    return 2 * np.pi * np.arange(count) / count


def trace(count, noise=0.5):
    form = 4 * np.cos(2 * turn(count)) + 3 * np.cos(5 * turn(count) + 1) + 9 * np.cos(turn(count))
    return form + np.random.default_rng(count).normal(0, noise, count)


def outline(microns):
    radii, angles = 20 + microns / 1000, turn(len(microns))
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


def bare_programme(readings):
    """The minimum zone, straight from scipy."""
    terms = np.column_stack([np.cos(turn(len(readings))), np.sin(turn(len(readings)))])
    ones = np.ones((len(readings), 1))
    rows = np.block([[-terms, -ones, 0 * ones], [terms, 0 * ones, ones]])
    return partial(linprog, [0, 0, 1, -1], rows, np.r_[-readings, readings], bounds=(None, None))


def calculate(kind, block, surface="hole"):
    from labs.catalog.form_inspection import LAB

    cell = "points" if kind == "roundness-points" else "sections"
    row = {"kind": kind, "tolerance": 20, "division": 1, "surface": surface, cell: block}
    sheet = LAB.calculate({"parameters": [row]})
    assert not sheet.errors, sheet.errors
    return sheet


def with_report(kind, block):
    from labs.catalog.form_inspection import LAB
    from labs.worksheet.blocks import Content, parts_of
    from reports.document import Cover, report_html

    content = Content(calculate(kind, block))
    list(parts_of(LAB.visuals, content))
    report_html(LAB, content, Cover(2026))


def cells_at_the_limit():
    noisy = trace(LIMIT).round(1)
    return [
        ("one section", "roundness", [noisy.tolist()]),
        ("a perfect circle", "roundness", [np.cos(turn(LIMIT)).tolist()]),
        ("2,500 sections", "roundness", noisy.reshape(-1, 4).tolist()),
        ("137 lengths of section", "roundness", [noisy[:n].tolist() for n in range(4, 141)]),
        ("3,333 sections", "cylindricity", noisy[1:].reshape(-1, 3).tolist()),
        ("3,333 sections", "straightness", noisy[1:].reshape(-1, 3).tolist()),
        ("100 by 100", "flatness", noisy.reshape(100, 100).tolist()),
        ("5,000 sections", "profile-diameters", noisy.reshape(-1, 2).tolist()),
        ("a noisy outline", "roundness-points", outline(noisy).tolist()),
        ("a perfect circle", "roundness-points", outline(np.zeros(LIMIT)).round(4).tolist()),
        ("a smooth oval", "roundness-points", outline(9 * np.cos(2 * turn(LIMIT))).tolist()),
        ("two rings", "roundness-points", outline(np.arange(LIMIT) % 2 * 500.0).tolist()),
    ]


def measure() -> list[tuple[str, float, float]]:
    """(What, measured ratio, target ratio). Needs Django to be set up."""
    readings, found = trace(TRACE), []
    bare, sections, points = (
        seconds(bare_programme(readings)),
        [readings.tolist()],
        outline(readings),
    )
    # Each with the number of fits that it makes, not counting least squares.
    for what, work, fits in [
        ("adjacent circle", partial(forms.adjacent_circles, sections), 1),
        ("minimum zone", partial(forms.minimum_zone_circles, sections), 1),
        ("true circles of a shaft", partial(reference_circles, points), 2),
        ("true circles of a hole", partial(reference_circles, points, hole=True), 2),
        ("roundness worksheet", partial(calculate, "roundness", sections), 2),
        ("roundness-points worksheet", partial(calculate, "roundness-points", points.tolist()), 2),
    ]:
        found.append((f"3,600 points, {what}: per fit / bare LP", seconds(work) / fits / bare, 2.0))
    for what, kind, block in cells_at_the_limit():
        taken = seconds(partial(with_report, kind, block), runs=2)
        name = f"10,000 readings, {kind}, {what}: with plots and report HTML / 1 s"
        found.append((name, taken / BUDGET_SECONDS, 1.0))
    return found
