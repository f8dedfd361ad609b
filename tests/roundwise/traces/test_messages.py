import csv
import json

import networkx as nx

from roundwise import read_trace, run


def test_messages_as_rows_and_csv(cli, tmp_path):
    async def talker(node):
        await node.broadcast("=1+1")
        await node.broadcast((node.id, "é\n"))

    run(talker, nx.path_graph(["@a", "b"]), cut=[("b", "@a", 2, 2)], trace=tmp_path / "run")
    rows = read_trace(tmp_path / "run").messages()
    assert [(row["round"], row["src"], row["payload"], row["lost"]) for row in rows] == [
        (1, "@a", "=1+1", False),
        (1, "b", "=1+1", False),
        (2, "@a", [0, "é\n"], False),
        (2, "b", [1, "é\n"], True),
    ]
    cli("trace", "messages", tmp_path / "run", "-o", tmp_path / "sent.csv")
    text = (tmp_path / "sent.csv").read_text(encoding="utf-8")
    saved = list(csv.DictReader(text.splitlines()))
    assert (
        list(saved[0]) == list(rows[0]) and cli("trace", "messages", tmp_path / "run").out == text
    )
    assert (saved[0]["src"], saved[0]["payload"]) == ("'@a", "'=1+1")
    assert json.loads(saved[3]["payload"]) == [1, "é\n"]
    assert cli("trace", "messages", tmp_path / "run", "-o", tmp_path / "run").code == 2
