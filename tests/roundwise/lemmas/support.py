"""What several of these tests share."""

from algorithms.matching.match import match
from roundwise.lemmas import measure


def verdicts(*args, **options):
    return [finding.verdict for finding in measure(*args, **options).findings]


async def shy_stage(M, i, Δ, c):
    await match(M, M.live if M.node.rng.random() < 0.003 else (), in_U2=True)


async def idle_stage(M, i, Δ, c):
    await match(M, (), in_U2=True)


async def first_free_color(Ψ):
    await Ψ.contend(Ψ.free[0])
