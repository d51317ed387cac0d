"""`fixturelab limits 12m6`: the ISO 286 limit deviations of a size, in millimetres."""

import argparse
import json
import sys
from decimal import Decimal

from django.utils.translation import gettext as _

from labs.metrology import iso286
from labs.worksheet.display import format_decimal
from labs.worksheet.fits import explain

BAD_INPUT = 2


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fixturelab limits", description=__doc__)
    parser.add_argument("words", nargs="+", metavar="SIZE", help="a size with its class: 12m6")
    parser.add_argument("--json", action="store_true", help="print the deviations as JSON")
    options = parser.parse_args(arguments)
    text = " ".join(options.words)
    try:
        size = iso286.parse(text)
    except iso286.ToleranceError as error:
        print(explain(error, text), file=sys.stderr)
        return BAD_INPUT
    if options.json:
        print(json.dumps({"upper": float(size.upper), "lower": float(size.lower)}))
    else:
        print(_describe(size))
    return 0


def _describe(size: iso286.TolerancedSize) -> str:
    return _(
        "%(name)s: upper deviation %(upper)s, lower %(lower)s; "
        "from %(smallest)s to %(largest)s mm, tolerance %(tolerance)s mm"
    ) % {
        "name": _plain(size.nominal) + size.tolerance_class,
        "upper": _signed(size.upper),
        "lower": _signed(size.lower),
        "smallest": _plain(size.smallest),
        "largest": _plain(size.largest),
        "tolerance": _plain(size.tolerance),
    }


def _plain(value: Decimal) -> str:
    return format_decimal(value.normalize())


def _signed(value: Decimal) -> str:
    return ("+" if value > 0 else "") + _plain(value)
