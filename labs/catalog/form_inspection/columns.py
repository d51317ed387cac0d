"""A pasted table's text: the line that names its columns, and what parts its numbers."""

import re
from dataclasses import dataclass, replace

from labs.worksheet.numbers import tidy
from labs.worksheet.units import Unit, find_unit

_NAMES = {
    "angle": r"angles?|ang|theta|phi|[φϕθα]|угол|углы|фи",
    "position": r"positions?|pos|distance|length|l|положение|позиция|расстояние|длина|координата",
    "reading": r"readings?|values?|deviations?|dev|radius|r|height|h|runout|indicator|gauge|δ"
    r"|показани[ея]|отсч[её]ты?|значени[ея]|отклонени[ея]|радиус|высота|биение|индикатор",
    "section": r"sections?|сечени[ея]",
    "index": r"[№#ni]|no|nr|id|index|point|pt|time|t|номер|точка|время",
    "x": "[xх]",
    "y": "[yу]",
    "z": "z",
}
_WORD = re.compile(r"[^\W\d_]+|[°№#]")
_SPELT_OUT = {"degrees": "deg", "degree": "deg", "градусы": "deg", "градусах": "deg"}
_SPELT_OUT |= {"radians": "rad", "радианы": "rad", "радианах": "rad", "microns": "um"}
_NUMERIC = re.compile(r"""[\s"]*[Øø⌀∅]?[-+−–—]?\s?[.,]?\d""")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+\.\d+")
LONGEST_HEADING, MOST_TITLES = 2000, 30


@dataclass(frozen=True)
class Column:
    """`role` is a key of `_NAMES`, or empty for a name that is not known."""

    role: str
    unit: Unit | None = None


def is_numeric(line: str) -> bool:
    return bool(_NUMERIC.match(line) or _NUMERIC.match(tidy(line[:20])))


def _column(title: str) -> Column | None:
    words = [word.casefold() for word in _WORD.findall(title)]
    roles = (role for word in words for role, names in _NAMES.items() if re.fullmatch(names, word))
    found = list(roles)
    # “Coordinate X” and “Point X” are X.
    role = next((r for r in found if r in "xyz"), next(iter(found), ""))
    units = (find_unit(_SPELT_OUT.get(word, word)) for word in words if word != "in")
    unit = next((u for u in units if u and u.dimension in ("length", "angle")), None)
    if unit and unit.dimension == "angle" and role:
        role = "angle"
    return Column(role, unit) if words else None


def _columns(heading: str, separator: str) -> list[Column]:
    columns: list[Column] = []
    for column in filter(None, map(_column, re.split(separator, heading))):
        if column.role or not column.unit:
            columns.append(column)
        elif columns and not columns[-1].unit:
            columns[-1] = replace(columns[-1], unit=column.unit)
        else:
            is_angle = column.unit.dimension == "angle"
            columns.append(Column("angle" if is_angle else "reading", column.unit))
    return columns


def ways_to_name(heading: str) -> list[list[Column]]:
    """The columns that a line may name, by each thing that could part them."""
    heading = re.sub(r"^\s*#\s+(?=\w)", "", heading[:LONGEST_HEADING])
    ways = (_columns(heading, separator) for separator in (r"[;\t]", r"[;\t,]", r"[;,\s]"))
    return [way for way in ways if way and all(column.role for column in way)]


def take_heading(lines: list[str]) -> tuple[str, int]:
    """The line that names the columns, if any, and where the numbers start. Titles may precede it."""
    start = next((n for n, line in enumerate(lines[:MOST_TITLES]) if is_numeric(line)), 0)
    above = [line for line in lines[:start] if line.strip()]
    # “Section 1: 5 2 3” holds readings, which must not be lost.
    if not above or any(re.search(r"\d[\s;]+[-−]?\d+([.,]\d+)?[\s;]+[-−]?\d", x) for x in above):
        return "", 0
    return above[-1], start


def without_count(lines: list[str]) -> list[str]:
    """A measuring machine may first say how many points follow."""
    filled = [line for line in lines if line.strip()]
    is_count = len(filled) > 3 and filled[0].strip(" \t;,") == str(len(filled) - 1)
    if is_count and all(re.search(r"\d[\s;]+\S|,.*[.,]|\..*,", line) for line in filled[1:]):
        at = lines.index(filled[0])
        return [*lines[:at], "", *lines[at + 1 :]]
    return lines


def with_semicolons(lines: list[str], *, has_columns: bool) -> list[str]:
    """Commas part the numbers only where they cannot be decimal commas."""
    filled = [line.strip() for line in lines if line.strip()]
    if any('"' in line for line in filled) and all(line.count('"') % 2 == 0 for line in filled):
        fields = (re.findall(r'"([^"]*)"|([^,;\t"]+)', line) for line in lines)
        return [";".join(map("".join, line)) for line in fields]
    if not all("," in line and not re.search(r"[;\t]|[^,\s]\s+[^,\s]", line) for line in filled):
        return lines
    commas = {line.count(",") for line in filled}
    has_points = any("." in line for line in filled) and not all(map(_GROUPED.fullmatch, filled))
    # In “1,5, 2,5” the comma before a space parts the numbers, and the others are decimal.
    if any(re.search(r",\s", line) for line in filled):
        return lines
    has_signs = commas == {1} and any(",-" in line for line in filled)
    if has_columns or has_points or has_signs or (commas == {2} and len(filled) > 2):
        return [line.replace(",", ";") for line in lines]
    return lines
