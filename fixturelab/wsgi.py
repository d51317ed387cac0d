import os

from django.core.signals import request_started
from django.core.wsgi import get_wsgi_application

from fixturelab.web.database import skip_needless_health_check

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fixturelab.settings.site")
application = get_wsgi_application()
request_started.connect(skip_needless_health_check)
