"""The boxes that take a trace or points as a logger or a measuring machine wrote them.

A box's value is lines of numbers. Those of a trace are sections, unless a first line of roles says
otherwise: `angle` (°) or `position` (mm) with a `reading` (µm) for each section, or `x`, `y`, `z` (mm).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from labs.catalog.form_inspection import columns as c
from labs.catalog.form_inspection.columns import Column
from labs.catalog.form_inspection.lookalikes import is_count, other_meaning
from labs.catalog.form_inspection.readings import Readings
from labs.catalog.form_inspection.traces import roles_of
from labs.worksheet.display import shorten, unit_label
from labs.worksheet.kinds import (
    EXACT_DIGITS,
    LONGEST_LIST_TEXT,
    MOST_READINGS,
    Block,
    Number,
    UnreadableError,
)
from labs.worksheet.numbers import split_series, typed_unit
from labs.worksheet.units import Unit, deg, mm, one, rad, um

Lines = list[list[float]]
UNITS = {"angle": deg, "reading": um, "section": um, "index": one}
# A section's third coordinate may wander by this share of its size.
LEVEL = 0.02


def _title(role: str, unit: Unit | None = None) -> str:
    names = {"angle": _("angle"), "position": _("position"), "reading": _("reading"), "index": "№"}
    label = unit_label(unit or UNITS.get(role, mm))
    return ", ".join(filter(None, (names.get(role, role.upper()), label)))


def _heading(roles: Sequence[str], **units: Unit) -> str:
    return "; ".join(_title(role, units.get(role)) for role in roles)


def _text_of(raw: Any) -> str | None:
    """A list is text too if it has a line of names, or is flat. None leaves it to a plain block."""
    if isinstance(raw, list | tuple) and 0 < len(raw) <= MOST_READINGS + 1:
        rows = [x if isinstance(x, list | tuple) else [x] for x in raw]
        is_flat = not any(isinstance(x, list | tuple) for x in raw)
        if is_flat or (rows[0] and isinstance(rows[0][0], str) and not c.is_numeric(rows[0][0])):
            raw = "\n".join(";".join(map(str, row)) for row in rows)
    return raw if isinstance(raw, str) and len(raw) <= LONGEST_LIST_TEXT else None


def _parted(text: str) -> tuple[list[Column], list[str]]:
    """The named columns, if any, and the lines of numbers."""
    lines = text.splitlines()
    heading, start = c.take_heading(lines)
    ways = c.ways_to_name(heading)
    if heading and not ways:
        message = _(
            "The line “%(text)s” is neither numbers nor known names of columns. Remove it, or "
            "write it like “%(angles)s” or “%(points)s”."
        )
        examples = {"angles": _heading(["angle", "reading"]), "points": "X; Y; Z"}
        raise UnreadableError(message % {"text": shorten(heading), **examples})
    has_columns = any(len({column.role for column in way}) > 1 for way in ways)
    lines = c.with_semicolons(c.without_count(lines[start:]), has_columns=has_columns)
    first = next(filter(None, map(split_series, lines)), [])
    if not ways and len(first) > 1 and (unit := typed_unit(first[0])) in (deg, rad):
        return [Column("angle", unit), *[Column("reading")] * (len(first) - 1)], lines
    fitting = (way for way in reversed(ways) if len(way) == len(first))
    return next(fitting, max(ways, key=len, default=[])), lines


def _read_cell(text: str, column: Column) -> float:
    own, typed = UNITS.get(column.role, mm), typed_unit(text)
    if column.role == "index":
        return 0
    if column.role == "angle" and typed and typed.dimension == "length":
        # A unit at the end of a line is that of its readings only.
        text, typed = text.rpartition(" ")[0] or text, None
    number = Number(own, (-1e7, 1e7))
    number.parse(text)
    return number.read(f"{text} {column.unit.code}" if column.unit and not typed else text)


def _read_columns(columns: Sequence[Column], lines: Sequence[str]) -> Lines:
    """Each number in its role's own unit."""
    rows = list(filter(None, map(split_series, lines[: 2 * MOST_READINGS + 2])))
    readings = sum(column.role in ("reading", "section") for column in columns)
    if len(rows) * max(readings, 1) > MOST_READINGS or len(lines) > 2 * MOST_READINGS + 2:
        raise UnreadableError(_("A cell holds at most %d readings.") % MOST_READINGS)
    if not rows:
        raise UnreadableError(_("Too few readings: at least %d needed.") % 1)
    table = []
    for number, row in enumerate(rows, 1):
        if len(row) != len(columns):
            message = _("Line %(number)d must hold %(width)d numbers.")
            raise UnreadableError(message % {"number": number, "width": len(columns)})
        try:
            table.append(list(map(_read_cell, row, columns)))
        except UnreadableError as error:
            message = _("Line %(number)d. %(problem)s")
            raise UnreadableError(message % {"number": number, "problem": error}) from None
    return table


class UnsettledError(UnreadableError):
    """The numbers could be several things. Any of `headings`, as a first line, says which."""

    def __init__(self, looks: str, headings: list[str]) -> None:
        listed = [_("“%s”") % heading for heading in headings]
        super().__init__(
            f"{looks} " + _("Say what they are in a first line: %s.") % " / ".join(listed)
        )
        self.headings = headings


def _refuse_lookalike(lines: Lines) -> None:
    roles = other_meaning(lines)
    headings: list[str]
    if roles == ("across",):
        looks, headings = _("The first line looks like angles. If it is, remove it."), []
    elif roles == ("count",):
        looks, headings = _("The first line looks like a count. If it is, remove it."), []
    elif "z" in roles:
        looks = _("These numbers look like coordinates X, Y, Z, not readings.")
        headings = [_heading(roles), _heading(roles, z=um)]
    elif "x" in roles:
        looks = _("These numbers look like coordinates of a circle: take roundness by coordinates.")
        headings = []
    elif "angle" in roles:
        looks = _("Column %d looks like angles or positions, not readings.")
        looks %= roles.index("angle") + 1
        along = ["position" if role == "angle" else role for role in roles]
        headings = [_heading(roles), _heading(roles, angle=rad), _heading(along)]
        if np.ptp(np.array(lines), axis=0).min() < 1:
            headings.insert(1, _heading(roles, reading=mm))
    elif roles:
        looks = _("The first column looks like the numbers of the lines, not readings.")
        headings = [_heading(roles), _heading(["angle", *roles[1:]])]
    else:
        return
    raise UnsettledError(looks, [*headings, _("readings")])


def _as_sections(column: Sequence[float], lines: Sequence[str]) -> Lines:
    """A logger's column is one section, or several with empty lines between them."""
    runs = groupby(lines, lambda line: bool(split_series(line)))
    sizes = [len(list(run)) for is_filled, run in runs if is_filled]
    if min(sizes) < 2:
        return [list(column)]
    return [part.tolist() for part in np.split(np.array(column), np.cumsum(sizes)[:-1])]


def _refuse_names() -> UnreadableError:
    return UnreadableError(
        _("These columns do not go together. Give angles or positions with readings, or X, Y, Z.")
    )


@dataclass(frozen=True)
class Trace(Readings):
    def read(self, raw: Any) -> list[list[Any]]:
        text = _text_of(raw)
        columns, lines = ([], []) if text is None else _parted(text)
        if len(columns) == 1 and columns[0].role in ("reading", "section", "z"):
            values = Block(Number(columns[0].unit or um)).read("\n".join(lines))
            factor = float((columns[0].unit or um).factor / um.factor)
            values = super().read([[f"{x * factor:.15g}" for x in line] for line in values])
        elif columns:
            return self._named(columns, lines)
        else:
            values = super().read(raw if text is None else "\n".join(lines))
            _refuse_lookalike(values)
        if lines and all(len(line) == 1 for line in values):
            return _as_sections([line[0] for line in values], lines)
        return values

    def _named(self, columns: list[Column], lines: list[str]) -> list[list[Any]]:
        roles = [column.role for column in columns]
        if "reading" in roles and roles.count("x") == 1 and "y" not in roles:
            roles[roles.index("x")] = "position"
        elif "reading" in roles and {"x", "y"} <= set(roles):
            at = roles.index("reading")
            columns[at], roles[at] = Column("z", columns[at].unit or um), "z"
        if {"section", "reading"} <= set(roles):
            raise _refuse_names()
        table = np.array(_read_columns(columns, lines))
        readings = table[:, [role in ("reading", "section") for role in roles]]
        places = sorted(role for role in roles if role not in ("reading", "section", "index"))
        if places in (["x", "y"], ["x", "y", "z"]) and not readings.size:
            return [places, *table[:, list(map(roles.index, places))].tolist()]
        if not readings.size or places not in ([], ["angle"], ["position"]):
            raise _refuse_names()
        if not places:
            is_turned = "section" in roles or readings.shape[1] == 1
            return list((readings.T if is_turned else readings).tolist())
        at = roles.index(places[0])
        if places == ["angle"] and not columns[at].unit and np.ptp(table[:, at]) < 2.1 * math.tau:
            raise UnreadableError(
                _("These angles may be radians. Name their unit: “%s”.") % _title("angle", rad)
            )
        rows = np.column_stack([table[:, at], readings]).tolist()
        return [[*places, *["reading"] * readings.shape[1]], *rows]

    def headings(self, text: str) -> list[str]:
        try:
            self.read(text)
        except UnreadableError as error:
            return error.headings if isinstance(error, UnsettledError) else []
        return []

    def as_released(self) -> Readings:
        return Readings(self.item.as_released())

    def show(self, value: list[list[Any]], digits: int = EXACT_DIGITS) -> str:
        if roles := roles_of(value):
            return _heading(roles) + "\n" + super().show(value[1:], digits)
        return super().show(value, digits)

    def as_typed(self, value: list[list[Any]]) -> str:
        if roles := roles_of(value):
            return _heading(roles) + "\n" + super().as_typed(value[1:])
        return (_("readings") + "\n") * bool(other_meaning(value)) + super().as_typed(value)

    def stray(self, value: list[list[Any]]) -> str:
        if not (roles := roles_of(value)):
            return super().stray(value)
        if roles[0] == "x":
            return Block(self.item, len(roles)).stray(value[1:])
        # Zeros are never questioned, and keep the readings in their places.
        return super().stray([[0, *line[1:]] for line in value[1:]])

    def advice(self) -> str:
        return _(
            "A section to a line, or a logger's single column. Name other columns in a first line: "
            "“angle; reading”, “position; reading” or “X; Y; Z”."
        )


@dataclass(frozen=True)
class Points(Readings):
    """Points of one section. Of X, Y and Z, the coordinate that stays the same is left out."""

    def read(self, raw: Any) -> Lines:
        text = _text_of(raw)
        columns, lines = ([], []) if text is None else _parted(text)
        roles = [column.role for column in columns if column.role != "index"]
        if columns and (len(set(roles)) < max(2, len(roles)) or not set(roles) <= set("xyz")):
            raise UnreadableError(_("Coordinates are expected here: X, Y or X, Y, Z."))
        if columns:
            kept = [columns.index(next(k for k in columns if k.role == r)) for r in sorted(roles)]
            table = np.array(_read_columns(columns, lines))[:, kept]
        else:
            first = next(filter(None, map(split_series, lines)), [])
            if text is None and isinstance(raw, list | tuple) and raw:
                first = raw[0]
            width = len(first) if isinstance(first, list | tuple) and len(first) in (3, 4) else 2
            table = np.array(Block(self.item, width).read(raw if not lines else "\n".join(lines)))
            if width > 2 and is_count(table[:, 0]) and (width == 4 or np.ptp(table, axis=0).all()):
                table = table[:, 1:]
        if table.shape[1] > 2:
            spans = np.ptp(table, axis=0)
            if table.shape[1] > 3 or spans.min() > LEVEL * np.median(spans):
                raise UnreadableError(
                    _("These points are not of one section: X, Y or Z must stay the same.")
                )
            table = np.delete(table, 2 - spans[::-1].argmin(), axis=1)
        return [[self.item.check(x) for x in point] for point in table.tolist()]

    def as_released(self) -> Readings:
        return Readings(self.item.as_released(), self.width)
