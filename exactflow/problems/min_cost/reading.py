"""Reads a network with costs."""

from exactflow.formats.contents import read_with_costs as read_with

__all__ = ["read_with"]
