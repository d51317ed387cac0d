import json
import subprocess
import sys
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instruments.gateway.protocols import PROTOCOLS, LineSplitter, Measured, NotAReading


def parse(protocol, text):
    lines = LineSplitter().feed(text.encode() + b"\n")
    parsed = [item for line in lines for item in PROTOCOLS[protocol].parse(line)]
    return [(float(p.value), p.unit) if isinstance(p, Measured) else "error" for p in parsed]


@pytest.mark.parametrize(
    ("protocol", "text", "readings"),
    [
        ("mitutoyo", "01A+0012.345\r02A-00001.25\r", [(12.345, None), (-1.25, None)]),
        ("digimatic", "FFFF800012520\nffff000492141", [(-1.25, "mm"), (0.4921, "inch")]),
        ("opto", "+012.345\r 12.3<\r-  0.005 =\r", [(12.345, None), (12.3, None), (-0.005, None)]),
        ("mahr", "1 +012.34 mm;3 -000.50 mm =\r\n", [(12.34, "mm"), (-0.5, "mm")]),
        ("mahr", "+12 um <<\r1 +1.5 deg;2 ERR6", [(12, "um"), (1.5, "deg"), "error"]),
        ("mt-sics", "S S     100.00 g\r\nS S    -0.5 kg", [(100, "g"), (-0.5, "kg")]),
        ("scpi", "+1.23456789E-03,9.9E37,-2\r\n", [(0.00123456789, None), "error", (-2, None)]),
        (
            "mahr",
            "1 +000.52 rad;1 +030:15:00 dms;2 -000:30:00 dms <",
            [(0.52, "rad"), (30.25, "deg"), (-0.5, "deg")],
        ),
        ("plain", "ST,GS,+  2.345kg\r\nST,-00012.50  g", [(2.345, "kg"), (-12.5, "g")]),
        ("plain", "-021.50 N Peak", [(-21.5, "N")]),
        ("plain", "12,5 мкм\n-3", [(12.5, "um"), (-3, None)]),
    ],
)
def test_each_protocols_readings_are_read(protocol, text, readings):
    assert parse(protocol, text) == readings


NOT_READINGS = {
    "mitutoyo": ["911", "912", "01A+012.345", "12.345", "01A+0012.3456"],
    "digimatic": [
        "FFFE800012520",
        "FFFF80001252",
        "FFFF80001A520",
        "FFFF400012520",
        "FFFF800012522",
    ],
    "opto": ["ERR3", "ERR 12", "OV", "?", "SY210A", "2.345", "PRI?"],
    "mahr": ["2 ERR6", "1 +012.34", ";", "1 +030:75:00 dms", "1 +0\x002.34 mm;2 +1.0 mm"],
    "mt-sics": ["S D     99.98 g", "S I", "S +", "S -", "ES", "ET", "EL"],
    "scpi": ["9.91E37", "-9.9E+37", '-113,"Undefined header"', "NAN", "1.2.", "1E999"],
    "plain": [
        "nan",
        "12 5",
        "ERR1",
        "1" * 5000,
        "US,GS,+  2.301kg",
        "OL,GS,+9999kg",
        "\x1f23.456",
        "\x0023.456",
    ],
}


@pytest.mark.parametrize(
    ("protocol", "line"),
    [(p, x[:5000]) for p, xs in NOT_READINGS.items() for x in xs],
    ids=lambda x: x[:20],
)
def test_an_error_line_never_becomes_a_number(protocol, line):
    assert parse(protocol, line) == ["error"]


@pytest.mark.parametrize("protocol", PROTOCOLS)
@given(st.decimals(-999, 999, places=3))
def test_the_simulator_speaks_each_protocol(protocol, value):
    assert parse(protocol, PROTOCOLS[protocol].sample(float(value)))[0][0] == float(value)


@pytest.mark.parametrize("protocol", PROTOCOLS)
@settings(max_examples=300)
@given(
    st.integers(0, 14),
    st.integers(0, 3),
    st.binary(max_size=3) | st.text("0.+-E ,;", max_size=4).map(str.encode),
)
def test_a_damaged_line_is_a_finite_reading_or_an_error(protocol, start, length, noise):
    line = PROTOCOLS[protocol].sample(12.345).strip("\r\n").encode()
    parsed = PROTOCOLS[protocol].parse(line[:start] + noise + line[start + length :])
    assert parsed
    assert all(isinstance(p, NotAReading) or abs(p.value) < Decimal("1e41") for p in parsed)


def test_lines_are_whole_however_the_stream_is_cut():
    splitter = LineSplitter()
    assert [line for byte in b"+1.0\r\n+2.0\r+3" for line in splitter.feed(bytes([byte]))] == [
        b"+1.0",
        b"+2.0",
    ]


def test_the_command_prints_json_lines_and_loads_neither_django_nor_weasyprint():
    code = (
        "import sys, instruments.gateway.running; from fixturelab.cli import main;"
        "main(['gateway', 'parse', '--protocol', 'mitutoyo']);"
        "assert not {'django', 'weasyprint', 'numpy'} & set(sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], input=b"911\r01A+0012.345", capture_output=True, check=True
    )
    error, reading = map(json.loads, done.stdout.splitlines())
    assert (list(error), reading) == (["error"], {"value": 12.345, "unit": None})
