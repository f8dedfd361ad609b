import pytest


def test_gml_may_repeat_an_edge(load):
    edge = "edge [ source 1 target 2 ]"
    graph = load(f"graph [ node [ id 1 ] node [ id 2 ] {edge} {edge} ]")
    assert graph.edges == "1-2"
    assert "merged 1 repeated" in graph.notices


@pytest.mark.parametrize("label", ["", 'label "None"'])
def test_gml_labels_are_optional_and_may_repeat(load, label):
    text = f"graph [ node [ id 4 {label} ] node [ id 7 {label} ] edge [ source 4 target 7 ] ]"
    assert load(text).edges == "4-7"
