"""Maximal matchings."""
