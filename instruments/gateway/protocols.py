"""What gauges send, a protocol at a time. Whatever is not exactly a reading is an error, never a number."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from labs.worksheet.numbers import NumberError, split_measure

LONGEST_LINE = 4096
SCPI_OVERLOAD = Decimal("9.9E37")
_ASCII_UNITS = {"µm": "um", "°": "deg"}


@dataclass(frozen=True)
class Measured:
    """`feature` tells apart the gauges behind one port, where the line numbers them."""

    value: Decimal
    unit: str | None = None
    feature: str | None = None


@dataclass(frozen=True)
class NotAReading:
    reason: str


Parsed = Measured | NotAReading


def _other(line: str, known: dict[str, str] | None = None) -> NotAReading:
    meaning = (known or {}).get(" ".join(line.split()), "not a reading")
    return NotAReading(f"{meaning}: {line[:60]!r}")


def _mitutoyo(line: str) -> Iterator[Parsed]:
    if match := re.fullmatch(r"0([0-9])A([+-])(?=.{8}$) *([0-9]+\.[0-9]*)", line.strip()):
        yield Measured(Decimal(match[2] + match[3]), feature=match[1])
    else:
        yield _other(line, {"911": "no data from the gauge", "912": "bad data from the gauge"})


def _digimatic(line: str) -> Iterator[Parsed]:
    if match := re.fullmatch(r"FFFF([08])([0-9]{6})([0-5])([01])", line.strip().upper()):
        sign, digits, decimals, unit = match.groups()
        value = Decimal(digits).scaleb(-int(decimals))
        yield Measured(-value if sign == "8" else value, "inch" if unit == "1" else "mm")
    else:
        yield _other(line)


def _opto(line: str) -> Iterator[Parsed]:
    # The sign's place must be there: without it the line is the tail of a reading.
    if match := re.fullmatch(r"(?: *([+-])| ) *([0-9]+\.[0-9]+) *[<=>]? *", line):
        yield Measured(Decimal((match[1] or "") + match[2]))
    else:
        yield _other(line, {"OV": "overflow"})


_MAHR = re.compile(
    r"(?:([0-9]+) +)?([+-]?) *([0-9]+(?:\.[0-9]+)?) *(mm|um|inch|deg)(?: *[<=>]){0,2}"
)


def _mahr(line: str) -> Iterator[Parsed]:
    for feature in filter(None, map(str.strip, line.split(";"))):
        match = _MAHR.fullmatch(feature)
        yield (
            Measured(Decimal(match[2] + match[3]), match[4], match[1]) if match else _other(feature)
        )


def _mt_sics(line: str) -> Iterator[Parsed]:
    if match := re.fullmatch(r"S +S +([+-]?) *([0-9]+(?:\.[0-9]+)?) +([A-Za-z]+)", line.strip()):
        yield Measured(Decimal(match[1] + match[2]), match[3])
    elif line.startswith("S D"):
        yield NotAReading("the balance is not stable")
    else:
        yield _other(line, {"S I": "the balance is busy", "S +": "overload", "S -": "underload"})


def _scpi(line: str) -> Iterator[Parsed]:
    pieces = [piece.strip() for piece in line.split(",")]
    # An error such as -113,"Undefined header" starts with a number too.
    if not all(
        re.fullmatch(r"[+-]?[0-9]*\.?[0-9]+\.?(?:[Ee][+-]?[0-9]{1,3})?", p) and p.count(".") < 2
        for p in pieces
    ):
        yield _other(line)
        return
    for value in map(Decimal, pieces):
        yield NotAReading("overload") if value.copy_abs() >= SCPI_OVERLOAD else Measured(value)


def _plain(line: str) -> Iterator[Parsed]:
    try:
        value, unit = split_measure(line)
    except NumberError:
        yield _other(line)
    else:
        yield Measured(value, _ASCII_UNITS.get(unit.code, unit.code) if unit else None)


@dataclass(frozen=True)
class Protocol:
    """`sample` writes a value as such a gauge would send it."""

    reader: Callable[[str], Iterator[Parsed]]
    sample: Callable[[float], str]
    baud: int = 9600
    framing: str = "8N1"
    request: str = ""
    sends_unit: bool = False

    def parse(self, line: bytes) -> list[Parsed]:
        """One line, without its ending."""
        if len(line) > LONGEST_LINE:
            return [NotAReading("the line is too long")]
        text = line.decode(errors="replace")
        parsed = list(self.reader(text))
        huge = any(isinstance(item, Measured) and item.value.adjusted() > 40 for item in parsed)
        return [_other(text)] if huge or not parsed else parsed


PROTOCOLS = {
    "mitutoyo": Protocol(_mitutoyo, lambda v: f"01A{v:+09.3f}\r", request="1\r"),
    "digimatic": Protocol(
        _digimatic, lambda v: f"FFFF{8 * (v < 0)}{abs(v) * 1000:06.0f}30\r\n", sends_unit=True
    ),
    "opto": Protocol(_opto, lambda v: f"{v:+08.3f}\r", 4800, "7E2", "?\r"),
    "mahr": Protocol(_mahr, lambda v: f"1 {v:+08.3f} mm\r", 9600, "7E2", "?\r", sends_unit=True),
    "mt-sics": Protocol(
        _mt_sics, lambda v: f"S S {v:10.3f} g\r\n", request="S\r\n", sends_unit=True
    ),
    "scpi": Protocol(_scpi, lambda v: f"{v:+.8E}\r\n"),
    "plain": Protocol(_plain, lambda v: f"{v:.3f}\r\n"),
}


class LineSplitter:
    """Cuts a stream into lines at CR or LF, and never holds more than one line's worth."""

    def __init__(self) -> None:
        self.pending = b""

    def feed(self, chunk: bytes) -> list[bytes]:
        *lines, pending = re.split(rb"[\r\n]", self.pending + chunk)
        self.pending = pending[: LONGEST_LINE + 1]
        return [line for line in lines if line.strip()]
