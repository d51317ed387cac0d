"""What programs may rely on. `python -m tests.promises.surface > FILE` records it for a release."""

import argparse
import hashlib
import inspect
import json
import pkgutil
import re
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

OWN_APPS = ("labs", "instruments", "reports")


def routes(patterns=None, prefix=""):
    from django.urls import URLResolver, get_resolver

    found = {}
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        address = prefix + str(entry.pattern)
        is_nested = isinstance(entry, URLResolver)
        found |= routes(entry.url_patterns, address) if is_nested else {entry.name: address}
    return found


def api():
    """The schema's facts, each under its own path; a list's items are facts too."""
    from drf_spectacular.generators import SchemaGenerator

    schema = json.loads(json.dumps(SchemaGenerator().get_schema(public=True), default=str))
    return dict(_facts({key: schema[key] for key in ("paths", "components")}, ""))


def _facts(node, place):
    if isinstance(node, list):
        node = {_key_of(item, index): item for index, item in enumerate(node)}
    if not isinstance(node, dict):
        yield place, node
        return
    for key, value in node.items():
        if not (key in ("description", "title", "summary") and isinstance(value, str)):
            yield from _facts(value, f"{place} {key}".strip())


def _key_of(item, index):
    return str(item.get("name", index) if isinstance(item, dict) else item)


def commands():
    from django.core.management import get_commands, load_command_class

    from fixturelab.cli import COMMANDS

    parsers = {
        name: load_command_class(app, name).create_parser("fixturelab", name)
        for name, app in get_commands().items()
        if app == "fixturelab" and name != "makemessages"
    }
    for word, (module, *_rest) in COMMANDS.items():
        parsers[word] = _parser_of(import_module(module).main)
    return dict(flag for word, parser in parsers.items() for flag in _flags(word, parser))


def _parser_of(main):
    """The parser that a command builds, caught as it is about to parse."""
    caught = []

    def catch(parser, _arguments):
        caught.append(parser)
        raise SystemExit

    parsing = patch.multiple(argparse.ArgumentParser, parse_args=catch, parse_intermixed_args=catch)
    with parsing, suppress(SystemExit):
        main([])
    return caught[0]


def _flags(words, parser):
    for action in parser._actions:
        if isinstance(action.choices, dict) and not action.option_strings:
            for name, inner in action.choices.items():
                yield from _flags(f"{words} {name}", inner)
            continue
        for name in action.option_strings or [action.dest]:
            yield f"{words} {name}", {"required": action.required, "takes": action.nargs}


def names():
    """Each public name of the modules that outside labs use, with its parameters if it has any."""
    modules = ["labs.authoring"] + [
        f"{package}.{module.name}"
        for package in ("labs.worksheet", "labs.metrology")
        for module in pkgutil.iter_modules(import_module(package).__path__)
    ]
    found = {}
    for module in map(import_module, modules):
        source = inspect.getsource(module)
        defined = re.findall(r"(?m)^(?:def |class )(\w+)", source)
        assigned = re.findall(r"(?m)^(\w[\w, ]*)(?::[^=\n]+)? = ", source)
        public = getattr(module, "__all__", [*defined, *re.findall(r"\w+", " ".join(assigned))])
        for name in (name for name in public if not name.startswith("_")):
            value, place = getattr(module, name), f"{module.__name__}:{name}"
            found[place] = parameters(value)
            if inspect.isclass(value) and value.__module__.startswith(module.__name__):
                for member in (member for member in vars(value) if not member.startswith("_")):
                    found[f"{place}.{member}"] = parameters(getattr(value, member, None))
    return found


def parameters(value):
    """As written in a `def`, with `=` after each that has a default."""
    if not (inspect.isfunction(value) or inspect.ismethod(value) or inspect.isclass(value)):
        return None
    try:
        listed = inspect.signature(value).parameters.values()
    except ValueError:
        return None
    signs = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**", "KEYWORD_ONLY": "*,"}
    return [
        signs.get(each.kind.name, "") + each.name + "=" * (each.default is not each.empty)
        for each in listed
    ]


def migrations():
    return {
        f"{app}/{file.name}": hashlib.sha256(file.read_bytes()).hexdigest()[:16]
        for app in OWN_APPS
        for file in sorted(Path(import_module(f"{app}.migrations").__path__[0]).glob("0*.py"))
    }


if __name__ == "__main__":
    import django

    django.setup()
    parts = {part.__name__: part() for part in (routes, api, commands, names, migrations)}
    lines = {
        name: ",\n".join(f"  {json.dumps(key)}: {json.dumps(fact)}" for key, fact in facts.items())
        for name, facts in parts.items()
    }
    print("{\n" + ",\n".join(f'"{name}": {{\n{text}\n}}' for name, text in lines.items()) + "\n}")
