"""The signed equations of the chains, written from the links that the sheet shows."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from labs.catalog.eccentricity import given as g
from labs.catalog.eccentricity import worksheet as w
from labs.catalog.eccentricity.process import Process
from labs.metrology.chains import signed
from labs.worksheet.blocks import Block
from labs.worksheet.display import NO_VALUE, shorten
from labs.worksheet.expressions import write_text
from labs.worksheet.parts import TableCell
from labs.worksheet.sheet import Row, Sheet
from labs.worksheet.tables import Rows

MOST_TERMS = 16
LONGEST_NAME = 16


def _index(name: str) -> str:
    # A dollar sign would end the formula.
    return write_text(shorten(name, LONGEST_NAME).replace("$", "")).text


def equation(row: Row) -> str:
    """TeX for a row's chain, right or wrong. A name that is no link has no sign, and gets ±."""
    process: Process = row[g.process]
    links, strays = row[g.names].sort_out(row[w.chain])
    walk = signed(process.parents, process.old_axis(row.number), links)
    terms = [("+" if sign > 0 else "−", process.names[link]) for sign, link in walk]
    terms += [("±", name) for name in strays]
    written = [f"{sign} e_{{{_index(name)}}}" for sign, name in terms[:MOST_TERMS]]
    written += ["…"] * (len(terms) > MOST_TERMS)
    return f"−e_{{z{_index(row[g.name])}}} {' '.join(written)} = 0"


def equations(sheet: Sheet) -> Iterator[Block]:
    rows = sheet.rows(g.transitions)
    if any(row.get(w.chain) for row in rows):
        yield Rows(
            _("Equations of the chains"),
            ["№", _("Transition"), _("Equation")],
            (
                [
                    str(row.number),
                    row.show(g.name),
                    TableCell(f"${equation(row)}$" if row.get(w.chain) else NO_VALUE, prose=True),
                ]
                for row in rows
            ),
        )
