"""Results that no run measured, for the tests of reports."""

import json

from program import write

JITTER = [1.0, 1.01, 0.99, 1.02, 0.98, 1.005, 0.995]


def row(variant, seconds, dataset="g", counters=None, **more):
    times = [seconds * factor for factor in JITTER]
    return {
        "dataset": dataset,
        "kernel": "triangles",
        "variant": variant,
        "threads": 2,
        "cpus": [0, 1],
        "status": "ok",
        "answer": {"triangles": 5},
        "phases": {"kernel": {"seconds": times, "counters": counters or {}}},
        **more,
    }


def save(folder, rows, **more):
    whole = {"format": 1, "machine": {}, "command": [], "runs": rows, **more}
    write(f"{folder}/results.json", json.dumps(whole))


def louvain(variant, seconds, qualities, **more):
    answer = {"modularity": qualities[0]}
    return row(
        variant, seconds, kernel="louvain", answer=answer, seed_quality=qualities[1:], **more
    )


def save_with_stacks(folder, stacks):
    rows = [row("merge", 3), row("auto", 1, flame="flame/g-triangles-auto.folded"), row("hash", 2)]
    save(folder, rows)
    write(f"{folder}/flame/g-triangles-auto.folded", stacks)
