"""Behaviours, a subpackage per problem; the problems' checkers; and the catalogue."""

from actors.moved import forward

forward(__name__, {"catalogue.unclocked": "catalogue.asynchronous"})
