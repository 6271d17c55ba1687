-- Only the views change, so stations of the last version go on writing, and so does one that may not run this.
CREATE OR REPLACE VIEW stationtest.units AS
SELECT id, station, sequence, serial, attempt, plan, socket, operator, work_order, simulated,
       started_at, ended_at, outcome, reason, record->>'hold' AS hold, record,
       record->>'reasonCode' AS reason_code, record->>'defectCode' AS defect_code, record->>'holdCode' AS hold_code
FROM stationtest.record_rows;

CREATE OR REPLACE VIEW stationtest.latest_verdicts AS
SELECT DISTINCT ON (serial, plan, simulated) serial, plan, outcome, reason, hold, ended_at, station, simulated, id,
       reason_code, defect_code, hold_code
FROM stationtest.units
WHERE outcome IN ('pass', 'fail') OR hold IS NOT NULL
ORDER BY serial, plan, simulated, ended_at DESC, sequence DESC;
