"""The `fixturelab` command. A word that is not ours goes to Django's management commands."""

import io
import os
import sys
from importlib import import_module
from importlib.util import find_spec

OFFLINE, SITE = "fixturelab.settings.offline", "fixturelab.settings.site"
# word: (module with `main(arguments)`, the settings it needs, summary)
COMMANDS = {
    "serve": ("fixturelab.cli.serve", None, "run the web server and the worker"),
    "check": ("fixturelab.cli.check", OFFLINE, "calculate and mark worksheet files"),
    "report": ("fixturelab.cli.report", OFFLINE, "make the PDF report of a worksheet file"),
    "read-table": ("fixturelab.cli.read_table", OFFLINE, "print a file as a lab table's rows"),
    "import-roster": ("fixturelab.cli.import_roster", OFFLINE, "show whom a roster file holds"),
    "gateway": (
        "instruments.gateway.cli",
        None,
        "the bench-side program: detect, run, parse, simulate",
    ),
    "limits": ("fixturelab.cli.limits", OFFLINE, "look up ISO 286 limits, such as 12m6"),
}


def main(argv: list[str] | None = None) -> int:
    _speak_utf8()
    word, *arguments = (sys.argv[1:] if argv is None else argv) or ["--help"]
    if word in ("-h", "--help"):
        print("usage: fixturelab COMMAND [--help]\n")
        print("\n".join(f"  {name:14} {summary}" for name, (*_, summary) in COMMANDS.items()))
        print("  backup FILE    save the database and files; `restore FILE` brings them back")
        print("  setup_link     print the link that sets up the first instructor")
        print("\nAny other word is one of Django's management commands: see `fixturelab help`.")
        return 0
    if word != "gateway" and find_spec("django") is None:
        print("Only `fixturelab gateway` works here: the rest was not installed.", file=sys.stderr)
        return 1
    if word not in COMMANDS or (word == "check" and _is_djangos_check(arguments)):
        from django.core.management import execute_from_command_line

        os.environ.setdefault("DJANGO_SETTINGS_MODULE", SITE)
        if word == "runserver":
            os.environ.setdefault("FIXTURELAB_URL", "http://127.0.0.1:8000")
        execute_from_command_line(["fixturelab", word, *arguments])
        return 0
    module, settings, _summary = COMMANDS[word]
    if settings:
        import django

        os.environ["DJANGO_SETTINGS_MODULE"] = settings
        django.setup()
    return int(import_module(module).main(arguments))


def _speak_utf8() -> None:
    """Russian, µ and ε must print under any locale, and JSON is UTF-8 by definition."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _is_djangos_check(arguments: list[str]) -> bool:
    djangos_flags = ("--deploy", "--tag", "-t", "--list-tags", "--fail-level", "--database")
    return not arguments or any(word.partition("=")[0] in djangos_flags for word in arguments)
