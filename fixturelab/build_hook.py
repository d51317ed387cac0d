"""Hatch's build step: a wheel carries compiled translations, templates, static files and guides."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleAssets(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        compile_stale = runpy.run_path(str(root / "fixturelab" / "translations.py"))[
            "compile_stale"
        ]
        compile_stale([root / "fixturelab" / "locale", *root.glob("labs/catalog/*/locale")])
        if version != "editable":
            for folder in ("templates", "static"):
                build_data["force_include"][str(root / folder)] = f"fixturelab/{folder}"
            for guide in (*root.glob("docs/*.md"), *root.glob("docs/ru/*.md")):
                place = guide.relative_to(root).as_posix()
                build_data["force_include"][str(guide)] = f"fixturelab/{place}"
