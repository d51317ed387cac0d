"""`fixturelab gateway`: the bench-side program."""

import argparse
import io
import json
import logging
import os
import re
import sqlite3
import sys
import tempfile
import time
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from instruments.gateway.config import Config, ConfigError, Port, read_config
from instruments.gateway.protocols import PROTOCOLS, LineSplitter, Measured
from instruments.gateway.spool import Spool


def main(arguments: list[str], program: str = "fixturelab gateway") -> int:
    options = _parser(program).parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A Windows code page may lack a character.
        sys.stdout.reconfigure(errors="backslashreplace")
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(message)s")
    try:
        return int(options.action(options))
    except (ConfigError, sqlite3.Error) as error:
        print(f"{getattr(options, 'config', 'gateway')}: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 0


def _parser(program: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(program, description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, action, summary in (
        ("run", run, "read the ports of a TOML file, and send their readings"),
        ("refused", refused, "list the readings that the server refused"),
        ("detect", detect, "find a gauge's port and settings, and write the TOML file"),
    ):
        command = commands.add_parser(name, help=summary)
        command.add_argument(
            "config", nargs="?", type=Path, default=Path("gateway.toml"), metavar="FILE"
        )
        command.set_defaults(action=action)
    _add_detect_options(commands.choices["detect"])
    command = commands.add_parser(
        "parse", help="show what is made of gauge output, on standard input or on a port"
    )
    command.add_argument("--protocol", choices=PROTOCOLS, required=True)
    command.add_argument("--device", help="set this port up, and read it")
    command.add_argument("--baud", type=int, default=0)
    command.add_argument("--framing", default="", help="such as 8N1 or 7E2")
    command.add_argument("--simplex", action="store_true", help="for a simplex Opto-RS cable")
    command.set_defaults(action=parse)
    if find_spec("instruments.gateway.simulator"):
        _add_simulate_options(
            commands.add_parser("simulate", help="play a gauge: Enter is its button")
        )
    return parser


def _add_detect_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("--list", action="store_true", help="only list the ports")
    command.add_argument("--device", help="the port; what is not given here is asked for")
    command.add_argument("--server")
    command.add_argument("--token", default=os.environ.get("FIXTURELAB_TOKEN"))
    command.add_argument("--channel")
    command.add_argument("--unit")
    command.add_argument("--ask", action="store_true", help="poll a gauge that has no button")
    command.add_argument("--query", default="", help="poll with this text, such as READ?")
    command.add_argument("--seconds", type=float, default=3, help="how long to try each setting")


def _add_simulate_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("--protocol", choices=PROTOCOLS, default="mitutoyo")
    command.add_argument(
        "--server", help="also run a gateway that sends here; else just print the port"
    )
    command.add_argument("--token", default=os.environ.get("FIXTURELAB_TOKEN"))
    command.add_argument("--channel", default="dial")
    command.add_argument("--unit", default="mm")
    command.add_argument(
        "--around", type=float, default=23.7, help="the middle of the random values"
    )
    command.add_argument("--spread", type=float, default=0.2)
    command.add_argument(
        "--every", type=float, metavar="SECONDS", help="press the button on a timer"
    )
    command.add_argument("--count", type=int, help="stop after so many readings")
    command.set_defaults(action=simulate)


def run(options: argparse.Namespace) -> int:
    from instruments.gateway.running import start

    config = read_config(options.config)
    stop = start(config, Spool(config.spool))
    # On Windows, Ctrl+C does not break a wait that has no end.
    while not stop.wait(1):
        pass
    return 1


def detect(options: argparse.Namespace) -> int:
    from instruments.gateway import setting_up

    return setting_up.detect(options)


def refused(options: argparse.Namespace) -> int:
    for reading in Spool(read_config(options.config).spool).refused():
        print(json.dumps(reading, ensure_ascii=False))
    return 0


def _piped_lines() -> Iterator[bytes]:
    if sys.stdin.isatty():
        print("Standard input is read as it is. To set a port up, use --device.", file=sys.stderr)
    splitter = LineSplitter()
    while chunk := sys.stdin.buffer.read1(2**16):  # type: ignore[union-attr]
        yield from splitter.feed(chunk)
    yield from splitter.feed(b"\n")


def _port_lines(options: argparse.Namespace) -> Iterator[bytes]:
    from instruments.gateway.wire import PORT_ERRORS, hear, open_port

    if not re.fullmatch("([5-8][NEO][12])?", options.framing):
        raise ConfigError("--framing is written like 8N1 or 7E2")
    settings = {key: getattr(options, key) for key in ("baud", "framing", "simplex")}
    port = Port(options.device, options.protocol, "", **settings)
    try:
        with open_port(port) as line:
            for turn, (lines, parts) in enumerate(hear(port, line)):
                if not turn:
                    print(f"{port.device} is open. Press the gauge's button.", file=sys.stderr)
                for part in parts:
                    print(json.dumps({"error": f"a part of a line: {part[:60]!r}"}), flush=True)
                yield from lines
    except PORT_ERRORS as error:
        raise ConfigError(f"{port.device}: {error}") from None


def parse(options: argparse.Namespace) -> int:
    for line in _port_lines(options) if options.device else _piped_lines():
        for item in PROTOCOLS[options.protocol].parse(line):
            shown = (
                {"value": float(item.value), "unit": item.unit}
                if isinstance(item, Measured)
                else {"error": item.reason}
            )
            print(json.dumps(shown, ensure_ascii=False), flush=True)
    return 0


def simulate(options: argparse.Namespace) -> int:
    from instruments.gateway.running import start
    from instruments.gateway.simulator import SimulatedGauge, values

    if options.server and not options.token:
        raise ConfigError("--server needs --token")
    gauge = SimulatedGauge(options.protocol)
    print(f"A {options.protocol} gauge is on {gauge.device}.", flush=True)
    if options.every is None:
        print("Press Enter for a random reading, or type a number first.", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        spool = Spool(path := Path(folder) / "spool")
        if options.server:
            port = Port(
                gauge.device, options.protocol, options.channel, options.unit, framing="8N1"
            )
            start(Config(options.server.rstrip("/"), options.token, path, [port]), spool)
            # A port that has just been opened trusts no line until it has heard silence.
            time.sleep(1)
        for value in values(options.around, options.spread, options.every, options.count):
            gauge.press(value)
        for _attempt in range(20):
            time.sleep(0.5)
            if not spool.waiting(1):
                return 0
    return 1
