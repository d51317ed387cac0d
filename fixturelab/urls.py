from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language
from drf_spectacular.views import SpectacularAPIView
from rest_framework.routers import SimpleRouter

from fixturelab import backup_views, views
from fixturelab.help import views as help_views
from instruments.api import ReadingsView
from instruments.timetable.api import TimetableView
from labs.api import catalog, grades, sessions, work
from reports.api import ReportViewSet

router = SimpleRouter()
router.register("labs", catalog.LabViewSet, "api-lab")
router.register("sessions", sessions.SessionViewSet, "api-session")
router.register("work", work.WorkViewSet, "api-work")
router.register("submissions", grades.SubmissionViewSet, "api-submission")
router.register("grades", grades.GradeViewSet, "api-grade")
router.register("reports", ReportViewSet, "api-report")

urlpatterns = [
    path("healthz", views.health, name="health"),
    path("api/v1/readings/", ReadingsView.as_view(), name="api-readings"),
    path("api/v1/timetable/", TimetableView.as_view(), name="api-timetable"),
    path("", include("labs.urls")),
    path("", include("instruments.urls")),
    path("", include("instruments.timetable.urls")),
    path("", include("reports.urls")),
    path("backups/new/", backup_views.make, name="backup-make"),
    path("backups/<slug:name>.zip", backup_views.download, name="backup"),
    path("help/", help_views.contents, name="help"),
    path("help/<slug:name>/", help_views.page, name="help-page"),
    path("language/", login_not_required(set_language), name="language"),
    path("api/v1/schema/", SpectacularAPIView.as_view(), name="api-schema"),
    path("api/v1/docs/", views.ApiDocs.as_view(url_name="api-schema"), name="api-docs"),
    path("api/v1/", include(router.urls)),
]
handler403 = views.forbidden
handler404 = views.not_found
