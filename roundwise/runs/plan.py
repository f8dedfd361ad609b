"""Check a call before anything runs, and judge the outcome afterwards."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import attrs

from actors import UNDECIDED, Behaviour, Node
from actors.job import Job, Outcome
from actors.models import MODELS
from actors.topology import Topology
from algorithms.catalogue import Algorithm, Setup
from algorithms.checkers import Answer, Problem
from roundwise.graphs.generators import Bipartite
from roundwise.runs.edges import prepare_graph
from roundwise.runs.inputs import by_index
from roundwise.runs.knowledge import check_needs, knowledge
from roundwise.runs.network import read_network
from roundwise.runs.order import read_order
from roundwise.runs.problems import own_checker, pose
from roundwise.runs.result import GraphFacts, Result, Shattering, Status, by_label
from roundwise.runs.settings import CHOSEN, Settings
from roundwise.usercode.behaviours import resolve
from roundwise.version import __version__


@attrs.frozen
class Plan:
    """A checked call of `roundwise.run`."""

    algorithm: Algorithm
    setup: Setup
    problem: Problem | None
    job: Job
    chosen: Settings
    """With the defaults filled in, and with nodes named as JSON can."""
    given_inputs: Mapping[int, Any]
    """The caller's inputs by index, before the algorithm's ``prepare`` saw them."""

    @property
    def model(self) -> str:
        return self.chosen.model

    def settings(self) -> dict[str, Any]:
        """With the graph and the inputs, all that it takes to repeat the run."""
        stored = self.chosen.to_json()
        first = {key: stored[key] for key in ("params", "model", "bandwidth", "seed", "ids")}
        return {
            "algorithm": self.algorithm.name,
            **first,
            "problem": self.problem and self.problem.name,
            **({"own_problem": own.form} if (own := own_checker(self.problem)) else {}),
            **stored,
            "network": stored.get("network"),
            "version": __version__,
        }

    def answer(self, outcome: Outcome) -> Answer:
        return Answer(self.setup.graph, self.setup.ids, outcome.outputs, self.setup.inputs)

    def conclude(self, outcome: Outcome) -> Result:
        algorithm, setup, job = self.algorithm, self.setup, self.job
        graph, labels = setup.graph, setup.graph.labels
        answer = self.answer(outcome)
        crashed = set(outcome.crashed)
        violations = self.problem.check(answer.without(crashed)) if self.problem else []
        silent = [v for v, output in enumerate(outcome.outputs) if output is UNDECIDED]
        undecided = [labels[v] for v in silent if v not in crashed]
        decided_at = outcome.decided_at
        limits = self.problem.limits if self.problem else {}
        budget = algorithm.budget if "rounds" in job.model.costs else None
        status: Status = "invalid" if violations else "valid" if self.problem else "unchecked"
        return Result(
            algorithm=algorithm.name,
            params=dict(job.params),
            model=self.model,
            bandwidth=job.bandwidth,
            seed=job.seed,
            ids=str(self.chosen.ids),
            naming=(labels, job.ids) if "id" not in job.hidden else ((), ()),
            version=__version__,
            graph=GraphFacts(**graph.summary()),
            doubts=graph.doubts,
            problem=self.problem.name if self.problem else None,
            limits={name: value for name, value in limits.items() if type(value) in (int, float)},
            status="incomplete" if undecided or outcome.cut_short else status,
            violations=violations,
            undecided=undecided,
            cut_short=outcome.cut_short,
            rounds=outcome.last_round if undecided else max(filter(None, decided_at), default=0),
            last_round=outcome.last_round,
            budget=budget(job.bounds, **job.params) if budget else None,
            messages=sum(phase.messages for phase in outcome.phases),
            bits=sum(phase.bits for phase in outcome.phases),
            max_message_bits=outcome.max_message_bits,
            phases=outcome.phases,
            shattering=_shattering(graph, outcome) if algorithm.two_phase else None,
            statistics=algorithm.statistics(setup, outcome.reports) if algorithm.statistics else {},
            outputs=by_label(lambda: (self.problem or Problem("")).with_labels(answer), graph),
            decided_at=by_label(
                lambda: {labels[v]: r for v, r in enumerate(decided_at) if r is not None}, graph
            ),
            dropped=outcome.dropped,
            crashed=[labels[v] for v in outcome.crashed],
            virtual_time=outcome.virtual_time,
            control_messages=outcome.control_messages,
            network=self.chosen.to_json().get("network"),
            reports={
                key: {labels[v]: value for v, value in said.items()}
                for key, said in outcome.reports.items()
            },
        )


def _shattering(graph: Topology, outcome: Outcome) -> Shattering:
    sizes = [len(part) for part in graph.components(outcome.reports.get("survivor", ()))]
    fallbacks = max(outcome.reports.get("fallbacks", {}).values(), default=0)
    return Shattering(sum(sizes), len(sizes), max(sizes, default=0), fallbacks)


def make_plan(algorithm: str | Algorithm | Behaviour, graph: Any, **settings: Any) -> Plan:
    """Takes the arguments of `roundwise.run`, and raises `InputError` for any that is wrong."""
    return plan_for(resolve(algorithm), graph, Settings.of(settings))


def check_ahead(given: Settings) -> None:
    """Refuse what would be wrong on every graph, for those who are about to make many plans."""
    delay = given.delay if isinstance(given.delay, str | int | float) else None
    read_network(Topology([], []), 0, given.drop, None, given.crash_fraction, None, delay)


def plan_for(entry: Algorithm, graph: Any, given: Settings) -> Plan:
    given = given.with_model(entry)
    model, params, seed = MODELS[given.model], given.params_for(entry), given.seed
    named = pose(given.problem, params) if given.problem else None
    check_needs(entry, given)
    topology, about_edges = prepare_graph(entry, graph, given)
    node_ids, bounds, hidden = knowledge(topology, given)
    given_inputs = by_index(given.inputs, topology, node_ids, seed)
    if not given_inputs and entry.takes_sides and isinstance(topology, Bipartite):
        given_inputs = topology.sides
    setup = Setup(topology, node_ids, bounds, params, given_inputs)
    if entry.prepare:
        setup = entry.prepare(setup)
    promised = entry.promise(setup) if entry.promise else None
    if promised is None and entry.problem:
        promised = pose(entry.problem, setup.params)
    if named is None or (promised and promised.name == given.problem):
        named = promised
    bandwidth = given.bandwidth or model.default_bandwidth(topology, bounds)
    limit = getattr(given, model.limit)
    limited: dict[str, Any] = {
        model.limit: model.default_limit(topology) if limit is None else limit
    }
    links, by_link = model.network(topology), None if model.default_delay else given.delay
    network = read_network(
        links, seed, given.drop, given.crash, given.crash_fraction, given.cut, by_link
    )
    job = Job(
        _synchronized(entry.behaviour, given.synchronizer),
        links,
        node_ids,
        bounds,
        model,
        params=setup.params,
        inputs=setup.inputs,
        seed=seed,
        bandwidth=bandwidth,
        shuffle=given.shuffle,
        adversaries=network.adversaries,
        latencies=network.latencies,
        hidden=hidden,
        **limited,
    )
    chosen = attrs.evolve(
        given,
        params=setup.params,
        bandwidth=bandwidth,
        ids=given.ids if isinstance(given.ids, str) else CHOSEN,
        problem=given.problem and str(given.problem),
        **limited,
        **about_edges,
        **network.settings,
    )
    if model.default_delay:
        order, spelt = read_order(links, given.delay, given.schedule, model.default_delay)
        job, chosen = attrs.evolve(job, order=order), attrs.evolve(chosen, **spelt)
    return Plan(entry, setup, named, job, chosen, given_inputs)


def _synchronized(behaviour: Behaviour, synchronizer: str | None) -> Behaviour:
    if synchronizer is None:
        return behaviour
    from algorithms.synchronizers import SYNCHRONIZERS

    return partial(_over, SYNCHRONIZERS[synchronizer], behaviour)


def _over(synchronizer: Behaviour, behaviour: Behaviour, node: Node, /, **params: Any) -> Any:
    return synchronizer(node, behaviour, **params)
