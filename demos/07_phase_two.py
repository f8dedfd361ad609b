"""Phase II of the paper's MIS at work: rulers, clusters and colour classes (Section 3.2)."""

from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib.pyplot as plt
import networkx as nx

from roundwise import TraceOptions, load_graph, read_trace, run

ROWS, COLS = 14, 22


def main() -> None:
    graph = load_graph(f"grid:rows={ROWS},cols={COLS}")
    # Phase I would leave nothing to look at, so it gets no steps, and Phase II a larger budget.
    params = {"phase1_steps": 0, "component_bound": 40}
    with TemporaryDirectory() as folder:
        trace = TraceOptions(Path(folder, "run.jsonl"), messages=False)
        result = run("mis", graph, params=params, trace=trace)
        notes = list(read_trace(trace.path).events(kind="note"))

    def noted(phase: str, key: str) -> dict[int, int]:
        return {n["node"]: n["state"][key] for n in notes if n["phase"] == f"phase2/{phase}"}

    rulers = [v for v, rules in noted("ruling-set", "ruler").items() if rules]
    cluster, color = noted("clusters", "cluster"), noted("merge", "color_class")
    numbered = {v: rulers.index(ruler) for v, ruler in cluster.items()}
    members = [v for v in graph if result.outputs[v]]
    apart = min(nx.shortest_path_length(graph, u, v) for u in rulers for v in rulers if u < v)
    inside = graph.edge_subgraph((u, v) for u, v in graph.edges if cluster[u] == cluster[v])
    panels = [
        (f"Step 3: {len(rulers)} rulers, at least {apart} apart", graph, {}, rulers),
        ("Step 4: each node joins its nearest ruler", inside, numbered, rulers),
        (f"Steps 5, 6: {len(set(color.values()))} colour classes of clusters", inside, color, []),
        (f"Step 7: class by class, an MIS of {len(members)} nodes", graph, color, members),
    ]

    place = {v: (v % COLS, -(v // COLS)) for v in graph}
    figure, axes = plt.subplots(2, 2, figsize=(12, 8), layout="constrained")
    for ax, (title, edges, classes, marked) in zip(axes.flat, panels, strict=True):
        print(title)
        palette = plt.colormaps["tab20" if classes is numbered else "Set2"]
        tints = [palette(classes[v]) if classes else "lightgrey" for v in graph]
        nx.draw_networkx_edges(edges, place, ax=ax, edge_color="grey")
        nx.draw_networkx_nodes(
            graph, place, ax=ax, node_color=tints, node_size=130 if classes else 40
        )
        nx.draw_networkx_nodes(graph, place, marked, ax=ax, node_color="black", node_size=60)
        ax.set(title=title, frame_on=False)
    figure.savefig("07_phase_two.png")

    print(f"\n{result}")
    print(
        "\nNotice that clusters of one class never touch, so they can all choose at once."
        "\nNotice the price too: every step waits out its worst case. On this graph, luby takes"
        f" {run('luby', graph).rounds} rounds."
    )
    assert all(color[u] != color[v] for u, v in graph.edges if cluster[u] != cluster[v])
    print("\nSaved 07_phase_two.png")


if __name__ == "__main__":
    main()
