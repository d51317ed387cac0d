"""The part of the preview that rosters and tables share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from labs.files.accounting import IGNORED, Account, Choices
from labs.files.layouts import read_layouts
from labs.files.pages import Layout
from labs.views.base import SignedIn
from labs.views.preview.carrying import KeptFile, choices_from, corrections, digest, separator_code
from labs.views.preview.grid import grids_of

T = TypeVar("T")
MOST_PROBLEMS_SHOWN = 20


@dataclass
class Preview(Generic[T]):
    request: SignedIn
    kept: KeptFile
    made: dict[str, str]
    separators: list[str]
    choices: Choices
    account: Account[T]

    @classmethod
    def of(
        cls,
        request: SignedIn,
        kept: KeptFile,
        account_for: Callable[[list[Layout], Choices], Account[T]],
    ) -> "Preview[T]":
        """Raises FileError if the file cannot be opened at all."""
        layouts, made = read_layouts(kept.data), corrections(request)
        separators = _separators(layouts)
        choices = choices_from(made, separators)
        return cls(request, kept, made, separators, choices, account_for(layouts, choices))

    def is_confirmed(self, result: object) -> bool:
        sent = self.request.POST
        return "confirm" in sent and sent.get("seen") == digest(result)

    def page(
        self, template: str, result: object, problems: Sequence[str], **context: Any
    ) -> HttpResponse:
        """With `part`, only what a correction can change."""
        is_part = "part" in self.request.POST
        context |= {
            "frame": "labs/preview/_part.html" if is_part else "labs/preview/page.html",
            "kept": self.kept.packed,
            "made": self.made,
            "seen": digest(result),
            "was_outrun": "confirm" in self.request.POST and not self.is_confirmed(result),
            "problems": problems[:MOST_PROBLEMS_SHOWN],
            "more_problems": len(problems[MOST_PROBLEMS_SHOWN:]),
            "notes": self.account.notes,
            "grids": grids_of(self.account, self.choices),
            "meanings": list(({IGNORED: _("Do not read")} | self.account.meanings).items()),
            "separators": [(separator_code(s), _separator_name(s)) for s in self.separators],
            "separator": separator_code(self.account.layout.separator),
        }
        return render(self.request, template, context)


def _separators(layouts: Sequence[Layout]) -> list[str]:
    return list(dict.fromkeys(layout.separator for layout in layouts))


def _separator_name(separator: str) -> str:
    names = {";": _("Semicolon"), ",": _("Comma"), "\t": _("Tab character"), "": _("No separator")}
    return names.get(separator) or (_("Spaces") if separator.isspace() else separator)
