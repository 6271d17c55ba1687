-- A copy of what the dashboards need of each record, in blocks of 1024 tests, so that a month is a few hundred reads.
-- All of it can be made again from the records.
CREATE TABLE words (id INTEGER PRIMARY KEY, text TEXT NOT NULL UNIQUE);

-- "rows" is an array of TestRow.
CREATE TABLE blocks (
  number INTEGER PRIMARY KEY,
  earliest_ms INTEGER NOT NULL,
  latest_ms INTEGER NOT NULL,
  last_id TEXT NOT NULL,
  rows BLOB NOT NULL
);

-- One measurement of one plan. The JSON is its latest, for the title and the limits.
CREATE TABLE series (id INTEGER PRIMARY KEY, plan TEXT NOT NULL, name TEXT NOT NULL, json TEXT NOT NULL, UNIQUE (plan, name));

-- "cells" is a float for each place in the block.
CREATE TABLE columns (series INTEGER NOT NULL, block INTEGER NOT NULL, cells BLOB NOT NULL, PRIMARY KEY (series, block));

-- The last verdict of each unit that has more than one.
CREATE TABLE retests (unit INTEGER PRIMARY KEY, passed INTEGER NOT NULL);
