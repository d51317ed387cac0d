"""What the worksheet's menu and its Next key need to know of a lab, beyond the page's own cells."""

from collections.abc import Iterable

from labs.services.terms import EXPLANATION
from labs.worksheet.expressions import Expr
from labs.worksheet.lab import Lab
from labs.worksheet.quantities import Input


def _columns(cells: Iterable[Input]) -> list[str]:
    """Paths without a row's number, so that rows added later are covered too."""
    return [f"{cell.table.key}.{cell.key}" if cell.table else cell.key for cell in cells]


def bearings_of(lab: Lab) -> dict[str, object]:
    """`optional` cells may stay empty; `derived` ones only while their default can be worked out."""
    inputs = [cell for scope in lab.worksheet.scopes for cell in scope.inputs]
    defaulted = [cell for cell in inputs if cell.default is not None]
    optional = [cell for cell in inputs if cell.optional]
    optional += [cell for cell in defaulted if not isinstance(cell.default, Expr)]
    return {
        "rounds": [_columns(cells) for cells in lab.measuring_order],
        "optional": [*_columns(optional), EXPLANATION],
        "derived": _columns(cell for cell in defaulted if isinstance(cell.default, Expr)),
    }
