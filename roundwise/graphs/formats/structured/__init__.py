"""Formats with a syntax of their own, most of which are known by a signature."""
