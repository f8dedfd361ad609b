"""Ruling sets."""
