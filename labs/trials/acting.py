"""On the pages of their own trial, and nowhere else, an instructor is its student."""

from typing import Any

from django.http import HttpRequest
from django.utils.deprecation import MiddlewareMixin

from labs.models import Trial

# The first word of a route's name: the way from a trial to the object that its `pk` names.
OBJECTS = {"work": "work", "sketch": "work__sketches", "report": "work__reports"}
# The instructor's own way out.
EXIT_ROUTE = "work-try"


class ActAsStandIn(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, _view: Any, _args: Any, arguments: dict[str, Any]
    ) -> None:
        route = (request.resolver_match and request.resolver_match.url_name) or ""
        lookup = OBJECTS.get(route.partition("-")[0])
        if not lookup or route == EXIT_ROUTE or "pk" not in arguments:
            return
        if not getattr(request.user, "is_instructor", False):
            return
        trials = Trial.objects.filter(owner=request.user.pk).select_related("work__student")
        if trial := trials.filter(**{f"{lookup}__pk": arguments["pk"]}).first():
            request.user = trial.work.student
            request.trial = trial  # type: ignore[attr-defined]
