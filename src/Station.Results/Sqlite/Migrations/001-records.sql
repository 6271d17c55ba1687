CREATE TABLE meta (key TEXT PRIMARY KEY, value NOT NULL) WITHOUT ROWID;
INSERT INTO meta VALUES ('last_sequence', 0);

-- Production records. The JSON is the record; the other columns are copies to search by.
CREATE TABLE records (
  sequence INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  serial TEXT NOT NULL,
  plan TEXT NOT NULL,
  bench TEXT NOT NULL,
  socket INTEGER,
  work_order TEXT,
  outcome TEXT NOT NULL,
  ended_at TEXT NOT NULL,
  json TEXT NOT NULL
);
CREATE INDEX records_by_serial ON records (serial, sequence);
CREATE INDEX records_by_time ON records (ended_at, plan, outcome, serial);

CREATE TRIGGER records_never_change BEFORE UPDATE ON records
BEGIN SELECT RAISE(ABORT, 'records never change'); END;
CREATE TRIGGER records_stay BEFORE DELETE ON records
BEGIN SELECT RAISE(ABORT, 'records are never deleted'); END;

-- Records of reference units, apart so that no query on production can count them.
CREATE TABLE reference_records (id TEXT PRIMARY KEY, json TEXT NOT NULL);

CREATE TABLE traces (record_id TEXT PRIMARY KEY, data BLOB NOT NULL);

-- Tests that have begun. A row leaves in the transaction that stores its record.
CREATE TABLE open_runs (id TEXT PRIMARY KEY, json TEXT NOT NULL);

CREATE TABLE holds (serial TEXT PRIMARY KEY, reason TEXT NOT NULL, since TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE streaks (bench TEXT, socket INTEGER, length INTEGER NOT NULL, PRIMARY KEY (bench, socket)) WITHOUT ROWID;

CREATE TABLE wear (bench TEXT, part TEXT, operations INTEGER NOT NULL, PRIMARY KEY (bench, part)) WITHOUT ROWID;

CREATE TABLE calibrations (
  number INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  bench TEXT NOT NULL,
  socket INTEGER NOT NULL,
  json TEXT NOT NULL
);
CREATE INDEX calibrations_by_socket ON calibrations (bench, socket, number);

CREATE TABLE verifications (
  number INTEGER PRIMARY KEY,
  bench TEXT NOT NULL,
  passed INTEGER NOT NULL,
  last_sequence INTEGER NOT NULL,
  json TEXT NOT NULL
);

CREATE TABLE goldens (plan TEXT, serial TEXT, json TEXT NOT NULL, PRIMARY KEY (plan, serial)) WITHOUT ROWID;

-- What engineers have overridden, and who did it.
CREATE TABLE actions (number INTEGER PRIMARY KEY, at TEXT NOT NULL, who TEXT, action TEXT NOT NULL, subject TEXT NOT NULL);
