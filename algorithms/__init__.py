"""Behaviours, a subpackage per problem; the problems' checkers; and the catalogue."""
