import pytest


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><key id="k" for="node" attr.name="Town"/><graph><node id="1">'
        '<data key="k">a</data></node>'
        '<node id="2"><data key="k">NAME</data></node><edge source="1" target="2"/></graph>'
        "</graphml>",
        '<gexf><graph><attributes class="node"><attribute id="0" title="town"/></attributes>'
        '<node id="1"><attvalues><attvalue for="0" value="a"/></attvalues></node><node id="2">'
        '<attvalues><attvalue for="0" value="NAME"/></attvalues></node>'
        '<edge source="1" target="2"/></graph></gexf>',
        'graph [ node [ id 1 town "a" ] node [ id 2 town "NAME" ] edge [ source 1 target 2 ] ]',
        'graph { 1 [town=a]; 2 [town="NAME"]; 1 -- 2 }',
        '{"nodes": [{"id": 1, "town": "a"}, {"id": 2, "town": "NAME"}], "links": [[1, 2]]}',
    ],
)
def test_an_attribute_names_the_nodes(load, refusal, text):
    assert load(text).edges == "1-2"
    assert load(text.replace("NAME", "b"), labels="town").edges == "a-b"
    assert "2 nodes have 'a'" in refusal(text.replace("NAME", "a"), labels="town")
    assert "'2' has no" in refusal(text.replace("NAME", ""), labels="town")
    assert "'town'" in refusal(text, labels="city").lower()


def test_a_table_has_no_attributes(refusal):
    assert "leave out --labels" in refusal("1 2\n", labels="name")
