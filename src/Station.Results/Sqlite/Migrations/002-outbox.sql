-- What each destination has yet to accept. A row enters with its record, and leaves when it is accepted.
CREATE TABLE outbox (
  destination TEXT NOT NULL,
  sequence INTEGER NOT NULL REFERENCES records,
  serial TEXT NOT NULL,
  queued_at TEXT NOT NULL,
  due_at TEXT NOT NULL,
  tries INTEGER NOT NULL DEFAULT 0,
  parked INTEGER NOT NULL DEFAULT 0,
  answer TEXT,
  PRIMARY KEY (destination, sequence)
) WITHOUT ROWID;
CREATE INDEX outbox_by_serial ON outbox (destination, serial, sequence);
CREATE INDEX outbox_by_turn ON outbox (destination, parked, due_at, sequence);

-- How many records a serial had when an engineer last released it.
CREATE TABLE releases (serial TEXT PRIMARY KEY, records INTEGER NOT NULL) WITHOUT ROWID;
