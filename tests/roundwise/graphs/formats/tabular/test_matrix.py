import pytest

from tests.roundwise.graphs.support import PATH_MATRIX, WEIGHTED_MATRIX


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("3\n" + PATH_MATRIX, "0-1 1-2"),
        ("3, 2\n" + PATH_MATRIX + "\n", "0-1 1-2"),
        ("Connectivity\nn = 3\n" + PATH_MATRIX + "1\n", "0-1 1-2"),
        ("3\n7 9 8\n" + PATH_MATRIX, "7-9 8-9"),
        ("4\n7,9,8,3\n9\n\n" + WEIGHTED_MATRIX, "3-8 7-9 8-9"),
        ("4 7\nIDs: 7 9 8 3\n" + WEIGHTED_MATRIX, "3-8 7-9 8-9"),
        ("3\n1 1 0\n1 1 1\n0 1 1\n", "0-1 1-2"),
        ("2\n0 4\n4 0\n", "0-1"),
        *(
            (WEIGHTED_MATRIX.replace("0", none), "0-1 1-2 2-3")
            for none in ("-1", "inf", "∞", "-", "NA", "-1.0")
        ),
        ("0 5 -1\n5 0 2\n-1 2 0\n", "0-1 1-2"),
        ("0 -2 0\n-2 0 -1\n0 -1 0\n", "0-1 1-2"),
        (",5,\n5,,2\n,2,\n", "0-1 1-2"),
        ("0\n5 0\n0 2 0\n", "0-1 1-2"),
        ("010\n101\n010\n", "0-1 1-2"),
        (PATH_MATRIX.replace("\n", "\n\n"), "0-1 1-2"),
        (",a,é,c\na,0,1,0\ne\u0301,1,0,1\nc,0,1,0\n", "a-é c-é"),
        ("a b c\n" + PATH_MATRIX, "a-b b-c"),
        ("a 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
        (",a,b,c\nc,,x,\na,,x,\nb,x,,x\n", "a-b b-c"),
        ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', "1-2 2-3"),
        ('"A.B" "C" "D"\n"A B" 0 1 0\n"C" 0 0 1\n"D" 0 0 0\n', "A B-C C-D"),
        (",a,b,c\nx,1,1,0\ny,0,1,1\n", "a-x b-x b-y c-y"),
        ("who,a,b,c\nx,2,5,0\ny,0,1,3\n", "a-x b-x b-y c-y"),
        (",0,1,2\n0,1,1,0\n1,0,1,1\n", "L1-R1 L1-R2 L2-R2 L2-R3"),
        ("[[0, 2.5, null], [2.5, 0, 1], [null, 1, 0]]", "0-1 1-2"),
        ('{"labels": ["a", "b", "c"], "matrix": [[0,1,0],[1,0,1],[0,1,0]]}', "a-b b-c"),
    ],
)
def test_matrices_as_people_write_them(load, text, edges):
    graph = load(text)
    assert (graph.edges, graph.doubts) == (edges, "")
    assert load(text, format="matrix").edges == edges
