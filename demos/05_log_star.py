"""log* in action: Cole and Vishkin's trick takes the logarithm of a colour in each round."""

import matplotlib.pyplot as plt

from roundwise import Node, run

RING, NAME_BITS, SIZES = 12, [8, 64, 4096, 1_000_000], [4, 8, 16, 64, 256, 1024, 4096, 32768]


async def shrink(node: Node, bits: int) -> int:
    """On a ring, turn a name of so many bits, the input, into one of six colours."""
    color, lengths = node.input, [bits]
    while True:
        heard = dict((await node.broadcast((node.id, color))).values())
        # The new colour is the first place where ours differs from the next node's, and our bit.
        differing = color ^ heard[(node.id + 1) % node.n]
        place = (differing & -differing).bit_length() - 1
        color = 2 * place + (color >> place & 1)
        # No node sees all colours, but each can work out how long they can be by now.
        lengths.append((2 * lengths[-1] - 1).bit_length())
        if lengths[-2] <= 3:
            node.report(lengths=lengths)
            return color + 1


def main() -> None:
    figure, (left, right) = plt.subplots(1, 2, figsize=(11, 4.5), layout="constrained")
    print("The length of a colour, round by round:")
    for bits in NAME_BITS:
        names = {v: v << bits - 4 for v in range(RING)}
        result = run(shrink, f"cycle:n={RING}", inputs=names, params={"bits": bits})
        lengths, color = result.reports["lengths"][0], result.outputs
        assert all(1 <= color[v] <= 6 and color[v] != color[(v + 1) % RING] for v in color)
        print(" ", " → ".join(f"{length:,}" for length in lengths), "bits")
        left.plot(lengths, "o-", label=f"names of {bits:,} bits")
    left.set(xlabel="round", ylabel="bits in a colour, at most", yscale="log")
    left.set_title("Down to six colours")
    left.legend()

    print("\nThe catalogue's cole-vishkin goes on to three colours, in six more rounds:")
    rounds = []
    for n in SIZES:
        coloring = run("cole-vishkin", f"cycle:n={n}", engine="direct")
        print(f"  n = {n:6,}: {coloring.rounds:2} rounds, {coloring.status}")
        rounds.append(coloring.rounds)
    right.plot(SIZES, rounds, "o-")
    right.set(xlabel="nodes in the ring", ylabel="rounds", xscale="log", ylim=(0, 12))
    right.set_title("Down to three colours")
    figure.savefig("05_log_star.png")

    print(
        f"\nNotice that names of {bits:,} bits, far more than any network needs,"
        f" take just {result.rounds} rounds."
    )
    print("\nSaved 05_log_star.png")


if __name__ == "__main__":
    main()
