"""The gateway's TOML file."""

import math
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from instruments.gateway.protocols import PROTOCOLS
from labs.worksheet.units import find_unit

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


class ConfigError(ValueError):
    pass


@dataclass(frozen=True)
class Port:
    """A gauge sends at its own button, or is asked every `poll` seconds, or sends a `stream` unasked."""

    device: str
    protocol: str
    channel: str
    unit: str = ""
    baud: int = 0
    framing: str = ""
    poll: float = 0
    query: str = ""
    simplex: bool = False
    stream: bool = False

    @property
    def is_live(self) -> bool:
        return bool(self.poll or self.stream)


@dataclass(frozen=True)
class Config:
    server: str
    token: str
    spool: Path
    ports: list[Port]


_TOP: dict[str, Any] = {"server": str, "token": str, "spool": str, "port": list}
_PORT: dict[str, Any] = {
    "device": str, "protocol": str, "channel": str, "unit": str, "baud": int, "framing": str,
    "poll": (int, float), "query": str, "simplex": bool, "stream": bool,
}  # fmt: skip


def _check_keys(table: Any, types: dict[str, Any], required: tuple[str, ...], place: str) -> None:
    if not isinstance(table, dict):
        raise ConfigError(f"{place}a table is expected")
    for key, value in table.items():
        if key not in types:
            raise ConfigError(f"{place}unknown key “{key}”; the keys are {', '.join(types)}")
        if not isinstance(value, types[key]):
            raise ConfigError(f"{place}“{key}” has a value of the wrong type")
    for key in required:
        if not table.get(key):
            raise ConfigError(f"{place}“{key}” is missing")


def _port(table: Any, place: str) -> Port:
    _check_keys(table, _PORT, ("device", "protocol", "channel"), place)
    port = Port(**table)
    protocol = PROTOCOLS.get(port.protocol)
    if protocol is None:
        raise ConfigError(
            f"{place}unknown protocol “{port.protocol}”; there are {', '.join(PROTOCOLS)}"
        )
    faults = {
        "this protocol sends no unit, so “unit” is needed": not (port.unit or protocol.sends_unit),
        f"unknown unit “{port.unit}”": port.unit and not find_unit(port.unit),
        "“framing” is written like 8N1 or 7E2": port.framing
        and not re.fullmatch("[5-8][NEO][12]", port.framing),
        "“poll” needs a “query” with this protocol": port.poll
        and not (port.query or protocol.request),
        "“poll” and “baud” cannot be negative": port.poll < 0 or port.baud < 0,
        "“poll” is a number of seconds": not math.isfinite(port.poll),
    }
    for fault in (fault for fault, found in faults.items() if found):
        raise ConfigError(place + fault)
    return port


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise ConfigError("the file must be saved in UTF-8") from None
    except (OSError, ValueError) as error:
        raise ConfigError(str(error)) from None


def read_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except ValueError as error:
        raise ConfigError(str(error)) from None


def read_config(path: Path) -> Config:
    return parse_config(read_text(path), path)


def parse_config(text: str, path: Path) -> Config:
    table = read_toml(text)
    _check_keys(table, _TOP, ("server", "token", "port"), "")
    if not re.fullmatch(r"https?://[!-~]+", table["server"]):
        raise ConfigError("“server” must be an address that starts with http:// or https://")
    if not re.fullmatch(r"[!-~]+", table["token"]):
        raise ConfigError("“token” has characters that no token has")
    ports = [_port(port, f"port {number}: ") for number, port in enumerate(table["port"], 1)]
    spool = path.parent / table.get("spool", f"{path.stem}.spool")
    return Config(table["server"].rstrip("/"), table["token"], spool, ports)
