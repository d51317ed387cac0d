"""What `labs` announces, inside the transaction, to the apps above it."""

from django.dispatch import Signal

work_submitted = Signal()  # submission
grade_given = Signal()  # review: an acceptance, or a regrade of accepted work
colleague_named = Signal()  # staff, actor: the actor has put someone else on a course's staff
colleague_removed = Signal()  # staff
