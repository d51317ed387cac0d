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


def test_a_batch_keeps_its_order_and_still_finds_a_clash(room):
    work, mate, _other = room.assign(team_size=2)
    cells.save_cells(mate, [cells.Change("sets.1.D_max", "24", 0)])
    typed = [("D_min", "23"), ("D_max", "25"), ("nothing", "1"), ("h1_max", "3"), ("D_min", "22")]
    saved = cells.save_cells(work, [cells.Change(f"sets.1.{key}", text, 0) for key, text in typed])
    assert [(cell.status, cell.text) for cell in saved] == [
        ("saved", "23"),
        ("conflict", "24"),
        ("refused", ""),
        ("saved", "3"),
        ("conflict", "23"),
    ]
