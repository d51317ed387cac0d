import re
from pathlib import Path

from django.core.management.commands import makemessages


class Command(makemessages.Command):
    def write_po_file(self, potfile: str, locale: str) -> None:
        # gettext takes the braces of F_{pull} for placeholders, and would void its translation.
        template = Path(potfile)
        text = template.read_text(encoding="utf-8").replace(", python-brace-format", "")
        template.write_text(re.sub(r"(?m)^#\n(?=msg)", "", text), encoding="utf-8")
        super().write_po_file(potfile, locale)
