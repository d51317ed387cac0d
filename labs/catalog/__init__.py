"""The labs on offer: each package here, and each `fixturelab.labs` entry point, holds a `LAB`.

Settings read this module, so it imports no lab until one is asked for.
"""

import pkgutil
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from labs.worksheet.lab import Lab

ENTRY_POINT_GROUP = "fixturelab.labs"


@dataclass
class Catalog:
    labs: dict[str, "Lab"] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)


def _targets() -> list[tuple[str, str]]:
    own = [(f"{__name__}.{m.name}", "LAB") for m in pkgutil.iter_modules(__path__) if m.ispkg]
    return own + [(e.module, e.attr or "LAB") for e in entry_points(group=ENTRY_POINT_GROUP)]


@cache
def load() -> Catalog:
    """A package that fails to load is noted for the system check, and the other labs still work."""
    from labs.worksheet.lab import Lab

    catalog = Catalog()
    found: list[Lab] = []
    for module, name in _targets():
        try:
            lab = getattr(import_module(module), name)
        except Exception as error:
            catalog.failures[module] = f"It cannot be loaded: {error!r}."
            continue
        if not isinstance(lab, Lab):
            catalog.failures[module] = f"Its {name} is not a Lab."
        elif any(lab.slug == other.slug for other in found):
            catalog.failures[module] = f"Another lab has the slug “{lab.slug}”."
        else:
            found.append(lab)
    catalog.labs = {lab.slug: lab for lab in sorted(found, key=lambda x: (not x.number, x.number))}
    return catalog


def all_labs() -> list["Lab"]:
    return list(load().labs.values())


def find_lab(slug: str) -> "Lab | None":
    return load().labs.get(slug)


def locale_paths() -> list[Path]:
    """Each lab keeps its translations in a `locale` folder of its own."""
    paths = sorted(Path(__file__).parent.glob("*/locale"))
    for entry in entry_points(group=ENTRY_POINT_GROUP):
        spec = find_spec(entry.module.partition(".")[0])
        for folder in (spec and spec.submodule_search_locations) or ():
            paths += sorted(Path(folder).glob("**/locale"))
    return paths
