from django.apps import AppConfig


class InstrumentsConfig(AppConfig):
    name = "instruments"

    def ready(self) -> None:
        from instruments.passports import constants, sizes
        from instruments.services import copying, handing_on, sharing
        from instruments.timetable import make_ups, next_term, team_dates
        from labs import signals

        signals.course_copied.connect(copying.keep_benches)
        signals.colleague_named.connect(sharing.share_with_named)
        signals.colleague_removed.connect(sharing.end_with_role)
        signals.teams_changed.connect(team_dates.follow_classes)
        signals.course_copied.connect(next_term.copy_schedule)
        signals.colleague_disabled.connect(handing_on.hand_benches_on)
        signals.colleague_enabled.connect(handing_on.hand_benches_back)
        signals.work_moved.connect(make_ups.follow_mover)
        signals.group_closing.connect(make_ups.keep_guests)
        signals.teams_changed.connect(constants.follow_teams)
        signals.concerns_sought.connect(sizes.name_concern)
