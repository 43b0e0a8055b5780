#!/usr/bin/env python3
"""Submits jobs through nginx while instances are killed and the database crashes, then checks
that every accepted job ended once, with the right answer. One instance reaches the database through
PgBouncer. Build target/resolvent.jar first."""

from __future__ import annotations

import argparse
import random
import signal
import time
import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import known_jobs
from cluster import Gateway, Instance, Json, Pooler, Postgres, call, database_at, free_port, scratch_folder, wait_until
from known_jobs import Known

# The database itself records each write that ends a job or changes an ended one.
AUDIT = """
create table endings (id text);
create function note_ending() returns trigger language plpgsql as
  'begin insert into endings values (new.id); return new; end';
create trigger note_ending after update on jobs for each row
  when ((old.finished_at, old.state, old.outcome_part) is distinct from
        (new.finished_at, new.state, new.outcome_part) and new.finished_at is not null)
  execute function note_ending();
"""


class Trial:
    def __init__(self, folder: Path, cleanup: ExitStack) -> None:
        self.database = Postgres(folder)
        self.pooler = Pooler(folder, self.database)
        port = free_port()
        self.instances = [
            Instance(folder / f"resolvent-{n}.log", database_at(through), address=(f"127.0.0.{n + 1}", port))
            for n, through in ((1, self.database.port), (2, self.pooler.port))
        ]
        self.gateway = Gateway(folder, self.instances)
        self.accepted: dict[str, Known] = {}
        self.sent: list[int] = []
        self.retries: Counter[int] = Counter()
        self.draw = random.Random(1)
        cleanup.callback(self.database.stop, signal.SIGINT)
        cleanup.callback(self.gateway.stop, signal.SIGTERM)
        cleanup.callback(self.pooler.stop, signal.SIGTERM)
        self.database.start()
        self.pooler.start()
        self.gateway.start()
        wait_until("nginx to answer with no instance", lambda: call(self.gateway.url + "/v1/jobs")[0] == 503)
        # The one behind PgBouncer goes first, so that it is the one to migrate.
        for instance in reversed(self.instances):
            cleanup.callback(instance.stop, signal.SIGKILL)
            instance.start()
            instance.await_ready()
        self.database.query(AUDIT)

    def await_ready(self) -> None:
        for instance in self.instances:
            instance.await_ready()

    def ask(self, path: str, body: Json | None = None, files: dict[str, bytes] | None = None) -> Json:
        """Retries as a client should. Any refusal but 503 is a failure."""
        key = str(uuid.uuid4())
        deadline = time.monotonic() + 120
        while True:
            status, reply = call(self.gateway.url + path, body, key, files)
            if status in (200, 202):
                return reply
            if status not in (0, 503) or time.monotonic() > deadline:
                raise RuntimeError(f"{path} answered {status}: {reply}")
            self.retries[status] += 1
            time.sleep(0.5)

    def submit(self, known: Known, pause: float = 0) -> None:
        job = self.ask(f"/resolvent/v1/{known.kind}", known.request, known.files)["id"]
        self.accepted[job] = known
        if known.rerun:
            changes, outcome = known.rerun
            self.accepted[self.ask(f"/v1/jobs/{job}/rerun", {"set": changes})["id"]] = outcome
        self.sent.append(2 if known.rerun else 1)
        time.sleep(pause)

    def round(self, fault: str, victim: Instance, jobs: int) -> None:
        """The fault strikes while long jobs run and small ones arrive."""
        # A third death would rightly fail a job, so none is left open to one.
        suspects = "jobs where deaths > 1 and finished_at is null"
        wait_until("twice killed jobs to end", lambda: self.database.count(suspects) == 0)
        long = known_jobs.long(self.draw) + known_jobs.chosen(self.draw)
        for known in long:
            self.submit(known)
        saved = "jobs where state = 'running' and checkpoint_part is not null"
        small = [known_jobs.small(self.draw) for _ in range(jobs - len(long))]
        with ThreadPoolExecutor(4) as clients:
            sent = clients.map(lambda known: self.submit(known, 20 / jobs), small)
            wait_until("a checkpoint", lambda: self.database.count(saved) > 0)
            self.strike(fault, victim)
            list(sent)
        self.await_ready()

    def strike(self, fault: str, victim: Instance) -> None:
        if fault == "crash the database":
            self.database.stop(signal.SIGQUIT)
            wait_until("readiness to go down", lambda: victim.readiness() == 503)
            status = call(victim.url + "/v1/fermat-weber", {"points": [[0]]})[0]
            if status != 503:
                raise RuntimeError(f"With no database, a submission got {status}.")
            self.database.start()
        elif fault == "demote the database":
            self.demote()
        elif fault == "freeze":
            victim.send(signal.SIGSTOP)
            time.sleep(9)  # Five missed heartbeats, and the time to notice them.
            victim.send(signal.SIGCONT)
        else:
            victim.stop(signal.SIGKILL if fault == "kill" else signal.SIGTERM)
            victim.start()

    def demote(self) -> None:
        """As in a failover, connections are lost and then lead to a read-only server for a while."""
        self.database.query("alter database postgres set default_transaction_read_only = on")
        others = "pg_stat_activity where datname = 'postgres' and pid <> pg_backend_pid()"
        self.database.query(f"select pg_terminate_backend(pid) from {others}")
        wait_until("readiness to go down", lambda: all(each.readiness() == 503 for each in self.instances))
        self.database.query("alter database postgres reset default_transaction_read_only")
        # PgBouncer's own connections are for its operator to renew.
        self.pooler.stop(signal.SIGTERM)
        self.pooler.start()

    def faults_found(self) -> list[str]:
        jobs = sum(self.sent)
        count = self.database.count
        wait_until("all jobs to end", lambda: count("scheduled_tasks") == 0)
        found = [
            f"Job {job_id} is wrong: {fault}"
            for job_id, known in self.accepted.items()
            if (fault := known.fault(self.ask(f"/v1/jobs/{job_id}")))
        ]
        totals = {
            "jobs were accepted": len(self.accepted),
            "jobs are stored": count("jobs"),
            "endings were written": count("endings"),
            "jobs have ended": count("(select distinct id from endings) ended"),
            "results are stored": count("chunks where seq = 0 and part <> 'submission'"),
        }
        found += [f"{n} {what}, not {jobs}." for what, n in totals.items() if n != jobs]
        if count("jobs where deaths > 0") == 0:
            found.append("No fault hit a running job, so nothing was shown.")
        return found

    def summary(self) -> str:
        logs = "".join(instance.log.read_text() for instance in self.instances)
        return (
            f"{self.database.count('jobs where deaths > 0')} jobs outlived a worker,"
            f" {logs.count('Resuming from a checkpoint')} runs resumed from a checkpoint,"
            f" and {sum(self.retries.values())} requests were retried."
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", action="store_true", help="150 submissions and four faults, for CI")
    database = ["crash the database", "demote the database"]
    if parser.parse_args().short:
        jobs, plan = 150, ["kill", *database, "kill"]
    else:
        jobs, plan = 1000, ["kill"] * 5 + [*database, "freeze", "terminate"] + ["kill"] * 5
    start = time.monotonic()
    with scratch_folder("faults") as folder, ExitStack() as cleanup:
        trial = Trial(folder, cleanup)
        for number, fault in enumerate(plan):
            print(f"{time.monotonic() - start:4.0f} s  {fault}", flush=True)
            share = len(range(number, jobs, len(plan)))
            trial.round(fault, trial.instances[plan[:number].count("kill") % 2], share)
        found = trial.faults_found()
        print(f"{time.monotonic() - start:4.0f} s  {trial.summary()}")
        if found:
            raise SystemExit("\n".join(found))
    print(f"All {sum(trial.sent)} jobs ended once, with the right answer.")


if __name__ == "__main__":
    main()
