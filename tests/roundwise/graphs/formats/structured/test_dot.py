def test_dot_whitespace_is_no_node(load):
    assert load("graph {\r\n  a -- b;\r\n\r\n}\r\n\r\n").nodes == ["a", "b"]
