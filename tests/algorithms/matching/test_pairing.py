from roundwise import run


def test_a_partner_whose_id_was_lost_leaves_its_node_undecided():
    result = run("panconesi-rizzi", "path:n=3", cut=[(0, 1, 1, 1)])
    assert (result.status, result.undecided) == ("incomplete", [1])
