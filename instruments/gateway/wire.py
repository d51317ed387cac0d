"""A serial port, set up for a gauge."""

import sys
import time
from collections.abc import Iterator
from typing import Any

import serial

from instruments.gateway.config import Port
from instruments.gateway.lines import WholeLines
from instruments.gateway.protocols import PROTOCOLS

SIMPLEX_PULSE_SECONDS = 0.11

# pyserial's module for this system, which has already imported what the system offers.
_system: Any = sys.modules[serial.Serial.__module__]
PORT_ERRORS: tuple[type[Exception], ...] = (OSError, ValueError)
if hasattr(_system, "termios"):
    PORT_ERRORS += (_system.termios.error,)


class _Serial(serial.Serial):  # type: ignore[misc]
    def _reset_input_buffer(self) -> None:
        """pyserial would drop what is waiting unseen. `hear` drops it after a look."""


def open_port(port: Port) -> serial.Serial:
    protocol = PROTOCOLS[port.protocol]
    bits, parity, stops = tuple(port.framing or protocol.framing)
    line = _Serial(None, port.baud or protocol.baud, int(bits), parity, int(stops), timeout=0.05)
    line.port, line.exclusive, line.write_timeout = port.device, True, 2
    if port.protocol == "opto":
        # The control lines power the cable.
        line.dtr, line.rts = True, port.simplex
    line.open()
    try:
        _mark_bad_characters(line)
    except BaseException:
        line.close()
        raise
    return line


def _mark_bad_characters(line: serial.Serial) -> None:
    """Has a parity or framing error arrive as NUL, which no reading holds. pyserial lets it pass."""
    if hasattr(_system, "termios"):
        termios = _system.termios
        settings = termios.tcgetattr(line.fd)
        settings[0] &= ~(termios.IGNPAR | termios.PARMRK | termios.BRKINT)
        settings[0] |= termios.INPCK
        termios.tcsetattr(line.fd, termios.TCSANOW, settings)
    elif hasattr(_system, "win32"):
        win32, ctypes = _system.win32, _system.ctypes
        settings = win32.DCB()
        if not win32.GetCommState(line._port_handle, ctypes.byref(settings)):
            raise OSError("the port's settings cannot be read")
        settings.fErrorChar, settings.ErrorChar = settings.fParity, b"\0"
        if not win32.SetCommState(line._port_handle, ctypes.byref(settings)):
            raise OSError("parity checking cannot be turned on")


def hear(port: Port, line: serial.Serial) -> Iterator[tuple[list[bytes], list[bytes]]]:
    """Whole lines and dropped parts, many times a second, from when a button may be pressed."""
    lines, next_poll = WholeLines(PROTOCOLS[port.protocol].whole, time.monotonic()), 0.0
    lines.discard(line.read(line.in_waiting))
    while True:
        if port.poll and lines.is_settled and time.monotonic() >= next_poll:
            next_poll = time.monotonic() + port.poll
            _ask(port, line)
        # Timed before the read, so that a pause of this process never passes for silence.
        before = time.monotonic()
        chunk = line.read(line.in_waiting or 1)
        heard = lines.feed(chunk, time.monotonic() if chunk else before)
        if lines.is_settled:
            yield heard


def _ask(port: Port, line: serial.Serial) -> None:
    if port.protocol == "opto" and port.simplex:
        line.dtr = False
        time.sleep(SIMPLEX_PULSE_SECONDS)
        line.dtr = True
    else:
        line.write((f"{port.query}\n" if port.query else PROTOCOLS[port.protocol].request).encode())
