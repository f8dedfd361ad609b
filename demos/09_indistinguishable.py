"""Indistinguishability (Theorem 7.7): a node acts alike in a tree and in a graph of high girth."""

import hashlib

import matplotlib.pyplot as plt
import networkx as nx

from roundwise import Node, run

V, SEEDS = 0, range(300)
TUTTE_12_CAGE = [17, 27, -13, -59, -35, 35, -11, 13, -53, 53, -27, 21, 57, 11, -21, -57, 59, -17]


async def everything(node: Node, rounds: int = 7) -> list[str]:
    """Pass on all that we know. Outputs a digest of it for each round: no behaviour knows more."""
    known = [f"{node.id} {node.degree}"]
    for _ in range(rounds):
        heard = await node.broadcast(known[-1])
        known.append(hashlib.sha256(f"{known[-1]} {heard}".encode()).hexdigest()[:12])
    return known


def main() -> None:
    cage = nx.LCF_graph(126, TUTTE_12_CAGE, 7)
    tree = nx.Graph(nx.bfs_tree(cage, V))  # The same nodes, IDs, n and Δ, and no cycle.
    in_cage, in_tree = (run(everything, graph).outputs[V] for graph in (cage, tree))
    print(
        f"What node {V} knows, in a graph of girth {nx.girth(cage)} and in a spanning tree of it:"
    )
    for round, (a, b) in enumerate(zip(in_cage, in_tree, strict=True)):
        print(f"  round {round}: {a:12}  {b:12}  {'same' if a == b else 'different'}")
    horizon = sum(map(str.__eq__, in_cage, in_tree)) - 1

    early = alike = late_and_unlike = 0
    for seed in SEEDS:
        a, b = (run("israeli-itai", graph, seed=seed, engine="direct") for graph in (cage, tree))
        same = (a.outputs[V], a.decided_at[V]) == (b.outputs[V], b.decided_at[V])
        in_time = min(a.decided_at[V], b.decided_at[V]) <= horizon
        early, alike = early + in_time, alike + (in_time and same)
        late_and_unlike += not in_time and not same

    depth = nx.shortest_path_length(cage, V)
    rings = [[v for v in nx.dfs_preorder_nodes(tree, V) if depth[v] == d] for d in range(7)]
    place = {v: ((i + 0.5) / len(r), -d) for d, r in enumerate(rings) for i, v in enumerate(r)}
    figure, axes = plt.subplots(2, 1, figsize=(11, 7.5), layout="constrained")
    for ax, graph, name in zip(axes, (cage, tree), ("Girth 12", "A tree"), strict=True):
        colors = ["C0" if depth[v] <= horizon else "silver" for v in graph]
        nx.draw(graph, place, ax, node_color=colors, node_size=45, edge_color="grey", width=0.6)
        ax.set_title(f"{name}: in {horizon} rounds, the top node hears of the blue nodes alone")
    figure.savefig("09_indistinguishable.png")

    print(
        f"\nNotice what follows for israeli-itai. With {early} of {len(SEEDS)} seeds, node {V}"
        f" decided by round {horizon},\nand in {alike} of those it chose alike in both graphs."
        f" Of the later choices, {late_and_unlike} differed.\nSo a quick algorithm for trees would"
        " also be one for graphs of high girth, and their lower\nbounds carry over to trees."
    )
    print("\nSaved 09_indistinguishable.png")


if __name__ == "__main__":
    main()
