"""One call of Match(V, V, ∅), step by step, as in the paper's example figure (Section 4)."""

from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib.pyplot as plt
import networkx as nx

from roundwise import read_trace, run

BLUE, ORANGE, GREY = "#0072b2", "#e69f00", "#d5d9df"


def main() -> None:
    graph = nx.convert_node_labels_to_integers(nx.triangular_lattice_graph(3, 7))
    with TemporaryDirectory() as folder:
        # israeli-itai learns the neighbours' IDs in round 1. Its first Match decides in round 4.
        run("israeli-itai", graph, seed=1, trace=Path(folder, "run.jsonl"))
        events = list(read_trace(Path(folder, "run.jsonl")).events(round=(2, 4)))

    proposals = [(e["src"], e["dst"]) for e in events if e.get("payload") == "PROPOSE"]
    F = [(e["dst"], e["src"]) for e in events if e.get("payload") == "ACCEPT"]
    b = {e["node"]: e["state"]["b"] for e in events if e["event"] == "note"}
    partner = {e["node"]: e["value"] for e in events if e["event"] == "decide"}
    matching = [(u, v) for u, v in F if partner.get(u) == v and b[u] == 0]

    ids = {v: v for v in graph}
    panels = [
        ("1. Each node proposes to a random neighbour", proposals, ids),
        ("2, 3. Each accepts the highest ID: this is F", F, ids),
        ("4. A path starts with 0 and ends with 1; the rest toss a coin", F, b),
        ("5. The edges of F from a 0 to a 1 are matched", matching, b),
    ]
    figure, axes = plt.subplots(2, 2, figsize=(12, 8), layout="constrained")
    place = nx.get_node_attributes(graph, "pos")
    for ax, (title, edges, labels) in zip(axes.flat, panels, strict=True):
        name = {v: f"{v}[{b.get(v)}]" if labels is b else v for v in graph}
        print(f"{title}\n ", *(f"{name[u]}→{name[v]}" for u, v in edges))
        touched = {v for edge in edges for v in edge}
        colors = [ORANGE if v in touched else GREY for v in graph]
        nx.draw(graph, place, ax, node_color=colors, edge_color=GREY, node_size=520)
        nx.draw_networkx_labels(graph, place, labels, ax=ax)
        arrows = {"arrowsize": 18, "node_size": 520, "connectionstyle": "arc3,rad=0.12"}
        nx.draw_networkx_edges(nx.DiGraph(edges), place, ax=ax, edge_color=BLUE, width=2, **arrows)
        ax.set_title(title)
    figure.savefig("03_match.png")

    pieces = [nx.DiGraph(F).subgraph(p) for p in nx.weakly_connected_components(nx.DiGraph(F))]
    cycles = sum(piece.size() == len(piece) for piece in pieces)
    print(
        "\nNotice that no node has two edges of F going in, or two going out: F is all paths"
        f"\n({len(pieces) - cycles}) and cycles ({cycles}). This call matched"
        f" {2 * len(matching)} of the {len(graph)} nodes; the others try again."
    )
    print("\nSaved 03_match.png")


if __name__ == "__main__":
    main()
