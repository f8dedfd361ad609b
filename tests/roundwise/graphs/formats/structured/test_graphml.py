def test_graphml_without_a_namespace(load):
    text = '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>'
    assert load(text + "</graphml>").edges == "a-b"


def test_graphml_with_odd_attribute_types(load):
    text = """<graphml><key id="k" for="node" attr.name="x" attr.type="String"/><graph>
    <node id="a"><data key="k">List[1, 2]</data></node><node id="b"><data key="lost"/></node>
    <edge source="a" target="b"/></graph></graphml>"""
    assert load(text).edges == "a-b"
