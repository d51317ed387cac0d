"""`fixturelab gateway`: the bench-side program."""

import argparse
import json
import logging
import os
import sqlite3
import sys
import tempfile
import time
from pathlib import Path

from instruments.gateway.config import Config, ConfigError, Port, read_config
from instruments.gateway.protocols import PROTOCOLS, LineSplitter, Measured
from instruments.gateway.spool import Spool


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fixturelab gateway", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, action, summary in (
        ("run", run, "read the ports of a TOML file, and send their readings"),
        ("refused", refused, "list the readings that the server refused"),
    ):
        command = commands.add_parser(name, help=summary)
        command.add_argument(
            "config", nargs="?", type=Path, default=Path("gateway.toml"), metavar="FILE"
        )
        command.set_defaults(action=action)
    command = commands.add_parser(
        "parse", help="show what is made of gauge output on standard input"
    )
    command.add_argument("--protocol", choices=PROTOCOLS, required=True)
    command.set_defaults(action=parse)
    command = commands.add_parser("simulate", help="play a gauge: Enter is its button")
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
    options = parser.parse_args(arguments)
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(message)s")
    try:
        return int(options.action(options))
    except (ConfigError, sqlite3.Error) as error:
        print(f"{getattr(options, 'config', 'gateway')}: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 0


def run(options: argparse.Namespace) -> int:
    from instruments.gateway.running import start

    config = read_config(options.config)
    start(config, Spool(config.spool)).wait()
    return 1


def refused(options: argparse.Namespace) -> int:
    for reading in Spool(read_config(options.config).spool).refused():
        print(json.dumps(reading, ensure_ascii=False))
    return 0


def parse(options: argparse.Namespace) -> int:
    protocol, splitter, at_end = PROTOCOLS[options.protocol], LineSplitter(), False
    while not at_end:
        chunk = sys.stdin.buffer.read1(2**16)  # type: ignore[union-attr]
        at_end = not chunk
        for item in (
            item for line in splitter.feed(chunk or b"\n") for item in protocol.parse(line)
        ):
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
            # Opening a port discards what was written before.
            time.sleep(0.5)
        for value in values(options.around, options.spread, options.every, options.count):
            gauge.press(value)
        for _attempt in range(20):
            time.sleep(0.5)
            if not spool.waiting(1):
                return 0
    return 1
