"""Judges any answer: it reads it, finds what witnesses it lacks, and asks the checkers."""
