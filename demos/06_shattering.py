"""Shattering: the largest component that Phase I leaves, against the steps that it is given."""

import matplotlib.pyplot as plt

from roundwise import run

N, STEPS = 3000, range(7)
GRAPH = f"regular:n={N},d=8"
# What one unit of phase1_steps buys, and a quick Phase II, which is not the subject here.
ALGORITHMS = {
    "mis": ("Luby steps in each of two calls", "linear"),
    "matching": ("stages", "panconesi-rizzi"),
}


def main() -> None:
    figure, axes = plt.subplots(1, 2, figsize=(11, 4.5), sharey=True, layout="constrained")
    lessons = []
    for ax, (name, (unit, phase2)) in zip(axes, ALGORITHMS.items(), strict=True):
        print(f"{name} on {GRAPH}\n  steps  survivors  components  largest")
        left = []
        for steps in STEPS:
            params = {"phase1_steps": steps, "phase2": phase2}
            result = run(name, GRAPH, params=params, engine="direct")
            assert result.status == "valid"
            left.append(s := result.shattering)
            print(f"  {steps:5} {s.survivors:10,} {s.components:11,} {s.largest:8,}")

        ax.plot(STEPS, [s.survivors for s in left], "o-", label="all survivors")
        ax.plot(STEPS, [s.largest for s in left], "s-", label="largest component")
        ax.set(title=name, xlabel=f"Phase I: {unit}")
        ax.set_yscale("symlog", linthresh=1)
        ax.legend()

        k = next(k for k in STEPS if left[k].largest <= left[k].survivors / 4)
        lessons.append(
            f"  {name}, step {k}: {left[k].survivors} nodes survive, but the largest piece falls"
            f" from {left[k - 1].largest} to {left[k].largest}."
        )
    axes[0].set(ylabel="nodes", ylim=(0, 2 * N))
    figure.suptitle(f"What Phase I leaves of a random 8-regular graph on {N:,} nodes")
    figure.savefig("06_shattering.png")

    print("\nNotice that the survivors dwindle steadily, but fall apart all at once:")
    print(*lessons, sep="\n")
    print("Phase II works on all pieces side by side, so only the largest matters.")
    print("\nSaved 06_shattering.png")


if __name__ == "__main__":
    main()
