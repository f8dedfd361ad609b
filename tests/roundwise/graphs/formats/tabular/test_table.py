import pytest

CLEAN = "Source,Target\nAnn Lee,José\nJosé,Zoë\n"


def test_hash_inside_a_name_is_no_comment(load):
    graph = load("# links\nhttp://x/#a http://x/#b\nhttp://x/#b http://x/#c # the last\n")
    assert graph.nodes == ["http://x/#a", "http://x/#b", "http://x/#c"]


def test_quoted_names_between_semicolons(load):
    assert load('"a";"b; c"\n"b; c";d\n', "g.csv").nodes == ["a", "b; c", "d"]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        CLEAN.encode("cp1252"),
        *(CLEAN.replace("\n", end) for end in ("\r", "\r\n", "\r\r\n", "\n\n", ",,\n", "\n,\n")),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", "|", " , ", ",\t")),
        CLEAN.rstrip(),
        f"```csv\n{CLEAN}```\n",
        "| Source | Target |\n|:---|---|\n| Ann Lee | José |\n| José | Zoë |\n",
        " source | target\n--------+-------\n Ann Lee | José\n José | Zoë\n",
        CLEAN + "\x1a",
        CLEAN + "\ufeff" + CLEAN,
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Our class,\n,\n" + CLEAN,
        "Friends, 2024\nSaved by:;me\n\n" + CLEAN.replace(",", ";"),
        'source target\n"Ann Lee" José\nJosé   Zoë\n',
        "'Ann Lee','José'\n'José','Zoë'\n",
        "weight;TO;note;From\n0,5;José;a, b;Ann Lee\n1,5;Zoë;;José\n",
        "id,person,friend\n1,Ann Lee,José\n2,José,Zoë\n",
        "Gewicht;Person A;Person B\n0,5;Ann Lee;José\n1,5;José;Zoë\n",
        "when,who,whom\n2020-01-01,Ann Lee,José\n2020-01-02,José,Zoë\n",
        "2020-01-01,Ann Lee,José\n2020-01-02,José,Zoë\n",
        ",0,1\n0,Ann Lee,José\n1,José,Zoë\n",
        '"from","to"\n"1","Ann Lee","José"\n"2","José","Zoë"\n',
        ",,\n,Name,Friend\n,Ann Lee,José\n,José,Zoë\n",
        "# weight,source,target\n1,Ann Lee,José\n2,José,Zoë\n",
        "Source,Target,Weight\nAnn Lee,José,1\nJosé,Zoë,2\nTotal,,3\n",
        "Source,Target\nAnn Lee,José\nJose\u0301,Zoë\nAnn\xa0Lee,José\n",
    ],
)
def test_every_way_of_saving_gives_the_clean_graph(load, content):
    graph = load(content, "g.csv")
    assert (len(graph.nodes), graph.edges) == (3, "Ann Lee-José José-Zoë")
