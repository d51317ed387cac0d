"""Listening to a serial port, through unplugging and plugging in again."""

import logging
import termios
import threading
import time

import serial

from instruments.gateway.config import Port
from instruments.gateway.protocols import PROTOCOLS, LineSplitter, Measured, Parsed
from instruments.gateway.spool import Spool

REOPEN_SECONDS = 1.0
SIMPLEX_PULSE_SECONDS = 0.11

log = logging.getLogger(__name__)


def listen_forever(port: Port, spool: Spool, stop: threading.Event) -> None:
    complained = False
    while not stop.is_set():
        try:
            with open_port(port) as line:
                log.info("%s is open", port.device)
                complained = False
                _listen(port, line, spool, stop)
        except (OSError, ValueError, termios.error) as error:
            if not complained:
                log.warning("%s is unavailable, and will be tried again: %s", port.device, error)
            complained = True
            stop.wait(REOPEN_SECONDS)


def open_port(port: Port) -> serial.Serial:
    protocol = PROTOCOLS[port.protocol]
    bits, parity, stops = tuple(port.framing or protocol.framing)
    line = serial.Serial(
        None, port.baud or protocol.baud, int(bits), parity, int(stops), timeout=0.1
    )
    line.port, line.exclusive, line.write_timeout = port.device, True, 2
    if port.protocol == "opto":
        # The control lines power the cable.
        line.dtr, line.rts = True, port.simplex
    line.open()
    return line


def _listen(port: Port, line: serial.Serial, spool: Spool, stop: threading.Event) -> None:
    protocol, splitter, next_poll = PROTOCOLS[port.protocol], LineSplitter(), 0.0
    while not stop.is_set():
        if port.poll and time.monotonic() >= next_poll:
            next_poll = time.monotonic() + port.poll
            _ask(port, line)
        for text in splitter.feed(line.read(line.in_waiting or 1)):
            for parsed in protocol.parse(text):
                _keep(port, parsed, spool)


def _ask(port: Port, line: serial.Serial) -> None:
    if port.protocol == "opto" and port.simplex:
        line.dtr = False
        time.sleep(SIMPLEX_PULSE_SECONDS)
        line.dtr = True
    else:
        line.write((f"{port.query}\n" if port.query else PROTOCOLS[port.protocol].request).encode())


def _keep(port: Port, parsed: Parsed, spool: Spool) -> None:
    if not isinstance(parsed, Measured):
        log.warning("%s: %s", port.channel, parsed.reason)
        return
    channel = port.channel if parsed.feature in (None, "1") else f"{port.channel}.{parsed.feature}"
    spool.add(channel, parsed.value, parsed.unit or port.unit)
    log.info("%s: %s %s", channel, parsed.value, parsed.unit or port.unit)
