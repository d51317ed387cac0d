import os
import shutil

import pytest
from django.conf import settings as django_settings
from django.utils import timezone, translation
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("on_services") and not os.environ.get("DATABASE_URL"):
            item.add_marker(pytest.mark.skip(reason="run it through tests.support.services"))


def pytest_sessionfinish():
    if os.environ.get("REDIS_URL"):
        from tests.support.services import forget_keys

        forget_keys(django_settings.KEY_PREFIX)


@pytest.fixture(autouse=True)
def _leave_no_language_or_zone_behind():
    yield
    translation.deactivate()
    timezone.deactivate()


@pytest.fixture
def english():
    with translation.override("en"):
        yield


@pytest.fixture
def room(db):
    from tests.support.classroom import Classroom

    return Classroom()


@pytest.fixture
def site(tmp_path):
    from tests.support.site import new_site

    with new_site(tmp_path) as site:
        yield site


# Playwright keeps an event loop running, under which Django refuses to query; so no wider than this.
@pytest.fixture(scope="module")
def chromium():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=20_000)
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-background-networking"]
        )
