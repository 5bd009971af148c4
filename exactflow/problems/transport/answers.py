"""Puts a solver's plan and prices, which go by a matrix's positions, under labels."""

from collections.abc import Hashable, Sequence
from typing import Any

from exactflow.answers.context import Context
from exactflow.answers.naming import Stranger
from exactflow.answers.syntax.libraries import is_from
from exactflow.answers.syntax.shapes import is_collection, is_mapping
from exactflow.errors import InputError, blaming
from exactflow.model.containers import array_of, items_of, kind_of, pairs_of
from exactflow.model.costs import matrix_cells, pairs_in
from exactflow.model.nodes import LEFT, RIGHT
from exactflow.support.wording import counted, show_node

_SIDE_OF = {"row_prices": LEFT, "column_prices": RIGHT}
_MOST_PARTS = 4  # In a tuple: the cost, the plan, and the prices of each side.


def labelled_parts(answer: Any, context: Context) -> object:
    """A dict of the answer's parts, with the plan as rows and the prices as lists."""
    if is_from(answer, "ot") and hasattr(answer, "potentials"):  # What `ot.solve` returns.
        answer = {"cost": answer.value_linear, "plan": answer.plan, "prices": answer.potentials}
    elif not is_collection(answer):
        return answer
    elif type(answer) is tuple and 1 < len(answer) <= _MOST_PARTS and any(map(_is_plan, answer)):
        answer = _of_tuple(answer)
    elif not (is_mapping(answer) and any(_is_label(key, context) for key in answer)):
        answer = {"plan": answer}
    parts: dict[object, object] = {}
    for label, content in _with_prices_apart(answer, context):
        if label in parts:
            raise InputError(f"the {label} is given twice")
        role = context.vocabulary.role_of(str(label)) if is_collection(content) else None
        with blaming(f'"{label}"'):
            if role == "plan":
                parts[label] = _rows_of(content, context)
            else:
                parts[label] = (
                    _in_order(content, _SIDE_OF[role], context) if role in _SIDE_OF else content
                )
    return parts


def _is_label(key: object, context: Context) -> bool:
    return (
        isinstance(key, str) and not context.names.is_node(key) and context.vocabulary.is_main(key)
    )


def _is_plan(part: Any) -> bool:
    if kind_of(part) == "list":
        return len(part) > 0 and all(map(is_collection, part))
    return kind_of(part) in ("matrix", "frame", "sparse", "mapping")


def _of_tuple(parts: Sequence[Any]) -> dict[Any, object]:
    """The plan, perhaps with the cost, and after it the prices or POT's log."""
    at = next(at for at, part in enumerate(parts) if _is_plan(part))
    found, rest = {"plan": parts[at]}, [*parts[:at], *parts[at + 1 :]]
    if len(rest) == 1 and is_mapping(log := rest[0]) and "result_code" in log:
        if log.keys() & found:
            raise InputError("the plan is given twice")
        return found | {
            f"_{key}" if key in ("result_code", "warning") else key: log[key] for key in log
        }
    costs = [part for part in rest if not is_collection(part)]
    prices = [part for part in rest if is_collection(part)]
    if len(costs) > 1 or len(prices) > 2:
        raise InputError("a tuple holds a plan, and at most a cost and two lists of prices")
    pair = prices[0] if len(prices) == 1 else prices or None
    return found | {"cost": next(iter(costs), None), "prices": pair}


def _with_prices_apart(answer: Any, context: Context) -> list[tuple[object, Any]]:
    items: list[tuple[object, Any]] = []
    for label, content in answer.items():
        if content is None or context.vocabulary.role_of(str(label)) != "prices":
            items.append((label, content))
        elif kind_of(content) == "list" and len(content) == 2 and all(map(is_collection, content)):
            items += zip(_SIDE_OF, content, strict=True)
        else:
            raise InputError("the prices are a pair: those of the rows, and those of the columns")
    return items


def _rows_of(plan: Any, context: Context) -> Sequence[Sequence[object]]:
    """Each (row, column, amount). The zeros of an array are left out."""
    rows, columns = (list(context.network.sides[side]) for side in (LEFT, RIGHT))
    if kind_of(plan) == "list":
        plan = list(plan)
        widths = {len(row) if is_collection(row) else None for row in plan}
        fits = len(plan) == len(rows) and widths <= {len(columns)}
        if not fits and widths <= {3}:
            return plan  # type: ignore[no-any-return]
    is_frame, vocabulary = kind_of(plan) == "frame", context.vocabulary
    if is_frame and len(plan.columns) == 3 and vocabulary.order_of(list(map(str, plan))):
        return plan  # type: ignore[no-any-return]
    if (pairs := pairs_in(plan, could_be_matrix=True)) is not None:
        return pairs[2]
    cells = matrix_cells(plan, len(columns))
    if (len(cells.rows), len(cells.columns)) != (len(rows), len(columns)):
        raise InputError(
            f"it is {len(cells.rows):,} by {len(cells.columns):,}, "
            f"and the costs are {len(rows):,} by {len(columns):,}"
        )
    labels = [*rows, *columns]
    if is_frame:
        labels = [*_labels(cells.rows, rows), *_labels(cells.columns, columns)]
    if (array := array_of(cells.values)) is not None and array.dtype.kind in "iuf":
        filled = zip(array.nonzero()[0].tolist(), items_of(array[array != 0]), strict=True)
    else:
        filled = zip(range(len(cells.values)), items_of(cells.values), strict=True)
    return [
        (labels[cells.tails[at]], labels[cells.heads[at]], x) for at, x in filled if x is not None
    ]


def _labels(given: Sequence[Hashable], own: Sequence[Hashable]) -> Sequence[Hashable]:
    """A frame goes by its labels, unless nobody chose them and they are not the tableau's."""
    return own if isinstance(given, range) and set(given) != set(own) else given


def _in_order(prices: Any, side: str, context: Context) -> object:
    lines = context.network.sides[side]
    if kind_of(prices) in ("mapping", "series"):
        pairs = [(context.names.on_side(label, side), x) for label, x in pairs_of(prices)]
        for stranger in (label for label, _ in pairs if isinstance(label, Stranger)):
            raise InputError(f"{stranger} is not on that side")
        by_label = dict(pairs)
        for label in (x for x in lines if x not in by_label):
            raise InputError(f"{show_node(label)} has no price")
        if len(pairs) > len(lines):
            raise InputError(f"it has {counted(len(pairs), 'price')}, and not {len(lines):,}")
        return [by_label[label] for label in lines]
    return prices
