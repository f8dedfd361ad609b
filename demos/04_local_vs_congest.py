"""LOCAL against CONGEST: counting the triangles at each node."""

import matplotlib.pyplot as plt

from roundwise import BandwidthExceeded, Node, run

DEGREES = [2, 4, 8, 16, 24, 32, 48]


async def triangles(node: Node, per_message: int | None = None) -> int:
    """Tell the neighbours who our neighbours are: all at once, or so many IDs in each round."""
    mine = list((await node.broadcast(node.id)).values())
    step, shared = per_message or node.max_degree, 0
    for start in range(0, node.max_degree, step):
        heard = await node.broadcast(tuple(mine[start : start + step]))
        shared += sum(len(set(theirs).intersection(mine)) for theirs in heard.values())
    return shared // 2


def main() -> None:
    try:
        run(triangles, "regular:n=100,d=16", model="congest")
    except BandwidthExceeded as error:
        print(f"CONGEST refuses the whole list:\n{error}\n")

    local, congest = [], []
    print("  Δ  LOCAL rounds  largest message  CONGEST rounds  largest message")
    for d in DEGREES:
        graph = f"regular:n=100,d={d}"
        local.append(a := run(triangles, graph))
        congest.append(b := run(triangles, graph, model="congest", params={"per_message": 3}))
        assert a.outputs == b.outputs
        print(f"{d:3} {a.rounds:13} {a.max_message_bits:16} {b.rounds:15} {b.max_message_bits:16}")

    figure, (left, right) = plt.subplots(1, 2, figsize=(11, 4.5), layout="constrained")
    for name, results in ("LOCAL: all at once", local), ("CONGEST: three IDs at a time", congest):
        left.plot(DEGREES, [r.rounds for r in results], "o-", label=name)
        right.plot(DEGREES, [r.max_message_bits for r in results], "o-", label=name)
    right.axhline(b.bandwidth, color="grey", linestyle="--", label="CONGEST's bandwidth")
    left.set(xlabel="degree Δ", ylabel="rounds", ylim=0)
    right.set(xlabel="degree Δ", ylabel="largest message, bits", ylim=0)
    right.legend()
    figure.suptitle("Counting triangles on 100 nodes")
    figure.savefig("04_local_vs_congest.png")

    print(
        "\nNotice that the answers are the same, and that each model pays in its own coin."
        f"\nAt Δ = {d}, LOCAL needs messages of {a.max_message_bits} bits;"
        f" CONGEST allows {b.bandwidth}, and takes {b.rounds} rounds, not {a.rounds}."
    )
    print("\nSaved 04_local_vs_congest.png")


if __name__ == "__main__":
    main()
