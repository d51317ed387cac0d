"""`gateway detect`, only ever on a pseudo-terminal."""

import io
import os
import select
import threading
from types import SimpleNamespace

import pytest

from instruments.gateway import setting_up
from instruments.gateway.cli import main
from instruments.gateway.config import read_config
from instruments.gateway.detection import recognise
from instruments.gateway.protocols import PROTOCOLS
from instruments.gateway.simulator import SimulatedGauge

OLD = """server = "http://lab"
token = "old"
spool = "kept"
[[port]]
device = "other"
protocol = "plain"
channel = "first"
unit = "mm"
"""


@pytest.fixture
def detect(tmp_path, monkeypatch):
    stop = threading.Event()

    def run(act, answers, *flags, protocol="mitutoyo"):
        gauge = SimulatedGauge(protocol)
        listed = [SimpleNamespace(device=gauge.device, description="A gauge")]
        monkeypatch.setattr(setting_up.list_ports, "comports", lambda: listed)
        monkeypatch.setattr("sys.stdin", io.StringIO(answers))

        def play():
            while not stop.wait(0.05):
                act(gauge)

        threading.Thread(target=play, daemon=True).start()
        return main(["detect", str(tmp_path / "gateway.toml"), "--seconds", "0.5", *flags])

    yield run
    stop.set()


def press(gauge):
    gauge.press(-23.456)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_each_protocol_is_told_by_its_lines(protocol):
    lines = [PROTOCOLS[protocol].sample(value).strip("\r\n").encode() for value in (12.345, -1)]
    assert recognise(lines) == protocol


def test_a_pressed_gauge_ends_in_a_file_that_the_gateway_reads(detect, tmp_path):
    assert detect(press, "1\nfurlong\nмм\nиндикатор\nhttp://lab\nsecret\n") == 0
    config = read_config(tmp_path / "gateway.toml")
    (port,) = config.ports
    assert (config.token, port.protocol, port.channel) == ("secret", "mitutoyo", "индикатор")
    assert (tmp_path / "gateway.toml").stat().st_mode & 0o077 == 0


def test_a_gauge_with_no_button_is_found_by_asking(detect, tmp_path):
    def answer(gauge):
        if select.select([gauge.gauge_end], [], [], 0)[0] and b"S" in os.read(gauge.gauge_end, 99):
            gauge.press(100)

    assert detect(answer, "1\n\nhttp://lab\nsecret\n", "--ask", protocol="mt-sics") == 0
    (port,) = read_config(tmp_path / "gateway.toml").ports
    assert (port.protocol, port.is_live) == ("mt-sics", True)


@pytest.mark.parametrize(
    ("answers", "status", "channels"),
    [
        ("dial\n", 1, ["first"]),
        ("first\na\n", 2, ["first"]),
        ("dial\na\n", 0, ["first", "dial"]),
        ("dial\nr\n", 0, ["dial"]),
    ],
)
def test_an_existing_file_changes_only_as_told(detect, tmp_path, answers, status, channels):
    (tmp_path / "gateway.toml").write_text(OLD)
    assert detect(press, f"1\nmm\n{answers}") == status
    config = read_config(tmp_path / "gateway.toml")
    assert [port.channel for port in config.ports] == channels
    assert (config.token, config.spool.name) == ("old", "kept")


def test_noise_is_no_gauge(detect, tmp_path, monkeypatch):
    monkeypatch.setattr(setting_up, "ROUNDS", 1)
    assert detect(lambda gauge: gauge.send("1\x002\r"), "1\n") == 1
    assert list(tmp_path.iterdir()) == []
