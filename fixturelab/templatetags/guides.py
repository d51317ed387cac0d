from django import template

from fixturelab.help.topics import address_of, topic_of

register = template.Library()


@register.simple_tag(takes_context=True)
def help_address(context: template.Context) -> str:
    """The help for the page being shown, or else the list of guides."""
    match = getattr(context.get("request"), "resolver_match", None)
    is_instructor = getattr(context.get("user"), "is_instructor", False)
    return address_of(
        topic_of(match.url_name or "", is_instructor=is_instructor) if match else None
    )
