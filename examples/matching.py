"""A maximum bipartite matching, and the vertex cover of the same size that proves it (Kőnig)."""

import exactflow as xf

CAN_DO = {
    "lathe": ["turning"],
    "mini lathe": ["turning"],
    "mill": ["turning", "milling", "drilling"],
    "press": ["drilling", "stamping"],
    "borer": ["turning"],
}
jobs = sorted({job for options in CAN_DO.values() for job in options})
pairs = [(machine, job) for machine, options in CAN_DO.items() for job in options]

# Infinite middle arcs keep a minimum cut to the outer ones, and each of those is a vertex.
arcs = [(machine, job, "inf") for machine, job in pairs]
arcs += [("source", machine, "1") for machine in CAN_DO] + [(job, "sink", "1") for job in jobs]
solution = xf.solve(xf.Network(arcs, "source", "sink"))

matching = [pair for pair, amount in zip(pairs, solution.flow or (), strict=False) if amount]
side = solution.source_side or frozenset()
cover = [machine for machine in CAN_DO if machine not in side] + [
    job for job in jobs if job in side
]

print("matching:", matching)
print("cover:", cover)
print(
    "the cover meets every pair:", all(machine in cover or job in cover for machine, job in pairs)
)
print("both have the size", *{len(matching), len(cover)})
