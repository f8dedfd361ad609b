"""Name the state outside its nodes that a run changes."""

from collections.abc import Iterator

from roundwise.grading.judging.verdicts import verdict_on
from roundwise.grading.suites.cases import Case
from roundwise.grading.suites.rules import Rules
from roundwise.usercode.behaviours import LoadedBehaviour
from roundwise.usercode.state import seed_globals, shared_variables


def shared_state(loaded: LoadedBehaviour, rules: Rules, case: Case) -> Iterator[str]:
    """A task that gives one line about it, if there is any."""
    before = shared_variables(loaded.func)
    seed_globals(case.seed)
    verdict_on(rules, loaded.entry, case)
    after = shared_variables(loaded.func)
    if changed := [name for name, value in after.items() if value != before.get(name)]:
        yield (
            f"\nNodes share state: the run changed {', '.join(changed[:3])}, of which all nodes "
            "have one copy between them. If they read it, that is the likely cause. Use local "
            "variables."
        )
