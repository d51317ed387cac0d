"""The gateway against a pseudo-terminal and a scripted server."""

import json
import os
import select
import termios
import threading
from datetime import UTC, datetime
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from instruments.gateway import clock
from instruments.gateway.config import Config, ConfigError, Port, read_config
from instruments.gateway.ports import listen_forever, open_port
from instruments.gateway.sender import TryLaterError, send_batch
from instruments.gateway.simulator import SimulatedGauge
from instruments.gateway.spool import Spool
from tests.support.services import wait_for

GOOD = """server = "http://lab"
token = "t"
[[port]]
device = "d"
protocol = "opto"
channel = "c"
unit = "mm"
"""


@pytest.fixture
def spool(tmp_path):
    return Spool(tmp_path / "spool")


@pytest.fixture
def listen(spool, caplog):
    caplog.set_level("INFO")
    stop = threading.Event()

    def start(port):
        threading.Thread(target=listen_forever, args=(port, spool, stop), daemon=True).start()
        wait_for(lambda: "is open" in caplog.text, 10)

    yield start
    stop.set()


@pytest.fixture
def answering(tmp_path):
    """Gives the settings for a server that answers as it is told."""
    script = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            status, body = script.pop()
            self.send_response(status)
            self.send_header("Retry-After", "7")
            self.end_headers()
            self.wfile.write(json.dumps(body).encode())

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield (
            lambda *answer: (
                script.append(answer)
                or Config(f"http://127.0.0.1:{server.server_port}", "t", tmp_path, [])
            )
        )
        server.shutdown()


def values(spool):
    return [(reading["channel"], reading["value"]) for reading in spool.waiting(10)]


def test_a_port_is_opened_again_after_its_gauge_is_unplugged(tmp_path, spool, listen, caplog):
    device, gauge = tmp_path / "ttyUSB0", SimulatedGauge("mitutoyo")
    device.symlink_to(gauge.device)
    listen(Port(str(device), "mitutoyo", "dial", "mm"))
    gauge.send("911\r01A+0001.000\r")
    wait_for(lambda: values(spool))
    device.unlink()
    gauge.unplug()
    gauge = SimulatedGauge("mitutoyo")
    device.symlink_to(gauge.device)
    wait_for(lambda: caplog.text.count("is open") == 2)
    gauge.send("02A+0002.000\r")
    wait_for(lambda: len(values(spool)) == 2)
    assert values(Spool(tmp_path / "spool")) == [("dial", "1.000"), ("dial.2", "2.000")]


@pytest.mark.parametrize(
    ("protocol", "query", "asked"),
    [
        ("mitutoyo", "", b"1\r"),
        ("opto", "", b"?\r"),
        ("mahr", "", b"?\r"),
        ("mt-sics", "", b"S\r\n"),
        ("scpi", "READ?", b"READ?\n"),
    ],
)
def test_a_polled_gauge_is_asked_in_its_own_words(protocol, query, asked, spool, listen):
    gauge = SimulatedGauge(protocol)
    listen(Port(gauge.device, protocol, "c", "mm", poll=60, query=query))
    assert select.select([gauge.gauge_end], [], [], 10)[0]
    assert os.read(gauge.gauge_end, 20) == asked
    gauge.press(1.5)
    assert Decimal(wait_for(spool.live.current)[0]["value"]) == Decimal("1.5")
    assert values(spool) == []


def test_an_unsteady_gauge_withdraws_its_live_value(spool, listen):
    gauge = SimulatedGauge("plain")
    listen(Port(gauge.device, "plain", "scale", "kg", stream=True))
    gauge.send("ST,GS,+  2.345kg\r\n")
    assert wait_for(spool.live.current) == [{"channel": "scale", "value": "2.345", "unit": "kg"}]
    gauge.send("US,GS,+  2.301kg\r\n")
    wait_for(lambda: not spool.live.current(), 1)


def test_a_port_opened_in_the_middle_of_a_line_reads_only_the_next(spool, listen):
    gauge = SimulatedGauge("plain")
    gauge.send("1.000\r\n-2")
    listen(Port(gauge.device, "plain", "c", "mm"))
    gauge.send("3.456\r\n7.5\r\n")
    assert wait_for(lambda: values(spool)) == [("c", "7.5")]


def test_the_port_is_told_to_mark_characters_of_bad_parity():
    with open_port(Port(SimulatedGauge("opto").device, "opto", "c", "mm")) as line:
        flags = termios.tcgetattr(line.fd)[0]
    assert flags & (termios.INPCK | termios.IGNPAR | termios.PARMRK) == termios.INPCK


def test_a_readings_age_is_true_after_the_clock_steps_and_unknown_after_a_reboot(
    spool, monkeypatch
):
    monkeypatch.setattr(clock, "uptime", lambda: 100.0)
    spool.add("c", Decimal(1), "mm")
    monkeypatch.setattr(clock, "uptime", lambda: 160.0)
    (spooled,) = spool.waiting(1)
    for year in (1970, 2040):
        sent = clock.as_of(datetime(year, 1, 1, 0, 1, tzinfo=UTC), spooled)
        assert (sent["taken_at"], "age_unknown" in sent) == (f"{year}-01-01T00:00:00+00:00", False)
    monkeypatch.setattr(clock, "boot", lambda: "another")
    assert clock.as_of(datetime.now(UTC), spooled)["age_unknown"]


def test_a_reading_spooled_with_no_uptime_is_sent_with_its_age_unknown():
    old = {
        "id": "a",
        "channel": "c",
        "value": "1",
        "unit": "mm",
        "taken_at": "2026-01-01T00:00:00Z",
    }
    assert clock.as_of(datetime.now(UTC), old) == old | {"age_unknown": True}


def test_a_refused_reading_is_set_aside_and_the_rest_go_on(spool, answering):
    for value in (1, 2):
        spool.add("c", Decimal(value), "mm")
    bad = spool.waiting(1)[0]
    send_batch(
        answering(400, {"items": [{"id": bad["id"], "message": "no"}]}), spool, spool.waiting(10)
    )
    assert (values(spool), spool.refused()) == ([("c", "2")], [bad | {"refusal": "no"}])
    send_batch(answering(200, {"accepted": 1, "duplicates": 0}), spool, spool.waiting(10))
    assert values(spool) == []


@pytest.mark.parametrize(
    ("status", "body"),
    [(401, {}), (429, {}), (500, ""), (400, "Bad host"), (200, "A login page"), (302, {})],
)
def test_any_other_answer_keeps_the_readings_for_later(spool, answering, status, body):
    spool.add("c", Decimal(1), "mm")
    with pytest.raises(TryLaterError) as raised:
        send_batch(answering(status, body), spool, spool.waiting(10))
    assert (values(spool), raised.value.seconds) == ([("c", "1")], 7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GOOD.replace("opto", "otpo"), "port 1: unknown protocol"),
        (GOOD.replace('unit = "mm"', ""), "port 1: .*“unit” is needed"),
        (GOOD + "speed = 1", "unknown key “speed”"),
        (GOOD + 'baud = "fast"', "“baud” has a value of the wrong type"),
        (GOOD.replace("http://", ""), "starts with http://"),
        (GOOD + "[", "line 8|end of document"),
    ],
)
def test_a_faulty_settings_file_is_explained(tmp_path, text, cause):
    (tmp_path / "gateway.toml").write_text(text)
    with pytest.raises(ConfigError, match=cause):
        read_config(tmp_path / "gateway.toml")
