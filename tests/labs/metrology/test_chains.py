from hypothesis import given
from hypothesis import strategies as st

from labs.metrology.chains import outline, path, signed

#   0 ─ 1 ─ 3 ─ 5
#   │   └ 4
#   └ 2
TREE = [0, 0, 0, 1, 1, 3]
LINE = [0, *range(5000)]


@st.composite
def walks(draw):
    parents = [0] + [draw(st.integers(0, v)) for v in range(draw(st.integers(0, 20)))]
    vertex = st.integers(0, len(parents) - 1)
    return parents, draw(vertex), draw(vertex)


def test_a_path_goes_up_from_its_start_and_down_to_its_end():
    assert path(TREE, 5, 2) == [5, 3, 1, 2]
    assert path(TREE, 2, 5) == [2, 1, 3, 5]


def test_links_above_both_ends_are_left_out():
    assert path(TREE, 5, 4) == [5, 3, 4]
    assert path(TREE, 1, 5) == [3, 5]


def test_no_link_joins_a_vertex_to_itself():
    assert path(TREE, 3, 3) == []


def test_a_link_walked_towards_a_higher_number_is_positive():
    assert signed(TREE, 4, [2, 1, 4]) == [(-1, 4), (-1, 1), (1, 2)]


def test_links_that_form_no_path_are_signed_all_the_same():
    assert signed(TREE, 4, [5, 5, 1]) == [(-1, 1), (1, 5), (1, 5)]


def test_an_outline_lists_each_vertex_before_its_descendants():
    assert outline(TREE) == [(0, 0), (1, 1), (3, 2), (5, 3), (4, 2), (2, 1)]


def test_a_very_deep_tree_needs_no_recursion():
    assert len(path(LINE, 5000, 0)) == 5000
    assert outline(LINE)[-1] == (5000, 5000)


@given(walks())
def test_the_signed_links_of_a_path_add_up_to_the_distance_between_its_ends(walk):
    parents, start, end = walk
    places = [0]
    for link in range(1, len(parents)):
        places.append(places[parents[link]] + 3**link)
    links = path(parents, start, end)
    terms = signed(parents, start, sorted(links))
    assert [link for _sign, link in terms] == links
    assert sum(sign * 3**link for sign, link in terms) == places[end] - places[start]
