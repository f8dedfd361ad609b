"""A run as one web page. Its JavaScript and CSS are in ``static/``."""

from roundwise.viewer.page import Page, view

__all__ = ["Page", "view"]
