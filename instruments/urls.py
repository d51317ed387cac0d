from django.urls import path

from instruments.today.views import today
from instruments.views import keeping, measuring, passports, sharing

urlpatterns = [
    path("work/<int:pk>/bench/", measuring.bench_state, name="work-bench"),
    path("work/<int:pk>/bench/take/", measuring.take, name="work-take"),
    path("b/<slug:code>/", measuring.scan, name="bench-scan"),
    path("gateway.pyz", keeping.gateway_program, name="gateway-program"),
    path("benches/", keeping.bench_list, name="benches"),
    path("benches/<int:pk>/", keeping.bench_page, name="bench"),
    path("benches/<int:pk>/change/", passports.change_bench, name="bench-change"),
    path("benches/<int:pk>/labs/<slug:slug>/", passports.edit_passport, name="bench-passport"),
    path("courses/<int:pk>/benches/", passports.course_benches, name="course-benches"),
    path("benches/<int:pk>/sticker/", keeping.sticker, name="bench-sticker"),
    path("benches/<int:pk>/colleagues/", sharing.colleagues, name="bench-sharing"),
    path("benches/<int:pk>/gateways/", keeping.change_gateway, name="bench-gateways"),
    path("benches/<int:pk>/channels/new/", keeping.edit_channel, name="channel-new"),
    path("benches/<int:pk>/channels/<int:channel_pk>/", keeping.edit_channel, name="channel"),
    path("sessions/<int:pk>/benches/", keeping.session_claims, name="session-claims"),
    path("courses/<int:pk>/today/", today, name="course-today"),
    path("claims/<int:pk>/release/", keeping.release_claim, name="claim-release"),
]
