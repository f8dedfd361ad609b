import pytest


@pytest.mark.parametrize(("kind", "value"), [("integer symmetric", "1"), ("real general", "0.5")])
def test_a_weighted_matrix_without_its_size_line(load, refusal, kind, value):
    text = f"%%MatrixMarket matrix coordinate {kind}\n3 2 {value}\n2 1 {value}\n"
    assert "If it was removed, use --format edgelist" in refusal(text)
    assert load(text, format="edgelist").edges == "1-2 2-3"


def test_a_zero_as_fortran_writes_it_is_no_edge(load):
    text = "%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 1.0D+00\n3 2 0.0D+01\n"
    assert load(text).edges == "1-2"


def test_matrix_market_with_one_percent_and_integers(load):
    text = "%MatrixMarket matrix coordinate integer symmetric\n3 3 2\n2 1 5\n3 2 -1\n"
    assert load(text).edges == "1-2 2-3"
