"""What a failed limit is called. Unless its lab labels it, it disagrees with theory."""

from django.utils.translation import gettext_lazy as _

from labs.worksheet.declaration import Worksheet
from labs.worksheet.display import Words

DISAGREES = _("Disagrees with theory")
TOO_COARSE = _("Gauge too coarse")
SCATTERED = _("Repeats differ too much")
NOT_RECOMMENDED = _("Outside the recommended range")


def limit_label(worksheet: Worksheet, path: str) -> Words:
    found = worksheet.locate(path)
    rules = (rule for scope in worksheet.scopes for rule in scope.limits)
    labels = {rule.quantity: rule.label for rule in rules}
    return (found and labels.get(found[0])) or DISAGREES


def explanation_prompt(worksheet: Worksheet) -> Words:
    if any(rule.label for scope in worksheet.scopes for rule in scope.limits):
        return _("Why a condition is not met")
    return _("Why the experiment disagrees with theory")
