from django import template

from reports.reissuing import candidates

register = template.Library()
register.simple_tag(candidates, name="reports_to_reissue")
