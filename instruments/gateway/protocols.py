"""What gauges send, a protocol at a time. Whatever is not exactly a reading is an error, never a number."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Union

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


Parsed = Union[Measured, NotAReading]


def is_damaged(line: bytes) -> bool:
    """A character that failed the port's parity check arrives as NUL; a wrong speed gives any byte."""
    return bool(re.search("[\x00-\x08\x0a-\x1f\x7f-\x9f\ufffd]", line.decode(errors="replace")))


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
    r"""(?:(?P<feature>[0-9]+)\ +)?(?P<sign>[+-]?)\ *
    (?: (?P<number>[0-9]+(?:\.[0-9]+)?)\ *(?P<unit>mm|um|inch|deg|rad)
      | (?P<degrees>[0-9]+):(?P<minutes>[0-5][0-9]):(?P<seconds>[0-5][0-9](?:\.[0-9]+)?)\ *dms )
    (?:\ *[<=>]){0,2}""",
    re.VERBOSE,
)


def _mahr(line: str) -> Iterator[Parsed]:
    for feature in filter(None, map(str.strip, line.split(";"))):
        match = _MAHR.fullmatch(feature)
        if match is None:
            yield _other(feature)
        elif match["unit"]:
            yield Measured(
                Decimal(match["sign"] + match["number"]), match["unit"], match["feature"]
            )
        else:
            degrees, minutes, seconds = map(Decimal, match.group("degrees", "minutes", "seconds"))
            angle = degrees + (minutes * 60 + seconds) / 3600
            yield Measured(-angle if match["sign"] == "-" else angle, "deg", match["feature"])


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


# A scale puts its state first, then perhaps gross or net. A force gauge puts its mode last.
_SCALE = re.compile(r"(ST|US|OL) *, *(?:(?:GS|NT) *,)? *(.*)")
_SCALE_FAULTS = {"US": "the scale is not stable", "OL": "overload"}
_MODE = re.compile(r" +(?:peak|hold|track|gross|net)$", re.IGNORECASE)


def _plain(line: str) -> Iterator[Parsed]:
    text = line.strip()
    if scale := _SCALE.fullmatch(text):
        state, text = scale.groups()
        if state in _SCALE_FAULTS:
            yield NotAReading(_SCALE_FAULTS[state])
            return
    try:
        value, unit = split_measure(_MODE.sub("", text))
    except NumberError:
        yield _other(line)
    else:
        yield Measured(value, _ASCII_UNITS.get(unit.code, unit.code) if unit else None)


@dataclass(frozen=True)
class Protocol:
    """`sample` writes a value as such a gauge would send it.

    `whole` matches a start that no tail of a line can have.
    """

    reader: Callable[[str], Iterator[Parsed]]
    sample: Callable[[float], str]
    baud: int = 9600
    framing: str = "8N1"
    request: str = ""
    sends_unit: bool = False
    whole: str = ""

    def parse(self, line: bytes) -> list[Parsed]:
        """One line, without its ending."""
        if len(line) > LONGEST_LINE:
            return [NotAReading("the line is too long")]
        if is_damaged(line):
            return [NotAReading(f"a damaged character: {line[:60]!r}")]
        text = line.decode()
        parsed = list(self.reader(text))
        huge = any(isinstance(item, Measured) and item.value.adjusted() > 40 for item in parsed)
        return [_other(text)] if huge or not parsed else parsed


PROTOCOLS = {
    "mitutoyo": Protocol(_mitutoyo, lambda v: f"01A{v:+09.3f}\r", request="1\r", whole="0[0-9]A"),
    "digimatic": Protocol(
        _digimatic,
        lambda v: f"FFFF{8 * (v < 0)}{abs(v) * 1000:06.0f}30\r\n",
        sends_unit=True,
        whole="(?i)FFFF",
    ),
    "opto": Protocol(_opto, lambda v: f"{v:+08.3f}\r", 4800, "7E2", "?\r", whole=" *[+-]"),
    "mahr": Protocol(_mahr, lambda v: f"1 {v:+08.3f} mm\r", 9600, "7E2", "?\r", sends_unit=True),
    "mt-sics": Protocol(
        _mt_sics, lambda v: f"S S {v:10.3f} g\r\n", request="S\r\n", sends_unit=True, whole="S +S "
    ),
    "scpi": Protocol(_scpi, lambda v: f"{v:+.8E}\r\n"),
    "plain": Protocol(_plain, lambda v: f"{v:.3f}\r\n", whole="ST,"),
}


class LineSplitter:
    """Cuts a stream into lines at CR or LF, and never holds more than one line's worth."""

    def __init__(self) -> None:
        self.pending = b""

    def feed(self, chunk: bytes) -> list[bytes]:
        *lines, pending = re.split(rb"[\r\n]", self.pending + chunk)
        self.pending = pending[: LONGEST_LINE + 1]
        return [line for line in lines if line.strip()]
