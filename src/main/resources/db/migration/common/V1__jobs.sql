-- Times are milliseconds since 1970. Binary values are in the format of job.Binary.
create table jobs (
  id text primary key,
  owner text not null,
  kind text not null,
  state text not null,
  created_at bigint not null,
  started_at bigint,
  finished_at bigint,
  -- When the job last held a worker's slot; owners take turns by it.
  served_at bigint not null default 0,
  run_seconds double precision not null default 0,
  memory_bytes bigint not null,
  -- The version of the scheduled task that may write to this job.
  attempt bigint not null default 0,
  deaths integer not null default 0,
  cancel_requested boolean not null default false,
  preview_wanted boolean not null default false,
  idempotency_key text,
  fingerprint text,
  outcome_part text,
  checkpoint_part text,
  preview_part text,
  error text,
  progress bytea,
  summary bytea,
  history bytea
);
create index jobs_by_owner on jobs (owner, id);
create index jobs_by_start on jobs (owner, started_at) where started_at is not null;
create index jobs_by_service on jobs (owner, served_at) where served_at > 0;
create index jobs_queued on jobs (owner) where state = 'queued';
create index jobs_by_end on jobs (finished_at) where finished_at is not null;
create unique index jobs_by_key on jobs (owner, idempotency_key) where idempotency_key is not null;

-- Submissions, outcomes, checkpoints and previews. A part counts once its job's row names it.
create table chunks (
  job_id text not null,
  part text not null,
  seq integer not null,
  data bytea not null,
  primary key (job_id, part, seq)
);

-- db-scheduler's table: one row for each unfinished job.
create table scheduled_tasks (
  task_name text not null,
  task_instance text not null,
  task_data bytea,
  execution_time timestamp with time zone not null,
  picked boolean not null,
  picked_by text,
  last_success timestamp with time zone,
  last_failure timestamp with time zone,
  consecutive_failures integer,
  last_heartbeat timestamp with time zone,
  version bigint not null,
  priority smallint,
  primary key (task_instance, task_name)
);
