"""From a parameter's readings to its numbers. What cannot be evaluated raises `ReadingsError`."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from labs.catalog.form_inspection.tolerances import ROUND, TOTAL_RANGE
from labs.catalog.form_inspection.traces import UM_PER_MM as UM_PER_MM
from labs.catalog.form_inspection.traces import Traces
from labs.metrology import forms
from labs.metrology.circles import Circle, DegenerateError, Floats
from labs.metrology.forms import Places, RaggedError, Sections
from labs.metrology.roundness import bearings, reference_circles
from labs.worksheet.precision import add

# With a wider gap between readings, in degrees, they hardly hold a circle in place.
WIDEST_GAP = 150


class ReadingsError(Exception):
    """The message is for the person who entered the readings."""


@dataclass(frozen=True)
class Fit:
    """`deviations` are from the reference figure, section by section. All but `circle` is in µm."""

    value: float
    deviations: Sequence[Floats]
    least_squares: float | None = None
    minimum_zone: float | None = None
    circle: Circle | None = None
    angles: Floats | None = None

    @property
    def is_arc(self) -> bool:
        return self.circle is not None and self.minimum_zone is None


def _settled(value: float, scale: float) -> float:
    """`value` cut to the digits that data of this scale hold, so a perfect form gives exactly 0."""
    return add((value, scale, -scale))


def range_of(readings: Sequence[float]) -> float:
    return add((max(readings), -min(readings)))


def widest_runs(kind: str, sections: Sections) -> Sections:
    """The readings whose range counts: all of them together, or each section of the greatest range."""
    if kind in TOTAL_RANGE:
        sections = [[reading for section in sections for reading in section]]
    if min(map(len, sections)) < 2:
        raise ReadingsError(_short_section(2))
    ranges = list(map(range_of, sections))
    greatest = max(ranges)
    return [section for section, size in zip(sections, ranges, strict=True) if size == greatest]


def shape_of(diameters: Sequence[float]) -> str:
    ends = diameters[0], diameters[-1]
    above, below = add((max(diameters), -max(ends))), add((min(ends), -min(diameters)))
    if not above and not below:
        return "taper"
    return "barrel" if above >= below else "saddle"


def _short_section(fewest: int) -> str:
    message = _("Each section needs at least %d readings, written on one line.")
    return message % fewest


def refuse_unsuited(kind: str, traces: Traces) -> None:
    """Angles suit what is read round a turn, positions what is read along a line."""
    if traces.along == "points" and kind not in ("flatness", "parallelism"):
        raise ReadingsError(
            _("X, Y, Z suit flatness, parallelism, and roundness by coordinates only.")
        )
    if traces.along == "angle" and kind not in (*ROUND, "perpendicularity"):
        raise ReadingsError(_("This parameter is read along a line: give positions, not angles."))
    if traces.along == "position" and kind in ROUND:
        raise ReadingsError(
            _("This parameter is read round a turn: give angles, or take roundness by coordinates.")
        )
    if traces.along == "position" and kind == "flatness":
        raise ReadingsError(_("Flatness needs an even grid of readings, or X, Y, Z."))


def in_order(traces: Traces) -> Sections:
    """Each pass from one end of the surface to the other."""
    if traces.along != "position" or traces.places is None:
        return traces.sections
    passes = zip(traces.sections, traces.places, strict=True)
    return [[section[n] for n in np.argsort(at, kind="stable")] for section, at in passes]


def fit_traces(kind: str, traces: Traces, hole: bool) -> Fit:
    if traces.along == "points" and traces.points is not None:
        return _fit_plane(traces.points)
    for angles in traces.places or () if traces.along == "angle" else ():
        turn = np.sort(angles % 360)
        if np.diff(turn, append=turn[0] + 360).max() > WIDEST_GAP:
            message = _("The angles must go round the whole turn, with no gap over %d°.")
            raise ReadingsError(message % WIDEST_GAP)
    return fit_sections(kind, traces.sections, hole, traces.places)


def _fit_plane(points: Floats) -> Fit:
    try:
        distances = forms.adjacent_plane_of_points(points)
    except DegenerateError:
        raise ReadingsError(_("A plane needs at least three points off one line.")) from None
    value = _settled(forms.greatest_deviation([distances]), 10 * float(np.abs(points).max()))
    return Fit(UM_PER_MM * value, [UM_PER_MM * distances])


def fit_sections(kind: str, sections: Sections, hole: bool, places: Places = None) -> Fit:
    if kind == "profile" and len(sections) != 2:
        raise ReadingsError(_("Exactly two lines are needed, one for each generatrix."))
    if kind in ("flatness", "cylindricity") and len(sections) < 2:
        raise ReadingsError(_("At least two sections are needed, each on a line of its own."))
    try:
        deviations = _deviations(kind, sections, hole, places)
    except RaggedError:
        first = len(sections[0])
        number, odd = next((n, s) for n, s in enumerate(sections, 1) if len(s) != first)
        message = _(
            "The lines must be equally long. Readings in line 1: %(first)d; in line %(number)d: %(odd)d."
        )
        raise ReadingsError(message % {"first": first, "number": number, "odd": len(odd)}) from None
    except DegenerateError:
        fewest = 2 if kind in ("flatness", "profile") else forms.FEWEST_READINGS
        raise ReadingsError(_short_section(fewest)) from None
    scale = 2 * forms.greatest_deviation([np.concatenate(sections)])
    value = _settled(forms.greatest_deviation(deviations), scale)
    if kind != "roundness":
        return Fit(value, deviations)
    least_squares, minimum_zone = (
        _settled(forms.greatest_range(circles(sections, places)), scale)
        for circles in (forms.least_squares_circles, forms.minimum_zone_circles)
    )
    return Fit(value, deviations, least_squares, minimum_zone)


def _deviations(kind: str, sections: Sections, hole: bool, places: Places) -> list[Floats]:
    match kind:
        case "roundness":
            return forms.adjacent_circles(sections, hole=hole, angles=places)
        case "cylindricity":
            return forms.adjacent_cylinder(sections, hole=hole, angles=places)
        case "straightness":
            return forms.adjacent_lines(sections, places)
        case "flatness":
            return forms.adjacent_plane(sections)
    return forms.adjacent_profile(sections, places)


def fit_points(coordinates: Sections, hole: bool) -> Fit:
    points = np.array(coordinates)
    if len(points) < 3:
        raise ReadingsError(_("A circle needs at least three points."))
    try:
        found = reference_circles(points, hole=hole)
    except DegenerateError:
        raise ReadingsError(_("The points lie on one line, so no circle fits them.")) from None
    mean = found.least_squares
    scale = 10 * max(float(np.abs(points).max()), mean.radius)

    def width(circle: Circle) -> float:
        return UM_PER_MM * _settled(float(np.ptp(circle.residuals(points))), scale)

    reference = found.adjacent or mean
    return Fit(
        width(reference),
        [UM_PER_MM * reference.residuals(points)],
        width(mean),
        width(found.minimum_zone) if found.minimum_zone else None,
        Circle(*(_settled(size, scale) for size in (mean.x, mean.y, mean.radius))),
        bearings(points, reference),
    )
