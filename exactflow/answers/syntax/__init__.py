"""Turns text and Python objects into statements. Nothing here looks up a node or an arc."""
