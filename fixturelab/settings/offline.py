"""Settings for the commands that work on files alone. They create no state."""

import os
from pathlib import Path
from typing import Any

from tzlocal import get_localzone_name

from fixturelab.translations import compile_stale
from labs.catalog import locale_paths

PACKAGE_DIR = Path(__file__).resolve().parent.parent
# A wheel carries templates, static files and guides inside the package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
FONTS_DIR = ASSETS_DIR / "static" / "fonts"

LANGUAGE_CODE = os.environ.get("FIXTURELAB_LANGUAGE", "ru")
LANGUAGES = [("ru", "Русский"), ("en", "English")]
LOCALE_PATHS = [PACKAGE_DIR / "locale", *locale_paths()]
compile_stale(LOCALE_PATHS)


def _machine_time_zone() -> str:
    try:
        name = get_localzone_name() or "UTC"
    except (LookupError, ValueError):
        return "UTC"
    return name if "/" in name else "UTC"


USE_TZ = True
TIME_ZONE = os.environ.get("FIXTURELAB_TIME_ZONE") or _machine_time_zone()

TEMPLATES: list[dict[str, Any]] = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {"libraries": {"typeset": "labs.templatetags.typeset"}},
    }
]
