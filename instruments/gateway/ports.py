"""Listening to a serial port, through unplugging and plugging in again."""

import logging
import threading

import serial

from instruments.gateway.config import Port
from instruments.gateway.protocols import PROTOCOLS, Measured, NotAReading, Parsed
from instruments.gateway.spool import Spool
from instruments.gateway.wire import PORT_ERRORS, SIMPLEX_PULSE_SECONDS, hear, open_port
from labs.worksheet.units import find_unit

__all__ = ["REOPEN_SECONDS", "SIMPLEX_PULSE_SECONDS", "listen_forever", "open_port"]

REOPEN_SECONDS = 1.0
# How late a gauge's next value may be before its last one is withdrawn.
LIVE_GRACE_SECONDS = 2.0

log = logging.getLogger(__name__)


def listen_forever(port: Port, spool: Spool, stop: threading.Event) -> None:
    complained = False
    while not stop.is_set():
        try:
            with open_port(port) as line:
                complained = False
                _listen(port, line, spool, stop)
        except PORT_ERRORS as error:
            spool.live.clear(port.device)
            if not complained:
                log.warning("%s is unavailable, and will be tried again: %s", port.device, error)
            complained = True
            stop.wait(REOPEN_SECONDS)


def _listen(port: Port, line: serial.Serial, spool: Spool, stop: threading.Event) -> None:
    faults: list[str] = []
    for turn, (lines, parts) in enumerate(hear(port, line)):
        if stop.is_set():
            return
        if not turn:
            log.info("%s is open", port.device)
        for part in parts:
            log.warning("%s: a part of a line is dropped: %r", port.channel, part[:60])
        for text in lines:
            parsed = PROTOCOLS[port.protocol].parse(text)
            if port.is_live:
                faults = _show(port, parsed, spool, faults)
            else:
                _keep(port, parsed, spool)


def _channel(port: Port, measured: Measured) -> str:
    return port.channel if measured.feature in (None, "1") else f"{port.channel}.{measured.feature}"


def _keep(port: Port, parsed: list[Parsed], spool: Spool) -> None:
    for item in parsed:
        if isinstance(item, Measured):
            spool.add(_channel(port, item), item.value, item.unit or port.unit)
            log.info("%s: %s %s", _channel(port, item), item.value, item.unit or port.unit)
        else:
            log.warning("%s: %s", port.channel, item.reason)


def _show(port: Port, parsed: list[Parsed], spool: Spool, logged: list[str]) -> list[str]:
    """Returns the line's faults, so that one that lasts is logged once."""
    faults = [item.reason for item in parsed if isinstance(item, NotAReading)]
    values = [(item, item.unit or port.unit) for item in parsed if isinstance(item, Measured)]
    faults += [f"unknown unit {unit!r}" for _item, unit in values if not find_unit(unit)]
    if faults:
        # An unsteady or overloaded gauge no longer shows its last good value.
        spool.live.clear(port.device)
    if faults and faults != logged:
        log.warning("%s: %s", port.channel, "; ".join(faults))
    for item, unit in values:
        if find_unit(unit):
            lasts = port.poll + LIVE_GRACE_SECONDS
            spool.live.show(port.device, _channel(port, item), item.value, unit, lasts)
    return faults
