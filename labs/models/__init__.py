from labs.models.audit import AuditEvent
from labs.models.briefings import Briefing
from labs.models.changes import Departure, Handover, ImportLine, Merger, RosterImport
from labs.models.courses import Course, Group, Role, Staff
from labs.models.likeness import Fingerprint, Likeness
from labs.models.people import ApiToken, SignInCode, User
from labs.models.plans import PlannedLab, Seat
from labs.models.review import Decision, Defence, Review, Snippet, Submission, Withdrawal
from labs.models.sessions import LabSession
from labs.models.trials import Trial
from labs.models.work import Basis, CellEdit, Sketch, Status, Team, Work

__all__ = [
    "ApiToken",
    "AuditEvent",
    "Basis",
    "Briefing",
    "CellEdit",
    "Course",
    "Decision",
    "Defence",
    "Departure",
    "Fingerprint",
    "Group",
    "Handover",
    "ImportLine",
    "LabSession",
    "Likeness",
    "Merger",
    "PlannedLab",
    "Review",
    "Role",
    "RosterImport",
    "Seat",
    "SignInCode",
    "Sketch",
    "Snippet",
    "Staff",
    "Status",
    "Submission",
    "Team",
    "Trial",
    "User",
    "Withdrawal",
    "Work",
]  # fmt: skip
