"""The lemmas that exactflow rests on, machine-checked by z3: `python -m proofs`."""
