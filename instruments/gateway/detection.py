"""Finding a gauge's port settings and protocol by listening to it."""

import re
import time
from collections.abc import Iterator
from dataclasses import replace

from instruments.gateway.config import Port
from instruments.gateway.protocols import PROTOCOLS, Measured, is_damaged
from instruments.gateway.wire import hear, open_port

LINES_NEEDED = 2
POLL_SECONDS = 0.5
# A protocol is tried if every line has its mark. The looser ones come last.
_MARKS = (
    ("mitutoyo", b""),
    ("digimatic", b""),
    ("mt-sics", b""),
    ("mahr", rb"^ *[0-9]+ +[+-]"),
    ("scpi", rb"[0-9][Ee][+-]"),
    ("opto", rb"^[+-]"),
    ("plain", b""),
    ("opto", b""),
    ("mahr", b""),
    ("scpi", b""),
)
# Mitutoyo's errors, which would pass for plain numbers.
_NOT_NUMBERS = (b"911", b"912")
_OTHER_SETTINGS = [
    (9600, "7E2"), (2400, "8N1"), (9600, "7O1"), (9600, "8E1"), (4800, "8N1"), (2400, "7E1"),
    (1200, "7O1"), (1200, "8N1"), (19200, "8N1"), (38400, "8N1"), (57600, "8N1"), (115200, "8N1"),
]  # fmt: skip


def trials(device: str, *, ask: bool, query: str = "") -> Iterator[Port]:
    """Settings to try, the commonest first. Nothing is sent to the gauge unless asked for."""
    plain = Port(device, "plain", "", baud=9600, framing="8N1")
    opto = Port(device, "opto", "", baud=4800, framing="7E2")
    others = [replace(plain, baud=baud, framing=framing) for baud, framing in _OTHER_SETTINGS]
    for port in (plain, opto, replace(opto, simplex=True), *others):
        if query:
            yield replace(port, poll=POLL_SECONDS, query=query)
        elif not ask:
            yield port
        else:
            for name in ["opto"] if port.protocol == "opto" else ["mitutoyo", "mahr", "mt-sics"]:
                yield replace(port, protocol=name, poll=POLL_SECONDS)


def _values(protocol: str, line: bytes) -> list[Measured]:
    return [item for item in PROTOCOLS[protocol].parse(line) if isinstance(item, Measured)]


def _is_reading(line: bytes) -> bool:
    return line.strip() not in _NOT_NUMBERS and any(_values(name, line) for name in PROTOCOLS)


def recognise(lines: list[bytes]) -> str | None:
    """The strictest protocol that reads them all."""
    for name, mark in _MARKS:
        if all(re.search(mark, line) and _values(name, line) for line in lines):
            return name
    return None


def try_settings(trial: Port, seconds: float) -> tuple[Port, list[Measured]] | None:
    """The port as it should be written down, and what was read on it, if these settings work."""
    readings: list[bytes] = []
    with open_port(trial) as line:
        until = time.monotonic() + seconds
        for lines, _parts in hear(trial, line):
            if any(map(is_damaged, lines)):
                return None
            if heard := list(filter(_is_reading, lines)):
                readings += heard
                until = time.monotonic() + 2 * seconds
            if len(readings) >= LINES_NEEDED:
                break
            if time.monotonic() > until:
                return None
    name = trial.protocol if trial.poll and not trial.query else recognise(readings)
    if name == "opto" and trial.query and trial.protocol != "opto":
        name = "plain"
    if name is None or not all(_values(name, text) for text in readings):
        return None
    # Keep the control lines as they were in the trial, since they may be what powers the cable.
    rts_was_on = trial.simplex or trial.protocol != "opto"
    found = replace(trial, protocol=name, simplex=name == "opto" and rts_was_on)
    return found, [value for text in readings for value in _values(name, text)]
