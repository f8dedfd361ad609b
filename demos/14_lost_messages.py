"""Luby under loss, beside an MIS that mends itself."""

import matplotlib.pyplot as plt

from roundwise import Result, run

GRAPH, SEEDS, STORM, END = "regular:n=60,d=4", range(20), 20, 30
LOSSES = [0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3]


def in_storm(algorithm: str, loss: float, seed: int = 0, **params: int) -> Result:
    """Messages are lost in rounds 1 to STORM, and then no more."""
    drop = f"{loss}@1:{STORM}"
    return run(algorithm, GRAPH, drop=drop, seed=seed, params=params, engine="direct")


def main() -> None:
    figure, (left, right) = plt.subplots(1, 2, figsize=(11, 4.5), layout="constrained")
    rivals = {
        "luby": ("luby", {}),
        f"self-stabilizing-mis, stopped at round {STORM}": (
            "self-stabilizing-mis",
            {"rounds": STORM},
        ),
        f"self-stabilizing-mis, stopped at round {END}": ("self-stabilizing-mis", {"rounds": END}),
    }
    print(f"Valid runs of {len(SEEDS)} on {GRAPH}, with messages lost until round {STORM}:")
    print(f"  {'loss':42}", *(f"{loss:4.0%}" for loss in LOSSES))
    for label, (name, params) in rivals.items():
        valid = [sum(in_storm(name, p, seed, **params).ok for seed in SEEDS) for p in LOSSES]
        print(f"  {label:42}", *(f"{count:4}" for count in valid))
        left.plot(LOSSES, [count / len(SEEDS) for count in valid], "o-", label=label)
    left.set(
        xlabel=f"chance of losing a message, until round {STORM}", ylabel="share of valid runs"
    )
    left.legend(loc="center right", fontsize=9)

    luby = in_storm("luby", 0.2)
    print(f"\nAt 20%, luby loses {luby.dropped} messages, and {luby.violations[0].message}.")

    # The same seed gives the same run, so stopping it after each round shows its whole course.
    rounds = range(1, END + 1)
    broken = [len(in_storm("self-stabilizing-mis", 0.2, rounds=r).violations) for r in rounds]
    mended = 1 + max(r for r in rounds if broken[r - 1])
    right.plot(
        [luby.rounds, END], [len(luby.violations)] * 2, "o-", label="luby, once it has ended"
    )
    right.plot(rounds, broken, ".-", color="C2", label="self-stabilizing-mis")
    right.axvspan(1, STORM, color="grey", alpha=0.15, label="20% of messages are lost")
    right.set(xlabel="round", ylabel="violations", title="One run")
    right.set_yscale("symlog", linthresh=10)
    right.set_ylim(bottom=0)
    right.legend()
    figure.savefig("14_lost_messages.png")

    print(
        "\nNotice that luby takes silence for consent, and decides for good: its mistakes stay."
        "\nThe self-stabilizing MIS errs too while messages are lost, but nothing in it is final."
        f"\nIn the plotted run it is valid from round {mended}. Its price is that it never knows"
        " when to stop."
    )
    print("\nSaved 14_lost_messages.png")


if __name__ == "__main__":
    main()
