"""The ways in other than integer arrays: answers to check, CSV, tiny doubles, and a warm start.

A peer that solves is given arrays, and reads no file, except in the row for CSV.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

import numpy as np

import exactflow as xf
from benchmarks import contenders, cost_families, families, min_cost
from benchmarks.contests import HEADINGS, Contest, measure
from benchmarks.families import Columns
from benchmarks.measuring import in_own_process, scratch_folder
from benchmarks.tables import Cells, Table
from exactflow.support.compiling import Array


def volume(arcs: int, sigma: float | None = None) -> Columns:
    """A noisy ball to segment. With `sigma` the weights are doubles, down to 1e-300."""
    side = round((arcs / 7) ** (1 / 3))
    ids, sink = np.arange(1, side**3 + 1).reshape(side, side, side), side**3 + 1
    is_inside = (((np.indices(ids.shape) + 0.5) / side - 0.5) ** 2).sum(0) < 0.12
    pull = (is_inside + np.random.default_rng(1).normal(-0.5, 0.6, ids.shape)).ravel()
    near = np.concatenate([ids.take(range(side - 1), axis).ravel() for axis in range(3)])
    far = np.concatenate([ids.take(range(1, side), axis).ravel() for axis in range(3)])
    likeness = np.exp(-((pull[near - 1] - pull[far - 1]) ** 2) / (2 * (sigma or 1) ** 2))
    weights = np.concatenate([abs(pull), *[np.maximum(likeness / 2, 1e-300)] * 2])
    return Columns(
        sink + 1,
        np.concatenate([np.where(pull > 0, 0, ids.ravel()), near, far]),
        np.concatenate([np.where(pull > 0, ids.ravel(), sink), far, near]),
        weights if sigma else np.rint(1000 * weights).astype(np.int64),
    )


def _network(columns: Columns) -> xf.Network:
    count, tails, heads, capacities = columns
    return xf.from_columns(tails, heads, capacities, 0, count - 1, nodes=range(count))


def _write(path: Path, opening: str, form: str, *columns: Array) -> None:
    rows: Iterable[tuple[int, ...]] = zip(*(x.tolist() for x in columns), strict=True)
    path.write_text(opening + "\n" + "".join(form % row + "\n" for row in rows))


def _save_maximum_flow(make: Callable[[int], Columns], arcs: int, folder: Path) -> None:
    count, tails, heads, capacities = columns = make(arcs)
    np.savez(folder / "arrays", *columns)
    if capacities.dtype == float:
        return
    solution, ends = xf.solve(_network(columns)), (tails + 1, heads + 1)
    flow: Any = solution.flow_array()
    np.save(folder / "flow", flow)
    opening = f"p max {count} {len(tails)}\nn 1 s\nn {count} t"
    _write(folder / "network", opening, "a %d %d %d", *ends, capacities)
    _write(folder / "arcs.csv", "from,to,capacity", "n%d,n%d,%d", tails, heads, capacities)
    broken = flow + (np.arange(len(flow)) == len(flow) // 2)
    for name, amounts in {"right": flow, "infeasible": broken, "short": 0 * flow}.items():
        _write(folder / name, f"s {solution.value}", "f %d %d %d", *ends, amounts)


def _save_minimum_cost(make: cost_families.Family, size: int, folder: Path) -> None:
    arcs, supplies = make(size)
    np.savez(folder / "arrays", arcs, supplies)
    lines = [f"n {node + 1} {x}" for node, x in enumerate(supplies.tolist()) if x]
    opening, ends = "\n".join([f"p min {len(supplies)} {arcs.shape[1]}", *lines]), arcs[:2] + 1
    _write(folder / "network", opening, "a %d %d 0 %d %d", *ends, *arcs[2:])
    solution: Any = xf.solve(xf.read(folder / "network"))
    prices = [f"p {node} {price}" for node, price in solution.prices.items()]
    for name, lines in {"right": [], "priced": prices}.items():
        opening = "\n".join([f"s {solution.cost}", *lines])
        _write(folder / name, opening, "f %d %d %d", *ends, solution.flow_array())


def _saved(folder: Path) -> Columns:
    count, *arrays = np.load(folder / "arrays.npz").values()
    return Columns(int(count), *arrays)


def _optimum(verdict: xf.Verdict, status: str) -> Any:
    if verdict.status != status:
        raise SystemExit(f"the answer should be {status}, and is {verdict}")
    return verdict.optimum


def checking(answer: str, status: str, folder: Path) -> Contest:
    return Contest(
        lambda: _optimum(xf.check(xf.read(folder / "network"), folder / answer), status),
        partial(contenders.ortools, _saved(folder)),
    )


def checking_costs(answer: str, folder: Path) -> Contest:
    return Contest(
        lambda: _optimum(xf.check(xf.read(folder / "network"), folder / answer), "certified"),
        partial(min_cost.ortools, *np.load(folder / "arrays.npz").values()),
    )


def tolerating(folder: Path) -> Contest:
    """Every amount is off in its last digits, and one arc in a hundred has some dust."""
    columns, exact, random = _saved(folder), np.load(folder / "flow.npy"), np.random.default_rng(1)
    flow = exact * (1 + random.normal(0, 1e-15, len(exact)))
    flow[::100] += random.normal(0, 1e-17, len(flow[::100]))
    return Contest(
        lambda: _optimum(xf.check(_network(columns), flow, tolerance=1e-5), "within-tolerance"),
        partial(contenders.ortools, columns),
    )


def named(folder: Path) -> Contest:
    path, sink = folder / "arcs.csv", f"n{_saved(folder).node_count - 1}"

    def theirs() -> int:
        import pandas as pd

        frame = pd.read_csv(path)
        codes, names = pd.factorize(
            pd.concat([pd.Series(["n0", sink]), frame["from"], frame["to"]])
        )
        codes = np.where(codes == 1, len(names), codes)  # The sink has to come last.
        tails, heads = codes[2:].reshape(2, -1)
        return contenders.ortools(Columns(len(names) + 1, tails, heads, frame["capacity"].values))

    return Contest(lambda: xf.solve(xf.read(path, source="n0", sink=sink)).value, theirs)


def segmenting(folder: Path) -> Contest:
    columns = _saved(folder)

    def theirs() -> float:
        import maxflow

        count, tails, heads, weights = columns
        voxels, graph = count - 2, maxflow.Graph[float]()
        nodes, pairs = graph.add_nodes(voxels), slice(voxels, (voxels + len(tails)) // 2)
        graph.add_edges(tails[pairs] - 1, heads[pairs] - 1, weights[pairs], weights[pairs])
        from_source = np.where(tails[:voxels] == 0, weights[:voxels], 0)
        graph.add_grid_tedges(nodes, from_source, weights[:voxels] - from_source)
        return round(float(graph.maxflow()), 3)

    return Contest(lambda: round(float(contenders.exactflow_on_arrays(columns)), 3), theirs)


def restarting(factor: float, folder: Path) -> Contest:
    """One full arc of the cut changes."""
    columns = _saved(folder)
    earlier, capacities = xf.solve(_network(columns)), columns.capacities.copy()
    capacities[max(earlier.cut_arcs or (), key=capacities.__getitem__)] *= factor
    changed = _network(columns._replace(capacities=capacities))
    xf.solve(changed)
    return Contest(lambda: xf.solve(changed, start=earlier).value, lambda: xf.solve(changed).value)


def _level(arcs: int) -> Columns:
    return families.level(side := round((arcs / 3) ** 0.5), side).as_columns()


@cache
def _folder_filled_by(save: Callable[[Path], None]) -> Path:
    folder = Path(mkdtemp(dir=scratch_folder()))
    in_own_process(save, folder)
    return folder


def _row(save: Callable[[Path], None], peer: str, contest: Callable[[Path], Contest]) -> Cells:
    return measure(peer, partial(contest, _folder_filled_by(save)))


_OF_MAXIMUM_FLOW: dict[str, tuple[str, Callable[[Path], Contest]]] = {
    "a right DIMACS solution": ("OR-Tools", partial(checking, "right", "certified")),
    "an infeasible one": ("OR-Tools", partial(checking, "infeasible", "refuted")),
    "one that is not maximum": ("OR-Tools", partial(checking, "short", "refuted")),
    "doubles with a tolerance": ("OR-Tools", tolerating),
    "CSV with names": ("pandas, OR-Tools", named),
    "a start, one capacity raised": ("no start", partial(restarting, 2)),
    "a start, one capacity lowered": ("no start", partial(restarting, 0.5)),
}


def _table(
    arcs: int, networks: Mapping[str, Callable[[int], Columns]], *with_costs: cost_families.Family
) -> Table:
    saves = {name: partial(_save_maximum_flow, make, arcs) for name, make in networks.items()}
    rows: dict[str, Callable[[], Cells]] = {
        f"{work}: {name}": partial(_row, save, *contest)
        for work, contest in _OF_MAXIMUM_FLOW.items()
        for name, save in saves.items()
    }
    for family in with_costs:
        save = partial(_save_minimum_cost, family, arcs)
        for work, answer in (("a cheapest flow", "right"), ("one with prices", "priced")):
            contest = partial(checking_costs, answer)
            rows[f"{work}: {family.__name__}"] = partial(_row, save, "OR-Tools", contest)
    tiny = partial(_save_maximum_flow, partial(volume, sigma=0.05), arcs)
    rows["weights down to 1e-300: volume"] = partial(_row, tiny, "PyMaxflow", segmenting)
    return Table(f"Files, answers and warm starts, {arcs:,} arcs", ["work", *HEADINGS], rows)


TABLES = {
    "files": _table(
        10**6, {"volume": volume, "level": _level}, cost_families.tracking, cost_families.netgen
    ),
    "files-tenfold": _table(10**7, {"volume": volume}, cost_families.tracking),
}
