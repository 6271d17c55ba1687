-- Stations of the last version name their columns, and go on writing. No stage's record is written before this has run.
ALTER TABLE stationtest.record_rows
  ADD stage text,
  ADD store_id text,
  ADD speaks_for_unit boolean NOT NULL DEFAULT true,
  ADD received_at timestamptz NOT NULL DEFAULT now();

-- A serial's records are in the order of ordered_at and then sequence, whatever a station's clock did: none ended after
-- it arrived here, or before one that its station numbered earlier. Two stations may share a name, and version 0.2.0
-- used numbers again after a loss, so a lower number counts only if it is of the same store or also arrived earlier.
CREATE VIEW stationtest.tests AS
SELECT id, station, sequence, serial, attempt, plan, socket, operator, work_order, simulated,
       started_at, ended_at, outcome, reason, record->>'hold' AS hold, record,
       record->>'reasonCode' AS reason_code, record->>'defectCode' AS defect_code, record->>'holdCode' AS hold_code,
       stage, speaks_for_unit,
       (SELECT max(least(earlier.ended_at, earlier.received_at)) FROM stationtest.record_rows AS earlier
        WHERE (earlier.serial, earlier.station, earlier.simulated) = (this.serial, this.station, this.simulated)
          AND earlier.sequence <= this.sequence
          AND (earlier.store_id = this.store_id OR earlier.number <= this.number)) AS ordered_at
FROM stationtest.record_rows AS this;

-- A query that was written before stages takes a pass here for the unit's.
CREATE OR REPLACE VIEW stationtest.units AS
SELECT id, station, sequence, serial, attempt, plan, socket, operator, work_order, simulated,
       started_at, ended_at, outcome, reason, hold, record, reason_code, defect_code, hold_code, stage
FROM stationtest.tests
WHERE speaks_for_unit;

-- A unit's last record of a stage lists all the stages, and answers for those whose own records are not here.
-- A pass is void after a withstand step in the same or an earlier stage. One from files that lack a step is none.
CREATE VIEW stationtest.latest_stages AS
SELECT unit.serial, unit.plan, unit.simulated, route.stage->>'name' AS stage, route.place,
       CASE WHEN verdict.id IS NULL THEN route.stage->>'outcome'
            WHEN verdict.outcome = 'pass' AND EXISTS (
              SELECT FROM stationtest.tests AS later,
                          jsonb_array_elements(unit.stages) WITH ORDINALITY AS earlier (stage, place)
              WHERE (later.serial, later.plan, later.simulated) = (unit.serial, unit.plan, unit.simulated)
                AND (later.ordered_at, later.sequence) > (verdict.ordered_at, verdict.sequence)
                AND earlier.place <= route.place AND earlier.stage @> '{"withstand": true}'
                AND (later.stage IS NULL OR earlier.stage->>'name' = ANY (string_to_array(later.stage, ',')))
                AND (later.record->'steps' @> '[{"name": "withstand"}]' OR later.reason_code = 'station.interrupted'))
            THEN NULL
            ELSE verdict.outcome END AS outcome,
       verdict.ended_at, verdict.station, verdict.id
FROM (SELECT DISTINCT ON (serial, plan, simulated) serial, plan, simulated, record->'stages' AS stages
      FROM stationtest.tests WHERE stage IS NOT NULL
      ORDER BY serial, plan, simulated, ordered_at DESC, sequence DESC) AS unit
CROSS JOIN jsonb_array_elements(unit.stages) WITH ORDINALITY AS route (stage, place)
LEFT JOIN LATERAL (
  SELECT id, outcome, ended_at, ordered_at, sequence, station FROM stationtest.tests AS test
  WHERE (test.serial, test.plan, test.simulated) = (unit.serial, unit.plan, unit.simulated)
    AND (test.stage IS NULL OR route.stage->>'name' = ANY (string_to_array(test.stage, ',')))
    AND (outcome IN ('pass', 'fail') OR hold IS NOT NULL)
    AND NOT (outcome = 'pass' AND record->'files' IS NOT NULL AND record->'notMeasured' IS NOT NULL)
  ORDER BY ordered_at DESC, sequence DESC LIMIT 1) AS verdict ON true;

-- A pass is the unit's if it was never tested in stages, or if every stage stands passed.
-- Scrap is final, even if a station that did not know of it tested the unit again.
CREATE OR REPLACE VIEW stationtest.latest_verdicts AS
SELECT serial, plan,
       CASE WHEN outcome <> 'pass' THEN outcome ELSE (
         SELECT CASE WHEN count(*) = 0 THEN last.outcome
                     WHEN bool_or(one.outcome = 'fail') THEN 'fail'
                     WHEN bool_and(one.outcome IS NOT DISTINCT FROM 'pass') THEN 'pass'
                     ELSE 'incomplete' END
         FROM stationtest.latest_stages AS one
         WHERE (one.serial, one.plan, one.simulated) = (last.serial, last.plan, last.simulated)) END AS outcome,
       reason, hold, ended_at, station, simulated, id, reason_code, defect_code, hold_code, stage
FROM (SELECT DISTINCT ON (serial, plan, simulated)
             serial, plan, outcome, reason, hold, ended_at, station, simulated, id, reason_code, defect_code, hold_code,
             stage
      FROM stationtest.tests
      WHERE outcome IN ('pass', 'fail') OR hold IS NOT NULL
      ORDER BY serial, plan, simulated, (outcome = 'fail' AND reason_code IS NOT DISTINCT FROM 'unit.scrapped') DESC,
               ordered_at DESC, sequence DESC) AS last;

CREATE OR REPLACE VIEW stationtest.measurements AS
SELECT r.id, r.station, r.serial, r.plan, r.socket, r.work_order, r.simulated, r.ended_at,
       m.name, split_part(m.name, '.', 1) AS quantity, m.value, m.unit, m.at_mhz, m.min, m.max, m.margin,
       m.bound, m.outcome, r.stage
FROM stationtest.measurement_rows m JOIN stationtest.record_rows r ON r.number = m.record_number;
