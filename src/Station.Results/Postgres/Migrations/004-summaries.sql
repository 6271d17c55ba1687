-- The plant page reads a summary of each station's hour, because a week has tens of millions of measurements. Nothing
-- here runs when a record is written. Summaries are made afterwards, from all records, whichever version sent them.

-- Moments are {count, sum, sum of squares about the mean}, the state of PostgreSQL's own variance.
CREATE AGGREGATE stationtest.moments (float8) (SFUNC = float8_accum, STYPE = float8[], INITCOND = '{0,0,0}');
CREATE AGGREGATE stationtest.pooled (float8[]) (SFUNC = float8_combine, STYPE = float8[], INITCOND = '{0,0,0}');

CREATE TABLE stationtest.hour_counts (
  hour timestamptz NOT NULL, station text NOT NULL, plan text NOT NULL, stage text, simulated boolean NOT NULL,
  work_order text,
  tests bigint, errors bigint, repeated_errors bigint, aborted bigint,
  units bigint, first_passes bigint, final_passes bigint, retested bigint,
  paced_units bigint, working_seconds float8, last_ended_at timestamptz, last_number bigint
);
CREATE INDEX ON stationtest.hour_counts (hour, station);

-- The moments are of the values within their limits.
CREATE TABLE stationtest.hour_values (
  hour timestamptz NOT NULL, station text NOT NULL, plan text NOT NULL, stage text, simulated boolean NOT NULL,
  work_order text,
  name text NOT NULL, bounds bigint, outside bigint, of_values float8[], of_margins float8[], last_number bigint
);
CREATE INDEX ON stationtest.hour_values (hour, station);

-- Each hour that the records up to the mark have changed is either summarised or stale. A mark of 0 starts afresh.
CREATE TABLE stationtest.stale_hours (hour timestamptz, station text, PRIMARY KEY (hour, station));
CREATE TABLE stationtest.summary_mark (number bigint NOT NULL);
INSERT INTO stationtest.summary_mark VALUES (0);

CREATE FUNCTION stationtest.is_scrap(outcome text, reason text) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
  SELECT outcome = 'fail' AND coalesce(reason, '') LIKE 'Scrapped: %'
$$;

-- The tests of one station, or with null of all. A unit is a serial under one plan and stage, and counts where it had
-- its first verdict in the plant. So a station that retests another's failures gets no first passes by them.
CREATE FUNCTION stationtest.tests_between(of_station text, since timestamptz, until timestamptz)
RETURNS TABLE (number bigint, station text, plan text, stage text, simulated boolean, work_order text,
               ended_at timestamptz, outcome text, gap_seconds float8, is_repeated_error boolean,
               is_first boolean, last_outcome text, verdicts bigint)
LANGUAGE sql STABLE AS $$
  SELECT this.number, this.station, this.plan, this.stage, this.simulated, this.work_order, this.ended_at, this.outcome,
         -- A simulated bench runs faster than the clock, and its rate is in bench time.
         CASE WHEN this.gap <= '10 minutes' THEN date_part('epoch', this.gap) * CASE WHEN this.simulated THEN (
           SELECT greatest(1, (record->'seconds'->>'cycle')::float8
                              / nullif(date_part('epoch', ended_at - started_at), 0))
           FROM stationtest.record_rows WHERE number = this.number) ELSE 1 END END,
         CASE WHEN this.outcome = 'error' THEN EXISTS (
           SELECT FROM stationtest.record_rows AS earlier
           WHERE (earlier.serial, earlier.station, earlier.outcome) = (this.serial, this.station, 'error')
             AND earlier.sequence < this.sequence) END,
         this.outcome IN ('pass', 'fail') AND coalesce(unit.first_id = this.id, true),
         coalesce(unit.last_outcome, this.outcome), unit.verdicts
  FROM (SELECT number, id, serial, station, sequence, plan, stage, simulated, work_order, ended_at, outcome,
               ended_at - lag(ended_at) OVER (PARTITION BY station, simulated ORDER BY ended_at, sequence) AS gap
        FROM stationtest.record_rows
        WHERE ended_at >= since - interval '10 minutes' AND ended_at < until
          AND station = coalesce(of_station, station) AND NOT stationtest.is_scrap(outcome, reason)) AS this,
  LATERAL (
    SELECT (array_agg(id ORDER BY scrap, ordered_at, sequence))[1] AS first_id,
           (array_agg(outcome ORDER BY scrap DESC, ordered_at DESC, sequence DESC))[1] AS last_outcome,
           count(*) FILTER (WHERE NOT scrap) AS verdicts
    FROM stationtest.tests AS other, stationtest.is_scrap(other.outcome, other.reason) AS scrap
    WHERE (other.serial, other.plan, other.simulated) = (this.serial, this.plan, this.simulated)
      AND other.outcome IN ('pass', 'fail') AND (other.stage IS NOT DISTINCT FROM this.stage OR scrap)
      -- Most units are tested once, and this spares them the ordering.
      AND EXISTS (SELECT FROM stationtest.record_rows AS again
                  WHERE again.serial = this.serial AND again.number <> this.number
                    AND (again.stage IS NOT DISTINCT FROM this.stage OR again.stage IS NULL))) AS unit
  WHERE this.ended_at >= since
$$;

CREATE FUNCTION stationtest.counts_between(of_station text, since timestamptz, until timestamptz)
RETURNS SETOF stationtest.hour_counts LANGUAGE sql STABLE SET jit = off SET enable_seqscan = off AS $$
  SELECT since, station, plan, stage, simulated, work_order,
         count(*), count(*) FILTER (WHERE outcome = 'error'), count(*) FILTER (WHERE is_repeated_error),
         count(*) FILTER (WHERE outcome = 'aborted'),
         count(*) FILTER (WHERE is_first), count(*) FILTER (WHERE is_first AND outcome = 'pass'),
         count(*) FILTER (WHERE is_first AND last_outcome = 'pass'), count(*) FILTER (WHERE is_first AND verdicts > 1),
         count(gap_seconds) FILTER (WHERE is_first), sum(gap_seconds), max(ended_at), max(number)
  FROM (SELECT * FROM stationtest.tests_between(of_station, since, until) OFFSET 0) AS test -- each column once
  GROUP BY station, plan, stage, simulated, work_order
$$;

-- First verdicts only. A flashover is an event, and recorded only where there was one.
CREATE FUNCTION stationtest.values_between(of_station text, since timestamptz, until timestamptz)
RETURNS SETOF stationtest.hour_values LANGUAGE sql STABLE SET jit = off SET enable_seqscan = off AS $$
  SELECT since, station, plan, stage, simulated, work_order, m.name,
         count(m.bound), count(*) FILTER (WHERE m.bound IS NULL AND m.outcome <> 'pass'),
         stationtest.moments(m.value) FILTER (WHERE m.bound IS NULL AND m.outcome = 'pass'),
         stationtest.moments(m.margin) FILTER (WHERE m.bound IS NULL AND m.outcome = 'pass'),
         max(number)
  FROM stationtest.tests_between(of_station, since, until) AS test,
  LATERAL (SELECT name, value, margin, bound, outcome FROM stationtest.measurement_rows
           WHERE record_number = test.number AND value IS NOT NULL AND name NOT LIKE 'flashover.%'
           OFFSET 0) AS m -- keeps the planner to the index
  WHERE is_first
  GROUP BY station, plan, stage, simulated, work_order, m.name
$$;

-- A record changes its own hour, the gap before the next test, and the hours of its unit's other verdicts.
CREATE FUNCTION stationtest.hours_changed(after bigint, up_to bigint)
RETURNS SETOF stationtest.stale_hours LANGUAGE sql STABLE AS $$
  SELECT date_trunc('hour', ended_at + later, 'UTC'), station
  FROM stationtest.record_rows, unnest('{0,10 minutes}'::interval[]) AS later
  WHERE number > after AND number <= up_to
  GROUP BY 1, 2
  UNION
  SELECT date_trunc('hour', known.ended_at, 'UTC'), known.station
  FROM stationtest.record_rows AS added JOIN stationtest.record_rows AS known USING (serial, plan, simulated)
  WHERE added.number > after AND added.number <= up_to AND known.number <= after
    AND (added.stage IS NULL OR added.stage = known.stage)
$$;

-- Moves the mark to the newest record. Records are numbered before they are committed, so it first lets the inserts
-- that are under way end. It takes no lock that an insert needs.
CREATE FUNCTION stationtest.find_stale_hours() RETURNS void LANGUAGE plpgsql
SET jit = off SET plan_cache_mode = force_custom_plan AS $$
DECLARE
  newest bigint := (SELECT max(number) FROM stationtest.record_rows);
  writers text[] := ARRAY(SELECT virtualtransaction FROM pg_locks
                          WHERE relation = 'stationtest.record_rows'::regclass AND mode = 'RowExclusiveLock');
  give_up_at timestamptz := clock_timestamp() + interval '2 seconds';
  mark bigint;
BEGIN
  IF NOT pg_try_advisory_xact_lock(hashtext('stationtest summaries')) THEN RETURN; END IF;
  SELECT number INTO mark FROM stationtest.summary_mark;
  IF newest IS NULL OR newest <= mark THEN RETURN; END IF;
  WHILE EXISTS (SELECT FROM pg_locks WHERE virtualtransaction = ANY (writers)) LOOP
    IF clock_timestamp() > give_up_at THEN RETURN; END IF;
    PERFORM pg_sleep(0.01);
  END LOOP;

  IF mark = 0 THEN
    DELETE FROM stationtest.hour_counts;
    DELETE FROM stationtest.hour_values;
  END IF;
  INSERT INTO stationtest.stale_hours SELECT * FROM stationtest.hours_changed(mark, newest) ON CONFLICT DO NOTHING;
  UPDATE stationtest.summary_mark SET number = newest;
END $$;

-- Summarises the newest stale hours but the running one, and says how many. One station does so at a time.
CREATE FUNCTION stationtest.summarise(most integer) RETURNS integer LANGUAGE plpgsql AS $$
DECLARE
  due stationtest.stale_hours;
  done integer := 0;
BEGIN
  IF NOT pg_try_advisory_xact_lock(hashtext('stationtest summaries')) THEN RETURN 0; END IF;
  FOR due IN SELECT * FROM stationtest.stale_hours WHERE hour <> date_trunc('hour', now(), 'UTC')
             ORDER BY hour DESC LIMIT most LOOP
    DELETE FROM stationtest.stale_hours WHERE (hour, station) = (due.hour, due.station);
    DELETE FROM stationtest.hour_counts WHERE (hour, station) = (due.hour, due.station);
    DELETE FROM stationtest.hour_values WHERE (hour, station) = (due.hour, due.station);
    INSERT INTO stationtest.hour_counts
    SELECT * FROM stationtest.counts_between(due.station, due.hour, due.hour + interval '1 hour');
    INSERT INTO stationtest.hour_values
    SELECT * FROM stationtest.values_between(due.station, due.hour, due.hour + interval '1 hour');
    done := done + 1;
  END LOOP;
  RETURN done;
END $$;

-- "typed" comes from the record, so it costs nothing until a query asks for it.
CREATE OR REPLACE VIEW stationtest.measurements AS
SELECT r.id, r.station, r.serial, r.plan, r.socket, r.work_order, r.simulated, r.ended_at,
       m.name, split_part(m.name, '.', 1) AS quantity, m.value, m.unit, m.at_mhz, m.min, m.max, m.margin,
       m.bound, m.outcome, r.stage,
       r.record->'measurements' @> jsonb_build_array(jsonb_build_object('name', m.name, 'typed', true)) AS typed
FROM stationtest.measurement_rows m JOIN stationtest.record_rows r ON r.number = m.record_number;
