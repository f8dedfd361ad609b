"""Behaviours, a subpackage per problem; the problems' checkers; and the catalogue."""

from actors.moved import forward

forward({"algorithms.catalogue.unclocked": "algorithms.catalogue.asynchronous"})
