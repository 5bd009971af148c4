"""Changes one thing in a certificate, at any depth."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace

from exactflow.numbers.linear import Linear

_WORDS = [["optimal", "infeasible", "unbounded"], ["source", "sink"]]


class Mutator:
    def __init__(self, chance, nodes, errors):
        """`errors` are what may be added to a number, or taken from it."""
        self._chance, self._nodes, self._errors = chance, nodes, errors

    def forged(self, certificate):
        """With one change, or now and then with a few."""
        certificate = self._changed(certificate)
        return self.forged(certificate) if self._chance.random() < 0.3 else certificate

    def _changed(self, part, name=None):
        chance = self._chance
        if is_dataclass(part):
            name = chance.choice(
                [x.name for x in fields(part) if getattr(part, x.name) is not None]
            )
            return replace(part, **{name: self._changed(getattr(part, name), name)})
        if isinstance(part, str):
            others = next((words for words in _WORDS if part in words), self._nodes)
            return chance.choice([other for other in others if other != part])
        if isinstance(part, bool):
            return not part
        if isinstance(part, Linear):
            return Linear(*self._with_one_changed([part.constant, part.slope], name))
        if isinstance(part, Sequence):
            return self._changed_sequence(part, name)
        error = (
            chance.randint(1, 3) if name in ("path", "path_arcs") else chance.choice(self._errors)
        )
        return part + error if chance.random() < 0.5 else part - error

    def _changed_sequence(self, part, name):
        chance, entries = self._chance, list(part)
        if hasattr(part, "_make"):
            return part._make(self._with_one_changed(entries, name))
        if name in ("range", "feasible", "inside"):  # Their lengths are fixed by their readers.
            return tuple(self._with_one_changed(entries, name))
        if (
            name == "pairs" and entries and isinstance(entries[0], str)
        ):  # So is the length of one pair.
            return tuple(self._with_one_changed(entries, name))
        is_of_nodes = name in ("source_side", "nodes") or name.endswith(("_cover", "_hall_set"))
        if not entries or (is_of_nodes and chance.random() < 0.4):
            return [*entries, chance.choice(self._nodes)] if is_of_nodes else entries
        first, second = chance.randrange(len(entries)), chance.randrange(len(entries))
        match chance.randrange(8):
            case 0:
                del entries[first]
            case 1:
                entries.insert(second, entries[first])
            case 2 if entries[first] != entries[second]:
                entries[first], entries[second] = entries[second], entries[first]
            case _:
                return self._with_one_changed(entries, name)
        return entries

    def _with_one_changed(self, entries, name):
        position = self._chance.randrange(len(entries))
        name = {"obstacles": "nodes", "joining": "nodes", "source_sides": "nodes"}.get(name, name)
        entries[position] = self._changed(entries[position], name)
        return entries
