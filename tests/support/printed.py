"""Reads a report's formulas back by turning their TeX into Python. Shares nothing with the engine."""

import math
import re
from decimal import Decimal

from labs.worksheet.parts import Equation, Paragraph, Tabulation

DEGREES = {"°": 1, "′": 1 / 60, "″": 1 / 3600}
NUMBER = r"\d+(?:\.\d+)?"
GROUP = r"\{([^{}]*)\}"
NAMES = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "arctan": lambda ratio: math.degrees(math.atan(ratio)),
    "arccos": lambda ratio: math.degrees(math.acos(ratio)),
    "floor": lambda value: math.floor(value + 1e-9),
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "sqrt": math.sqrt,
    "exp": math.exp,
    "abs": abs,
    "pi": math.pi,
}
SPELLINGS = [
    (r"\\text\{\xa0[^}]*\}$", ""),
    (r"\\text\{([°′″])\}", r"\1"),
    (r"(?<=\d),(?=\d)", "."),
    (
        r"[⁻⁰¹²³⁴-⁹]+",
        lambda m: "^{" + m[0].translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")) + "}",
    ),
    (rf"({NUMBER})([°′″])", lambda m: f"({m[1]}*{DEGREES[m[2]]!r})"),
    (r"\\left\|", "abs("),
    (r"\\left⌊", "floor("),
    (r"\\left\(", "("),
    (r"\\right.", ")"),
    (r"\\sin\^2", "squared_sine"),
    (rf"\\(sin|cos|tan) ({NUMBER})", r"\1(\2)"),
]


def value_of(tex):
    """None unless it is all numbers. Angles are in degrees."""
    code = tex.strip()
    for pattern, spelling in SPELLINGS:
        code = re.sub(pattern, spelling, code)
    for _depth in range(code.count("{")):
        code = re.sub(rf"\\frac{GROUP}{GROUP}", r"((\1)/(\2))", code)
        code = re.sub(rf"\\sqrt{GROUP}", r"sqrt(\1)", code)
        code = re.sub(rf"\^{GROUP}", r"^(\1)", code)
    code = code.translate(
        str.maketrans({"−": "-", "·": "*", ";": ",", "^": "**", "π": "pi", "\\": ""})
    )
    names = NAMES | {"squared_sine": lambda angle: NAMES["sin"](angle) ** 2}
    if re.search(r"[^\d\s.,+*/()-]", re.sub("|".join(sorted(names, reverse=True)), "", code)):
        return None
    return eval(code, {"__builtins__": {}}, names) if re.search(r"\d", code) else None


def last_digit(tex):
    """One unit of a result's last digit, in degrees for an angle."""
    digits = re.match(rf"−?({NUMBER})", tex.strip().replace(",", "."))[1]
    return value_of(
        tex.replace(digits.replace(".", ","), digits)
        .replace(digits, unit_of(digits), 1)
        .lstrip(" −")
    )


def unit_of(digits):
    return f"{Decimal(1).scaleb(Decimal(digits).as_tuple().exponent):f}"


def formulas(parts):
    for part in parts:
        if isinstance(part, Equation):
            yield str(part.tex)
        elif isinstance(part, Paragraph) and not part.verbatim:
            yield from str(part.text).split("$")[1::2]
        elif isinstance(part, Tabulation):
            for cell in (cell for row in part.rows for cell in row if cell.prose):
                yield from str(cell.text).split("$")[1::2]


def statements(tex):
    """Each relation between two numeric sides, and whether it is true."""
    for clause in re.split(r"; \\quad|\\and|\\or", tex):
        pieces = re.split(r" ([=≠≤≥<>]) ", clause)
        for left, sign, right in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
            a, b = value_of(left), value_of(right)
            if a is None or b is None:
                continue
            noise = 1e-9 * max(abs(a), abs(b), 1e-3)
            if sign == "=":
                is_true = abs(a - b) <= last_digit(right) + noise
            else:
                order = "=" if abs(a - b) <= noise else "<" if a < b else ">"
                is_true = order in {"≤": "<=", "≥": ">=", "≠": "<>"}.get(sign, sign)
            yield f"{left} {sign} {right}", is_true
