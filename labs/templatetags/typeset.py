"""Template filters for formulas: MathML on pages, HTML in print."""

from django import template
from django.utils.safestring import SafeString

from labs.worksheet import typeset
from labs.worksheet.display import Words, format_number

register = template.Library()
register.filter("equation", typeset.equation_mathml)
register.filter("print_math", typeset.equation_html)
register.filter("print_text", typeset.text_html)
register.filter("print_prose", typeset.prose)


@register.filter
def prose(text: Words) -> SafeString:
    return typeset.prose(text, typeset.mathml)


@register.filter
def number(value: float | None) -> str:
    return "" if value is None else format_number(float(value))
