from importlib import import_module

from django.apps import AppConfig


class FixturelabConfig(AppConfig):
    name = "fixturelab"

    def ready(self) -> None:
        # Tasks are sent through whichever Celery app was made last, so ours is made before any is.
        import_module("fixturelab.celery")
