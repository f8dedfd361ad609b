"""The paper's algorithms against Luby, Israeli–Itai and Johansson, as n and Δ grow."""

from statistics import mean

import matplotlib.pyplot as plt

from roundwise import run

PAIRS = [("mis", "luby"), ("matching", "israeli-itai"), ("coloring", "johansson")]
SERIES = {
    "n, at Δ = 8": {n: f"regular:n={n},d=8" for n in (50, 200, 800, 3200)},
    "Δ, at n = 256": {d: f"regular:n=256,d={d}" for d in (4, 16, 64)},
}
SEEDS = range(3)
survivors: list[int] = []


def rounds(algorithm: str, graph: str) -> float:
    results = [run(algorithm, graph, seed=seed, engine="direct") for seed in SEEDS]
    assert all(result.status == "valid" for result in results)
    survivors.extend(result.shattering.survivors for result in results if result.shattering)
    return mean(result.rounds for result in results)


def main() -> None:
    figure, axes = plt.subplots(2, 3, figsize=(12, 7), sharey="col", layout="constrained")
    print(f"Rounds until the last node decides, as means of {len(SEEDS)} seeds.")
    verdicts = []
    for column, (paper, classic) in zip(axes.T, PAIRS, strict=True):
        print(f"\n{'':24}{paper:>10}{classic:>14}")
        ratios = []
        for ax, (varied, graphs) in zip(column, SERIES.items(), strict=True):
            new, old = ([rounds(a, graph) for graph in graphs.values()] for a in (paper, classic))
            for graph, x, y in zip(graphs.values(), new, old, strict=True):
                print(f"  {graph:22}{x:10.1f}{y:14.1f}")
                ratios.append(x / y)
            ax.plot(list(graphs), new, "o-", label=f"{paper} (the paper)")
            ax.plot(list(graphs), old, "x--", label=classic)
            ax.set(xscale="log", xlabel=varied, ylabel="rounds")
            ax.set_xticks(list(graphs), map(str, graphs))
            ax.minorticks_off()
        column[0].set_ylim(0, 1.2 * column[0].get_ylim()[1])
        column[0].legend()

        wins, ties = sum(r < 1 for r in ratios), ratios.count(1)
        verdicts.append(
            f"  {paper} against {classic}: {wins} won, {ties} tied, {len(ratios) - wins - ties}"
            f" lost; {min(ratios):.1f} to {max(ratios):.1f} times the rounds."
        )
    figure.savefig("12_who_wins.png")

    print("\nNotice who wins at these sizes:", *verdicts, sep="\n")
    print(
        "The classics are as quick or quicker. The paper gains in Phase II, which cuts short the"
        f"\nunluckiest nodes of a huge graph; in its {len(survivors)} runs here, {sum(survivors)}"
        " nodes got that far.\nThe colourings tie because Phase I begins as Johansson's algorithm."
    )
    print("\nSaved 12_who_wins.png")


if __name__ == "__main__":
    main()
