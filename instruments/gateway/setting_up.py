"""`gateway detect`: the conversation that ends in a settings file."""

import argparse
import getpass
import json
import os
import sys
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from serial.tools import list_ports

from instruments.gateway.config import ConfigError, Port, parse_config, read_text, read_toml
from instruments.gateway.detection import trials, try_settings
from instruments.gateway.protocols import PROTOCOLS, Measured
from instruments.gateway.wire import PORT_ERRORS
from labs.worksheet.units import find_unit

ROUNDS = 2


def detect(options: argparse.Namespace) -> int:
    if options.list:
        _list_ports()
        return 0
    found = _search(options.device or _choose_port(), options)
    if found is None:
        print(
            "No reading was recognised. Check the cable and the port. "
            "For a gauge with no button, add --ask or --query.",
            file=sys.stderr,
        )
        return 1
    port, values = found
    shown = ", ".join(f"{value.value} {value.unit or ''}".strip() for value in values[:5])
    print(f"Found {port.protocol} at {port.baud} {port.framing}. It read: {shown}")
    print("Check that the gauge's display showed the same.")
    unit = options.unit or values[0].unit or ""
    while not find_unit(unit) and not PROTOCOLS[port.protocol].sends_unit:
        unit = _needed("The gauge's unit, such as mm, um or N", "--unit")
    channel = options.channel or _answer("A name for this gauge, its channel [dial]") or "dial"
    return _save(replace(port, channel=channel, unit=unit if find_unit(unit) else ""), options)


def _answer(question: str) -> str:
    try:
        return input(f"{question}: ").strip()
    except EOFError:
        print()
        return ""


def _needed(question: str, flag: str) -> str:
    is_secret = flag == "--token" and sys.stdin.isatty()
    answer = getpass.getpass(f"{question}: ").strip() if is_secret else _answer(question)
    if not answer:
        raise ConfigError(f"nothing was written: answer the question, or give {flag}")
    return answer


def _list_ports() -> list[str]:
    ports = sorted(list_ports.comports())
    for number, port in enumerate(ports, 1):
        print(f"{number}. {port.device}  {port.description}")
    if not ports:
        print("No serial port was found. A USB cable may need its driver.")
    return [port.device for port in ports]


def _choose_port() -> str:
    devices = {str(number): device for number, device in enumerate(_list_ports(), 1)}
    answer = _needed("The gauge's port, by its number here or its name", "--device")
    return devices.get(answer, answer)


def _search(device: str, options: argparse.Namespace) -> tuple[Port, list[Measured]] | None:
    if not (options.ask or options.query):
        print("Press the gauge's button about once a second, until it is recognised.")
    has_opened = False
    for trial in list(trials(device, ask=options.ask, query=options.query)) * ROUNDS:
        print(f"Trying {trial.baud} {trial.framing}", flush=True)
        try:
            if found := try_settings(trial, options.seconds):
                return found
            has_opened = True
        except PORT_ERRORS as error:
            # Some adapters refuse the rarer settings, but none refuses the first.
            if not has_opened:
                raise ConfigError(
                    f"{device} cannot be opened; is a gateway running on it? {error}"
                ) from None
    return None


def _toml(table: dict[str, Any]) -> str:
    # These strings, numbers and booleans are written alike in JSON and in TOML.
    return "".join(
        f"{key} = {json.dumps(value, ensure_ascii=False)}\n"
        for key, value in table.items()
        if value
    )


def _save(port: Port, options: argparse.Namespace) -> int:
    path, table = options.config, f"\n[[port]]\n{_toml(asdict(port))}"
    print(table)
    if not path.exists():
        text = _top({}, options) + table
    else:
        choice = _answer(f"{path} exists. [a]dd this port, [r]eplace its ports, or [l]eave it")
        if choice.lower() in ("a", "add"):
            text = read_text(path).rstrip() + "\n" + table
        elif choice.lower() in ("r", "replace"):
            text = _top(read_toml(read_text(path)), options) + table
        else:
            print(f"{path} is left as it was.")
            return 1
    for other in parse_config(text, path).ports[:-1]:
        if other.device == port.device or other.channel == port.channel:
            raise ConfigError(
                f"nothing was written: it already has {other.channel} on {other.device}"
            )
    _write(path, text)
    print(f"{path} is written. Start the gateway with its `run` command.")
    return 0


def _top(old: dict[str, Any], options: argparse.Namespace) -> str:
    server = options.server or old.get("server") or _needed("The server's address", "--server")
    token = options.token or old.get("token") or _needed("The gateway's token", "--token")
    return _toml({"server": server, "token": token, "spool": old.get("spool")})


def _write(path: Path, text: str) -> None:
    """Whole or not at all, and for its owner's eyes only, as it holds the token."""
    draft = path.with_name(f"{path.name}.{os.getpid()}")
    try:
        draft.touch(0o600, exist_ok=False)
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise ConfigError(str(error)) from None
