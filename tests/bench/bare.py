"""The site with two bare views added. They pass through the same middleware as ours."""

from django.conf import settings
from django.http import JsonResponse
from django.urls import include, path
from django.views.decorators.csrf import csrf_exempt

from fixturelab.wsgi import application

__all__ = ["application"]


def update_one_row(request):
    request.user.patronymic = request.body.decode()
    request.user.save(update_fields=["patronymic"])
    return JsonResponse({})


@csrf_exempt
def insert_one_row(request):
    from labs.models import Snippet

    Snippet.objects.create(author_id=1, text=request.body.decode())
    return JsonResponse({})


insert_one_row.login_required = False
urlpatterns = [
    path("bare/update/", update_one_row),
    path("bare/insert/", insert_one_row),
    path("", include("fixturelab.urls")),
]
settings.ROOT_URLCONF = __name__
