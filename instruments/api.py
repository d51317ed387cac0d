"""`POST /api/v1/readings/`: where gateways hand their readings in."""

import time
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.core.cache import cache
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiExample, extend_schema
from redis import RedisError
from rest_framework import serializers
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.throttling import BaseThrottle
from rest_framework.views import APIView

from instruments.services.batches import MOST_CHANNELS, MOST_READINGS, BatchError
from instruments.services.ingest import Sender, find_sender, store_batch
from labs.api.conventions import ProblemSerializer
from labs.api.tokens import PersonalTokenScheme


class GatewayAuthentication(TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[Any, Any]:
        sender = find_sender(key)
        if sender is None:
            raise AuthenticationFailed(_("This token is unknown or revoked."))
        return AnonymousUser(), sender


class GatewayScheme(PersonalTokenScheme):  # type: ignore[no-untyped-call]
    target_class = GatewayAuthentication
    name = "gatewayToken"


class IsGateway(BasePermission):
    def has_permission(self, request: Request, view: APIView) -> bool:
        return isinstance(request.auth, Sender)


class GatewayThrottle(BaseThrottle):
    """Counts each gateway's requests in the current minute."""

    def allow_request(self, request: Request, view: APIView) -> bool:
        assert isinstance(request.auth, Sender)
        key = f"gateway:{request.auth.gateway_id}:{int(time.time() // 60)}"
        try:
            try:
                count = cache.incr(key)
            except ValueError:
                cache.add(key, count := 1, timeout=120)
        except RedisError:
            # Readings matter more than the throttle.
            return True
        return bool(count <= settings.GATEWAY_REQUESTS_A_MINUTE)

    def wait(self) -> float:
        return 60 - time.time() % 60


class LiveValueSerializer(serializers.Serializer[Any]):
    channel = serializers.CharField(max_length=100)
    value = serializers.FloatField(help_text="A number, or a string as a person types it.")
    unit = serializers.CharField(
        required=False, allow_null=True, help_text="By default the channel's."
    )


class ReadingSerializer(LiveValueSerializer):
    id = serializers.CharField(max_length=200, help_text="The gateway's own unique string.")
    taken_at = serializers.DateTimeField()
    age_unknown = serializers.BooleanField(
        required=False, allow_null=True, help_text="Store it, but offer it to no team."
    )


class BatchSerializer(serializers.Serializer[Any]):
    readings = ReadingSerializer(many=True, max_length=MOST_READINGS)  # type: ignore[call-arg]
    sent_at = serializers.DateTimeField(required=False, help_text="Now, by the gateway's clock.")
    live = LiveValueSerializer(  # type: ignore[call-arg]
        many=True,
        required=False,
        allow_null=True,
        max_length=MOST_CHANNELS,
        help_text="All that the gateway's polled gauges show now.",
    )


class ReceiptSerializer(serializers.Serializer[Any]):
    accepted = serializers.IntegerField()
    duplicates = serializers.IntegerField()


class ItemErrorSerializer(serializers.Serializer[Any]):
    index = serializers.IntegerField()
    id = serializers.CharField(allow_blank=True)
    field = serializers.CharField()
    message = serializers.CharField()


class RefusalSerializer(ProblemSerializer):
    items = ItemErrorSerializer(many=True, required=False)


EXAMPLE = {
    "id": "a1",
    "channel": "dial",
    "value": 12.345,
    "unit": "mm",
    "taken_at": "2026-09-01T10:00:00Z",
}


class ReadingsView(APIView):
    authentication_classes = [GatewayAuthentication]
    permission_classes = [IsGateway]
    throttle_classes = [GatewayThrottle]

    @extend_schema(
        request=BatchSerializer,
        responses={
            200: ReceiptSerializer,
            400: RefusalSerializer,
            409: RefusalSerializer,
            429: ProblemSerializer,
        },
        examples=[OpenApiExample("One reading", {"readings": [EXAMPLE]}, request_only=True)],
    )
    def post(self, request: Request) -> Response:
        """Store a batch, all or nothing. An empty one tells the server that the gateway is alive."""
        assert isinstance(request.auth, Sender)
        try:
            accepted, duplicates = store_batch(request.auth, request.data)
        except BatchError as error:
            return Response({"detail": str(error), "items": error.items}, status=error.status)
        return Response({"accepted": accepted, "duplicates": duplicates})
