from django.apps import AppConfig


class InstrumentsConfig(AppConfig):
    name = "instruments"

    def ready(self) -> None:
        from instruments.services import copying, sharing
        from labs import signals

        signals.course_copied.connect(copying.keep_benches)
        signals.colleague_named.connect(sharing.share_with_named)
        signals.colleague_removed.connect(sharing.end_with_role)
