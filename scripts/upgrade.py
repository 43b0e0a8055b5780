#!/usr/bin/env python3
"""Fills SQLite and PostgreSQL with an earlier release's jar, opens both with target/resolvent.jar,
and checks that every job reads as it did and that the unfinished ones end with the right answer."""

from __future__ import annotations

import argparse
import json
import random
import signal
from contextlib import ExitStack
from pathlib import Path

import known_jobs
from cluster import NO_PROXY, Instance, Json, Postgres, call, database_at, scratch_folder
from known_jobs import Known

FILES = {"fermat-weber": ["result?format=geojson"], "deblur": ["image?format=npy"]}


def submit(service: Instance, known: Known, key: str, wait: int) -> str:
    status, job = call(f"{service.url}/v1/{known.kind}?wait={wait}", known.request, key)
    require(status in (200, 202), f"A submission got {status}: {job}")
    return str(job["id"])


def require(holds: bool, complaint: str) -> None:
    if not holds:
        raise SystemExit(complaint)


def stored(service: Instance, job: str, kind: str) -> Json:
    """All that a client can read of an ended job."""
    found = {}
    for route in ["", "/result", "/history", *(f"/{file}" for file in FILES.get(kind, []))]:
        with NO_PROXY.open(f"{service.url}/v1/jobs/{job}{route}", timeout=60) as reply:
            body = reply.read()
        found[route] = body if "npy" in route else json.loads(body)
    del found[""]["links"]
    return found


def holds(new: object, old: object) -> bool:
    """Replies may gain fields."""
    if isinstance(new, dict) and isinstance(old, dict):
        return all(name in new and holds(new[name], value) for name, value in old.items())
    if isinstance(new, list) and isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def upgrade(folder: Path, name: str, database: list[str], earlier: Path, cleanup: ExitStack) -> None:
    old = Instance(folder / f"{name}-old.log", database, jar=earlier)
    new = Instance(folder / f"{name}-new.log", database)
    cleanup.callback(old.stop, signal.SIGKILL)
    cleanup.callback(new.stop, signal.SIGKILL)
    draw = random.Random(1)
    small = [known_jobs.location(draw), known_jobs.composite(draw), known_jobs.inclusion(draw), known_jobs.deblur(draw)]
    old.start()
    old.await_ready()
    ended = {submit(old, known, known.kind, 60): known for known in small}
    before = {job: stored(old, job, known.kind) for job, known in ended.items()}
    unfinished = {submit(old, known, f"long-{n}", 1): known for n, known in enumerate(known_jobs.long(draw))}
    old.stop(signal.SIGTERM)

    new.start()
    new.await_ready()
    for job, known in ended.items():
        for route, now in stored(new, job, known.kind).items():
            require(holds(now, before[job][route]), f"{job}{route} was {before[job][route]}, and is {now}.")
        require(submit(new, known, known.kind, 0) == job, f"The key of {job} was forgotten.")
        require(call(f"{new.url}/v1/jobs/{job}/request")[1]["spec"] == known.request, f"{job} has another request.")
        unfinished[call(f"{new.url}/v1/jobs/{job}/rerun", {"set": {}})[1]["id"]] = known
    for job, known in unfinished.items():
        fault = None
        for _ in range(12):
            state = call(f"{new.url}/v1/jobs/{job}?wait=20")[1]
            fault = known.fault(state)
            if state["finishedAt"]:
                break
        require(fault is None, f"Job {job} is wrong: {fault}")
    new.stop(signal.SIGTERM)
    resumed = new.log.read_text().count("Resuming from a checkpoint")
    print(f"{name}: {len(ended)} ended jobs read as they did, and {resumed} runs were offered a checkpoint.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jar", type=Path, help="the earlier release's resolvent.jar")
    earlier = parser.parse_args().jar
    with scratch_folder("upgrade") as folder, ExitStack() as cleanup:
        upgrade(folder, "SQLite", [f"--resolvent.data-dir={folder / 'data'}"], earlier, cleanup)
        postgres = Postgres(folder)
        cleanup.callback(postgres.stop, signal.SIGINT)
        postgres.start()
        upgrade(folder, "PostgreSQL", database_at(postgres.port), earlier, cleanup)


if __name__ == "__main__":
    main()
