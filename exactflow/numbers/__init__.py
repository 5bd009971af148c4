"""Exact ordered numbers, and their ways in and out as text and as Python objects."""
