-- "secret" is the hash of a password or of an API key.
CREATE TABLE accounts (name TEXT PRIMARY KEY COLLATE NOCASE, role TEXT NOT NULL, secret TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE studies (number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, json TEXT NOT NULL);

CREATE TABLE plans (sha256 TEXT PRIMARY KEY, text TEXT NOT NULL);

-- A filtered page walks this instead of the records, which are a hundred times its size.
CREATE INDEX records_in_order ON records (sequence, ended_at, plan, outcome, socket, work_order);
