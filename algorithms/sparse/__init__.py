"""Graphs of bounded arboricity: the routines of Barenboim and Elkin, and Sections 7 and 8."""
