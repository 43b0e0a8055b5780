-- Doubles and image files hardly compress, and trying costs more than writing them.
alter table chunks alter column data set storage external;
