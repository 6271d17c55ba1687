-- The tables may change from version to version. Query the views.
CREATE TABLE stationtest.record_rows (
  number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  id uuid NOT NULL UNIQUE,
  station text NOT NULL,
  sequence bigint NOT NULL,
  serial text NOT NULL,
  attempt integer NOT NULL,
  plan text NOT NULL,
  socket integer,
  operator text,
  work_order text,
  simulated boolean NOT NULL,
  started_at timestamptz NOT NULL,
  ended_at timestamptz NOT NULL,
  outcome text NOT NULL,
  reason text,
  record jsonb NOT NULL
);
CREATE INDEX ON stationtest.record_rows (serial, ended_at);
CREATE INDEX ON stationtest.record_rows (ended_at);

CREATE TABLE stationtest.measurement_rows (
  record_number bigint NOT NULL REFERENCES stationtest.record_rows ON DELETE CASCADE,
  value double precision,
  at_mhz double precision,
  min double precision,
  max double precision,
  margin double precision,
  name text NOT NULL,
  unit text NOT NULL,
  bound text,
  outcome text NOT NULL
);
CREATE INDEX ON stationtest.measurement_rows (record_number);

CREATE VIEW stationtest.units AS
SELECT id, station, sequence, serial, attempt, plan, socket, operator, work_order, simulated,
       started_at, ended_at, outcome, reason, record->>'hold' AS hold, record
FROM stationtest.record_rows;

-- An error with a hold may hide a flashover, so it ends an earlier pass.
CREATE VIEW stationtest.latest_verdicts AS
SELECT DISTINCT ON (serial, plan, simulated) serial, plan, outcome, reason, hold, ended_at, station, simulated, id
FROM stationtest.units
WHERE outcome IN ('pass', 'fail') OR hold IS NOT NULL
ORDER BY serial, plan, simulated, ended_at DESC, sequence DESC;

CREATE VIEW stationtest.measurements AS
SELECT r.id, r.station, r.serial, r.plan, r.socket, r.work_order, r.simulated, r.ended_at,
       m.name, split_part(m.name, '.', 1) AS quantity, m.value, m.unit, m.at_mhz, m.min, m.max, m.margin,
       m.bound, m.outcome
FROM stationtest.measurement_rows m JOIN stationtest.record_rows r ON r.number = m.record_number;
