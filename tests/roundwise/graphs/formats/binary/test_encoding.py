def test_byte_order_mark_hides_no_header(load):
    assert load("\ufeff SOURCE ,Weight,target\na,1,b\n", "g.csv").edges == "a-b"
