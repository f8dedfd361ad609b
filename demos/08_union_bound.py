"""The union bound barrier (Section 1.2): each node is quick, and yet the last one is slow."""

from collections import Counter
from statistics import mean, median

import matplotlib.pyplot as plt
import networkx as nx

from roundwise import run

COPIES, SEEDS = [1, 4, 16, 64, 256, 1024, 4096], range(5)


def triangles(copies: int) -> nx.Graph:
    return nx.Graph((3 * c + i, 3 * c + (i + 1) % 3) for c in range(copies) for i in range(3))


def main() -> None:
    typical, last, deterministic = [], [], []
    print(f"Maximal matching on separate triangles; rounds, as means of {len(SEEDS)} seeds.")
    print("  triangles  median node  last node  without randomness")
    for copies in COPIES:
        graph = triangles(copies)
        results = [run("israeli-itai", graph, seed=seed, engine="direct") for seed in SEEDS]
        typical.append(mean(median(r.decided_at.values()) for r in results))
        last.append(mean(r.rounds for r in results))
        deterministic.append(run("panconesi-rizzi", graph, engine="direct").rounds)
        print(f"  {copies:9,} {typical[-1]:12.1f} {last[-1]:10.1f} {deterministic[-1]:19}")

    figure, (left, right) = plt.subplots(1, 2, figsize=(11, 4.5), layout="constrained")
    left.plot(COPIES, last, "o-", label="israeli-itai: the last node")
    left.plot(COPIES, typical, "s-", label="israeli-itai: the median node")
    left.plot(COPIES, deterministic, "^--", label="panconesi-rizzi (deterministic): the last node")
    left.set(xlabel="triangles", ylabel="round of the decision", xscale="log", ylim=(0, 36))
    left.legend(loc="upper left")

    # After one round to learn the IDs, a call of Match takes four.
    calls = Counter((at + 2) // 4 for r in results for at in r.decided_at.values())
    waiting = [
        sum(calls[c] for c in calls if c > done) / calls.total() for done in range(max(calls))
    ]
    right.plot(waiting, "o-")
    right.set(xlabel="calls of Match", ylabel="share of nodes still undecided", yscale="log")
    right.set_title(f"{copies:,} triangles")
    figure.savefig("08_union_bound.png")

    print(
        "\nNotice that no triangle knows of the others, and the median node is as quick as ever."
        f"\nBut a call fails a triangle {waiting[1]:.0%} of the time, and among n triangles one"
        " fails about log n\ntimes in a row. Hence the paper's plan: stop early, and finish"
        " without randomness."
    )
    print("\nSaved 08_union_bound.png")


if __name__ == "__main__":
    main()
