from django import template
from django.templatetags.static import static
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from fixturelab.assets.tree import imports_of

register = template.Library()


@register.simple_tag
def preload_imports(name: str) -> SafeString:
    """Names all that a module needs, which a browser would else find out a round trip at a time."""
    addresses = ([static(module)] for module in imports_of(name))
    return format_html_join("", '<link rel="modulepreload" href="{}">', addresses)
