"""What every endpoint shares: pages, parsing and errors."""

from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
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


class BoundedJSONParser(parsers.JSONParser):
    """DRF's own parser reads a body of any size, and fails on deep nesting."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        largest = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(largest + 1)
        if len(body) > largest:
            raise exceptions.ParseError(_("The request is larger than %d MB.") % (largest >> 20))
        try:
            return json.loads(body)
        except (ValueError, RecursionError) as error:
            raise exceptions.ParseError(_("Broken JSON: %s.") % error) from None


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler

    from labs.services.refusals import RefusedError

    if isinstance(error, RefusedError):
        return Response({"detail": str(error)}, status=409)
    return exception_handler(error, context)
