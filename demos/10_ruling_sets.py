"""Ruling sets (Section 6): does a larger distance β to the nearest ruler save rounds?"""

from statistics import median

import matplotlib.pyplot as plt

from roundwise import Result, load_graph, run

GRAPH, BETAS, SEEDS = "regular:n=800,d=128", [1, 2, 3, 4], range(5)
CONSTANTS = {2: "the default", 0.3: "far below what the proof needs"}


def sparsifying(result: Result) -> int:
    return max((p.last_round for p in result.phases if "sparsify" in p.name), default=0)


def main() -> None:
    graph, lessons = load_graph(GRAPH), []
    figure, axes = plt.subplots(1, 2, figsize=(11, 4.5), sharey=True, layout="constrained")
    for ax, (c, remark) in zip(axes, CONSTANTS.items(), strict=True):
        print(f"c = {c}, {remark}; medians of {len(SEEDS)} seeds on {GRAPH}")
        print("  β  rounds  of them in Sparsify  rulers")
        total, first, each = {}, {}, {}
        for β in BETAS:
            results = [
                run("ruling-set", graph, params={"beta": β, "c": c}, seed=seed, engine="direct")
                for seed in SEEDS
            ]
            assert all(r.status == "valid" for r in results)
            total[β] = median(r.rounds for r in results)
            first[β] = median(map(sparsifying, results))
            rulers = median(sum(r.outputs.values()) for r in results)
            print(f"  {β} {total[β]:7} {first[β]:20} {rulers:7}")
            each[β] = [r.rounds for r in results]
            ax.plot([β] * len(SEEDS), each[β], "k.", label="one seed" if β == 1 else None)

        ax.bar(BETAS, total.values(), label="MIS of what is left")
        ax.bar(BETAS, first.values(), label="β − 1 calls of Sparsify")
        ax.set(title=f"c = {c}: {remark}", xlabel="β", xticks=BETAS)
        best = min(total, key=total.__getitem__)
        clear = "beyond" if max(each[best]) < min(each[1]) else "within"
        lessons.append(
            f"  At c = {c}, β = {best} takes {total[best]} rounds and β = 1 takes {total[1]}:"
            f" {clear} the scatter of the seeds."
        )
    axes[0].set_ylabel("rounds")
    axes[1].legend()
    figure.suptitle("(2, β)-ruling sets of a random 128-regular graph on 800 nodes")
    figure.savefig("10_ruling_sets.png")

    print(
        "\nNotice the trade. β = 1 is an MIS; each further β adds a call of Sparsify, in the hope"
    )
    print("of an easier MIS.", *lessons, sep="\n")
    print(
        "Sparsify thins degrees only to about cf ln n, with f ≥ 2. The savings that Theorem 6.2"
        "\nspeaks of need a Δ far above that."
    )
    print("\nSaved 10_ruling_sets.png")


if __name__ == "__main__":
    main()
