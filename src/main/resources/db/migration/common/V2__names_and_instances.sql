alter table jobs add column name text;
-- Of the request that made the job, for the log lines of whichever instance runs it.
alter table jobs add column request_id text;
alter table jobs add column traceparent text;

-- The instances that have workers, and the most memory that each gives a job.
create table instances (
  id text primary key,
  largest_job bigint not null,
  seen_at bigint not null
);
