from tests.roundwise.graphs.support import EDGES, changed, ods, workbook


def test_a_small_workbook_that_would_fill_the_memory(refusal):
    far = changed(workbook(A=EDGES), "xl/worksheets/sheet1.xml", b'r="B3"', b'r="XFD1048576"')
    assert "--max-bytes" in refusal(far)
    many = b'<table:table-row table:number-rows-repeated="900000">'
    assert "--max-expansion" in refusal(changed(ods(), "content.xml", b"<table:table-row>", many))
