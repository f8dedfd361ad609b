"""The ``mpi`` engine: each rank steps one shard of the nodes, and all meet once a round."""

from actors.engines.mpi.shard import run

__all__ = ["run"]
