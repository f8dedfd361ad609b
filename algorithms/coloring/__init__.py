"""Vertex colourings. Subroutines count colours from 0; outputs count them from 1."""
