from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from labs import signals
        from reports import ordering, personal

        signals.work_submitted.connect(ordering.order_for_submission)
        signals.trial_ending.connect(ordering.discard_reports)
        signals.person_exported.connect(personal.reports_of)
        signals.person_erased.connect(personal.discard_mentions)
        signals.grade_given.connect(ordering.order_for_grade)
