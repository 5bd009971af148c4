"""Hands a network and a claim to the proved functions, unchanged in meaning."""
