#!/usr/bin/env python3
"""Times the image's start command beside an earlier release's, with no container: until the service
is ready, and until a first large job has ended. Build target/resolvent.jar first."""

from __future__ import annotations

import argparse
import base64
import io
import signal
import statistics
import subprocess
import time
from pathlib import Path

import numpy as np
from cluster import JAR, Instance, Json, call, scratch_folder

JAVA = ["java", "--add-modules", "jdk.incubator.vector"]
HEAP = ["-XX:MaxRAMPercentage=75", "-XX:+ExitOnOutOfMemoryError"]


def unpack(jar: Path, folder: Path) -> Path:
    extract = ["extract", "--destination", str(folder), "--application-filename", "resolvent.jar"]
    subprocess.run(["java", "-Djarmode=tools", "-jar", str(jar), *extract], check=True)
    return folder / "resolvent.jar"


def archive_classes(jar: Path) -> str:
    """The Dockerfile's trial start; gives the option that uses its archive."""
    archive = jar.with_suffix(".jsa")
    trial = [f"-XX:ArchiveClassesAtExit={archive}", "-Dspring.context.exit=onRefresh", "-jar", str(jar)]
    subprocess.run([*JAVA, *trial], cwd=jar.parent, check=True, capture_output=True)
    return f"-XX:SharedArchiveFile={archive}"


def large_job() -> Json:
    file = io.BytesIO()
    np.save(file, np.random.default_rng(1).random((1024, 1024), np.float32))
    return {
        "image": {"base64": base64.b64encode(file.getvalue()).decode()},
        "blur": {"type": "gaussian", "sigma": 2},
        "tvWeight": 0.01,
        "solver": {"tolerance": 0, "maxIterations": 30},
    }


def timed(service: Instance) -> list[float]:
    """Seconds until ready and until the first job has ended, and the solves of it and a second."""
    request = large_job()
    start = time.monotonic()
    service.start()
    try:
        service.await_ready()
        ready = time.monotonic() - start
        first = call(service.url + "/v1/deblur?wait=28", request)[1]["result"]["solveSeconds"]
        ended = time.monotonic() - start
        return [ready, ended, first, call(service.url + "/v1/deblur?wait=28", request)[1]["result"]["solveSeconds"]]
    finally:
        service.stop(signal.SIGKILL)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jar", type=Path, help="the earlier release's resolvent.jar")
    parser.add_argument("--runs", type=int, default=3)
    asked = parser.parse_args()
    with scratch_folder("startup") as folder:
        old, new = unpack(asked.jar, folder / "old"), unpack(JAR, folder / "new")
        shared = [*HEAP, archive_classes(new)]
        ways: dict[str, tuple[Path, list[str], list[str]]] = {
            "The earlier image": (old, HEAP, []),
            "This image": (new, shared, ["--resolvent.warm-up-in-background=true"]),
            "This image, warm before it is ready": (new, shared, []),
        }
        times: dict[str, list[list[float]]] = {name: [] for name in ways}
        for run in range(asked.runs):
            for number, (name, (jar, java, settings)) in enumerate(ways.items()):
                own = ["--resolvent.warm-up=true", f"--resolvent.data-dir={folder}/data-{run}-{number}", *settings]
                times[name].append(timed(Instance(folder / "resolvent.log", own, java, jar)))
    print("| Start | Ready | First large job ended | Its solve | The second's solve |\n|---|---|---|---|---|")
    for name, runs in times.items():
        medians = [f"{statistics.median(row[column] for row in runs):.2f} s" for column in range(4)]
        print(f"| {name} | {' | '.join(medians)} |")


if __name__ == "__main__":
    main()
