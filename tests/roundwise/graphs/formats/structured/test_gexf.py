GEXF = """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>
<nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b"/></edges>
</graph></gexf>"""


def test_gexf_of_a_newer_version(load):
    assert load(GEXF).edges == "a-b"
