"""Name the state outside its nodes that a run changes."""

from collections.abc import Iterator

from roundwise.grading.cases import Case
from roundwise.grading.rules import Rules
from roundwise.usercode.behaviours import LoadedBehaviour
from roundwise.usercode.state import seed_globals, shared_variables


def shared_state(loaded: LoadedBehaviour, rules: Rules, case: Case) -> Iterator[str]:
    """A task that gives one line about it, if there is any."""
    before = shared_variables(loaded.func)
    seed_globals(case.seed)
    rules.verdict(loaded.entry, case)
    if changed := [
        name for name, value in shared_variables(loaded.func).items() if value != before.get(name)
    ]:
        yield (
            f"\nNodes share state: the run changed {', '.join(changed[:3])}, of which all nodes "
            "have one copy between them. If they read it, that is the likely cause. Use local "
            "variables."
        )
