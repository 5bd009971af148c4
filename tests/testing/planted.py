"""A small solver with switchable bugs. As a program: planted.py BUG [FILE]."""

import sys
import time
from collections import defaultdict
from pathlib import Path


def solve(arcs, source, sink, bug=None):
    """The value and the source side."""
    room, value = defaultdict(lambda: defaultdict(int)), 0
    for tail, head, capacity in arcs:
        given = (capacity + 2**31) % 2**32 - 2**31 if bug == "wrap" else capacity
        room[tail][head] = given if bug == "parallel" else room[tail][head] + given
    forward = {arc[:2] for arc in arcs}
    while sink in (came_from := search(room, source, 1e-9 if bug == "epsilon" else 0)):
        path, node = [], sink
        while node != source:
            path.append((came_from[node], node))
            node = came_from[node]
        amount = min(room[tail][head] for tail, head in path)
        for tail, head in path:
            room[tail][head] -= amount
            room[head][tail] += 0 if bug == "no-reverse" else amount
        value += amount
    if bug == "forward-cut":
        came_from = search(
            {v: {w: x for w, x in out.items() if (v, w) in forward} for v, out in room.items()},
            source,
            0,
        )
    return value, set(came_from)


def search(room, source, epsilon):
    came_from, queue = {source: None}, [source]
    for node in queue:
        for other, left in room.get(node, {}).items():
            if left > epsilon and other not in came_from:
                came_from[other] = node
                queue.append(other)
    return came_from


def main(bug, *files):
    lines = [
        line.split()
        for line in (Path(files[0]).read_text() if files else sys.stdin.read()).splitlines()
    ]
    ends = {fields[2]: fields[1] for fields in lines if fields[0] == "n"}
    arcs = [(fields[1], fields[2], int(fields[3])) for fields in lines if fields[0] == "a"]
    if len(arcs) >= 2 and bug == "crash":
        sys.exit("out of cheese")
    if len(arcs) >= 2 and bug == "hang":
        time.sleep(60)
    value, side = solve(arcs, ends["s"], ends["t"], bug)
    print("no idea" if bug == "babble" else f"s {value}", *(f"n {node}" for node in side), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
