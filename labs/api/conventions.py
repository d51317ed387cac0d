"""What every endpoint shares: pages, parsing and errors."""

from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.utils.translation import gettext as _
from rest_framework import exceptions, pagination, parsers, serializers
from rest_framework.response import Response
from rest_framework.utils import json


class Pages(pagination.PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200


class ProblemSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()


class SteadyJSONParser(parsers.JSONParser):
    """DRF's own parser fails with a server error on deep nesting."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        try:
            return json.loads(stream.read())
        except (ValueError, RecursionError) as error:
            raise exceptions.ParseError(_("Broken JSON: %s.") % error) from None


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler

    from labs.services.refusals import RefusedError

    if isinstance(error, RefusedError):
        return Response({"detail": str(error)}, status=409)
    if isinstance(error, RequestDataTooBig):
        megabytes = settings.DATA_UPLOAD_MAX_MEMORY_SIZE >> 20
        return Response({"detail": _("The request is larger than %d MB.") % megabytes}, status=413)
    return exception_handler(error, context)
