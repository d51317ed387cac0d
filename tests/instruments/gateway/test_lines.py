import pytest
from hypothesis import given
from hypothesis import strategies as st

from instruments.gateway.lines import WholeLines
from instruments.gateway.protocols import PROTOCOLS, Measured


def heard(protocol, *events):
    """An event is bytes, or so many seconds of silence."""
    reader, now, lines = WholeLines(PROTOCOLS[protocol].whole, 0), 0, []
    for event in events:
        now += 0 if isinstance(event, bytes) else event
        lines += reader.feed(event if isinstance(event, bytes) else b"", now)[0]
    parsed = [item for line in lines for item in PROTOCOLS[protocol].parse(line)]
    return [float(item.value) for item in parsed if isinstance(item, Measured)]


@pytest.mark.parametrize("protocol", PROTOCOLS)
@given(value=st.decimals(-999, 999, places=3).map(float), data=st.data())
def test_a_line_cut_by_the_opening_or_a_stall_never_gives_another_number(protocol, value, data):
    line, following = (PROTOCOLS[protocol].sample(v).encode() for v in (value, 7.5))
    cut = data.draw(st.integers(1, len(line) - 1))
    tail = [bytes([byte]) for byte in line[cut:]]
    assert heard(protocol, *tail, following) == [7.5]
    assert heard(protocol, 1, line[:cut], 2, *tail, following) in ([7.5], [value, 7.5])
    assert heard(protocol, 1, line[:cut], 0.3, *tail, following) == [value, 7.5]


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_first_press_on_a_quiet_port_is_read_even_after_a_stray_byte(protocol):
    line = PROTOCOLS[protocol].sample(12.345).encode()
    assert heard(protocol, 0.25, line) == heard(protocol, b"\xff", 2, line) == [12.345]


@pytest.mark.parametrize(
    ("protocol", "events", "values"),
    [
        ("mitutoyo", [b"01A+0012.345\r"], [12.345]),
        ("plain", [b"+  2.301kg\r\n"], []),
        ("plain", [1, b"12.", 2, b"-3.5\r\n"], [-3.5]),
        ("plain", [1, b"1", 2, b"3.5\r\n4.5\r\n"], [4.5]),
        ("plain", [1, b"x" * 5000, b"3.5\r\n4.5\r\n"], [4.5]),
    ],
)
def test_a_line_in_doubt_is_read_only_if_its_form_proves_it_whole(protocol, events, values):
    assert heard(protocol, *events) == values
