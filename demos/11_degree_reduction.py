"""Degree reduction (Theorem 7.2): a sparse graph's hubs are knocked out by small neighbours."""

import matplotlib.pyplot as plt
import networkx as nx

from roundwise import load_graph, run

GRAPH, T = "ba:n=4000,m=2", 8


def degrees(graph: nx.Graph) -> list[int]:
    return sorted((degree for _, degree in graph.degree if degree), reverse=True)


def main() -> None:
    graph = load_graph(GRAPH)
    figure, ax = plt.subplots(figsize=(8, 5), layout="constrained")
    ax.step(range(1, len(graph) + 1), degrees(graph), where="post", label="at the start")

    for goal in "mis", "matching":
        result = run("degree-reduction", graph, params={"goal": goal, "t": T}, engine="direct")
        if goal == "mis":
            members = {v for v in graph if result.outputs[v]}
            gone = members | nx.node_boundary(graph, members)
        else:
            gone = {v for v in graph if result.outputs[v] is not None}
        left = degrees(graph.subgraph(set(graph) - gone))
        ax.step(range(1, len(left) + 1), left, where="post", label=f"left open, goal={goal}")
        history = " → ".join(map(str, result.statistics["remaining_degree"][:5]))
        print(f"goal={goal}: {result.status}; {len(gone):,} of {len(graph):,} nodes are settled")
        print(f"  largest degree, iteration by iteration: {history} ... {left[0]}")

    λ = result.params["arboricity"]
    hubs = sum(degree >= T * λ for degree in degrees(graph))
    ax.axhline(T * λ, color="grey", linestyle="--", label=f"tλ = {T * λ}")
    ax.set(xscale="log", yscale="log", xlabel="nodes, by falling degree", ylabel="degree")
    ax.set_title(f"Degree reduction on {GRAPH}")
    ax.legend()
    figure.savefig("11_degree_reduction.png")

    untouched = run("degree-reduction", graph, engine="direct")
    print(
        f"\nNotice that only {hubs} nodes have a degree of tλ = {T * λ} or more. A sparse graph has"
        " few hubs, so\ntheir neighbours are mostly small, and any one of those can settle a hub."
        f"\nWe chose t = {T}. With the theorem's own t no node is a hub, and the run takes"
        f" {untouched.rounds} rounds."
    )
    print("\nSaved 11_degree_reduction.png")


if __name__ == "__main__":
    main()
