"""Random calls for both CPython and the model: of the proved functions, and of random programs.

Wherever the model gives a result, it has to be Python's. The calls include those that it leaves
out, such as a negative index, so that it is seen to give no wrong result for them either.
"""

import ast
import json
import random
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from proofs.coq.programs import random_program
from proofs.coq.record import ROOT, SOURCES
from proofs.coq.translation import coq_name, to_coq

_CALLS_OF_EACH_FUNCTION, _PROGRAMS, _CALLS_OF_EACH_PROGRAM, _NETWORKS = 25, 100, 3, 8
_BOOL, _NUMBER, _LIST = range(3)
_PRELUDE = f"""
Require Import Python Instances.
Local Open Scope string_scope. Local Open Scope Z_scope. Set Printing Depth 1000000.
Definition column l := Column (length l) (fun i => nth i l (Bool false)).
Definition scalar v : Z := match v with Int i => i | Num x => x | Bool b => Z.b2z b | _ => -99 end.
Definition seen r := match r with
  | None => [] | Some (Bool b) => [{_BOOL}; Z.b2z b]
  | Some (Column size entry) => {_LIST} :: map (fun i => scalar (entry i)) (seq 0 size)
  | Some v => [{_NUMBER}; scalar v] end.
"""


class Value(NamedTuple):
    python: Any
    coq: str


class Trial(NamedTuple):
    definitions: str  # What the call needs, in Coq.
    call: str
    outcome: list[int] | None  # Python's; None for an exception.


def trials() -> list[Trial]:
    chance = random.Random(0)
    sources = {coq_name(Path(path).stem): (ROOT / path).read_text() for path in SOURCES}
    types = {
        node.name if isinstance(node, ast.ClassDef) else ast.unparse(node.targets[0]): node
        for source in sources.values()
        for node in ast.parse(source).body
        if isinstance(node, ast.ClassDef | ast.Assign)
    }
    made = [_of("Net", chance, types) for _ in range(_NETWORKS)]
    definitions = f"Require {' '.join(sources)}.\n"
    definitions += "".join(f"Definition net{i} := {net.coq}.\n" for i, net in enumerate(made))
    networks = [Value(net.python, f"net{i}") for i, net in enumerate(made)]

    def argument(kind: str) -> Value:
        return chance.choice(networks) if kind == "Net" else _of(kind, chance, types)

    found: list[Trial] = []
    for module, source in sources.items():
        calls = _calls(source, _CALLS_OF_EACH_FUNCTION, argument)
        found += (Trial(definitions, f"{module}.{call}", outcome) for call, outcome in calls)
    programs = "".join(random_program(f"program{i}", chance) for i in range(_PROGRAMS))
    definitions = to_coq(programs.encode())
    calls = _calls(programs, _CALLS_OF_EACH_PROGRAM, argument)
    return found + [Trial(definitions, *call) for call in calls]


def questions(all_trials: list[Trial]) -> str:
    definitions = dict.fromkeys(trial.definitions for trial in all_trials)
    calls = "; ".join(trial.call for trial in all_trials)
    return "\n".join([_PRELUDE, *definitions, f"Eval vm_compute in map seen [{calls}]."])


def parse_results(answer: str) -> list[list[int] | None]:
    listing = answer[answer.index("[") : answer.rindex("]") + 1]
    return [result or None for result in json.loads(listing.replace(";", ","))]


def _calls(
    source: str, count: int, argument: Callable[[str], Value]
) -> Iterator[tuple[str, list[int] | None]]:
    namespace: dict[str, Any] = {"Number": int, "Numbers": list}
    exec(source, namespace)  # noqa: S102 (our own source)
    for function in ast.parse(source).body:
        if isinstance(function, ast.FunctionDef):
            kinds = [ast.unparse(x.annotation) for x in function.args.args if x.annotation]
            for _ in range(count):
                values = list(map(argument, kinds))
                call = f"{function.name} [{'; '.join(value.coq for value in values)}]"
                yield call, _outcome(namespace[function.name], values)


def _outcome(function: Callable[..., Any], values: list[Value]) -> list[int] | None:
    try:
        result = function(*(value.python for value in values))
    except (IndexError, NameError, TypeError, ZeroDivisionError):
        return None
    if isinstance(result, list | tuple):
        return [_LIST, *result]
    return [_BOOL if isinstance(result, bool) else _NUMBER, result]


def _of(kind: str, chance: random.Random, types: Mapping[str, ast.ClassDef | ast.Assign]) -> Value:
    """A random value of the type with this name. Most columns have two entries, as networks do."""
    if kind == "bool":
        truth = chance.random() < 0.5
        return Value(truth, f"Bool {str(truth).lower()}")
    if kind in ("int", "Number"):
        number = chance.choice([0, 0, 0, 0, 1, 1, 1, 1, 2, -1])
        return Value(number, f"{'Int' if kind == 'int' else 'Num'} ({number})")
    if kind == "bytes":
        text = bytes(chance.choices(b"00011/.x", k=chance.randint(1, 3)))
        return Value(text, _column([Value(byte, f"Int {byte}") for byte in text]).coq)
    if kind.startswith("list["):
        length = chance.choice([2] * 30 + [1, 3])
        return _column([_of(kind[len("list[") : -1], chance, types) for _ in range(length)])
    declaration = types[kind]
    if isinstance(declaration, ast.Assign):
        return _of(ast.unparse(declaration.value), chance, types)
    fields = [x for x in declaration.body if isinstance(x, ast.AnnAssign)]
    values = {ast.unparse(x.target): _of(ast.unparse(x.annotation), chance, types) for x in fields}
    return _object(values | ({"zero": Value(0, "Num 0")} if "zero" in values else {}))


def _column(entries: list[Value]) -> Value:
    return Value(tuple(x.python for x in entries), f"column [{'; '.join(x.coq for x in entries)}]")


def _object(attributes: Mapping[str, Value]) -> Value:
    return Value(
        SimpleNamespace(**{name: value.python for name, value in attributes.items()}),
        "Object [" + "; ".join(f'("{name}", {x.coq})' for name, x in attributes.items()) + "]",
    )
