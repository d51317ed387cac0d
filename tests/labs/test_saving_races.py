import pytest

from labs.models import CellEdit, Work
from labs.services import cells, rows, sessions
from labs.services.refusals import RefusedError
from tests.support.classroom import Classroom


@pytest.fixture
def work_whose_team_is_gone(transactional_db):
    room = Classroom(students=2)
    work = Work.objects.select_related("team", "session").get(
        pk=room.assign("gauge-position")[1].pk
    )
    sessions.arrange_teams(room.session, {work.pk: 1})
    return work


def test_a_first_save_into_a_deleted_team_ends_and_hands_the_value_back(work_whose_team_is_gone):
    change = cells.Change("parts.1.D", "20", version=0)
    assert cells.store(work_whose_team_is_gone, change, shared=True).status == "moved"
    assert not CellEdit.objects.exists()


def test_adding_a_row_for_a_deleted_team_is_refused(work_whose_team_is_gone):
    with pytest.raises(RefusedError, match="бригад"):
        rows.grow_table(work_whose_team_is_gone, "parts", 9)
