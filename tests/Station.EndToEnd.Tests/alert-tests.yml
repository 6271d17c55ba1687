# For "promtool test rules". A series has one sample a minute: "0+5x60" rises by 5 for 60 minutes, "_" is a gap.
rule_files: [../../config/monitoring/alerts.yml]
evaluation_interval: 1m

tests:
  - name: A station is down after five minutes, and other jobs are not stations
    interval: 1m
    input_series:
      - { series: 'up{job="station", instance="a"}', values: 1x9 0x20 }
      - { series: 'up{job="printer", instance="b"}', values: 0x30 }
    alert_rule_test:
      - { eval_time: 14m, alertname: StationDown, exp_alerts: [] }
      - eval_time: 15m
        alertname: StationDown
        exp_alerts:
          - exp_labels: { severity: critical, job: station, instance: a }
            exp_annotations:
              summary: a does not answer Prometheus
              description: >-
                Read the cause on Prometheus's Targets page. For 401, renew the API key.
                Otherwise check the station's computer, its network and its service.

  - name: An instrument is down after two minutes
    interval: 1m
    input_series:
      - { series: 'station_instrument_up{instance="a", instrument="vna"}', values: 1x9 0x10 }
      - { series: 'station_instrument_up{instance="a", instrument="hipot"}', values: 1x20 }
    alert_rule_test:
      - { eval_time: 11m, alertname: StationInstrumentDown, exp_alerts: [] }
      - eval_time: 12m
        alertname: StationInstrumentDown
        exp_alerts:
          - exp_labels: { severity: critical, instance: a, instrument: vna }
            exp_annotations:
              summary: a cannot use its instrument vna
              description: >-
                Read the cause on the operator page, and keep out of the fixture until the instrument answers.
                Check its power and its network or serial cable.

  - name: Verification is overdue after half an hour on a working line, but not on an idle one or for another blocker
    interval: 1m
    input_series:
      - { series: 'station_blocked{instance="a", cause="verification"}', values: 0x59 1x360 0x10 }
      - { series: 'station_units_total{instance="a", plan="tv", outcome="pass"}', values: 0+1x59 59x370 }
      - { series: 'station_blocked{instance="idle", cause="verification"}', values: 0x59 1x60 }
      - { series: 'station_units_total{instance="idle", plan="tv", outcome="pass"}', values: 5000x120 }
      - { series: 'station_blocked{instance="a", cause="sockets"}', values: 1x120 }
    alert_rule_test:
      - { eval_time: 89m, alertname: StationVerificationOverdue, exp_alerts: [] }
      - eval_time: 90m
        alertname: StationVerificationOverdue
        exp_alerts: &unverified
          - exp_labels: { severity: critical, instance: a, cause: verification }
            exp_annotations:
              summary: a admits no units until it is verified
              description: >-
                Start the verification on the operator page. If it has failed, set aside the units that it lists,
                repair the bench and verify again.
      - { eval_time: 7h, alertname: StationVerificationOverdue, exp_alerts: *unverified }
      - { eval_time: 425m, alertname: StationVerificationOverdue, exp_alerts: [] }

  - name: A fall to 80% is an alarm for that plan alone, holds through a restart, and ends when yield is back
    interval: 1m
    input_series:
      - series: station_first_verdicts_total{instance="a", plan="tv", outcome="pass"}
        values: 0+5x60 304+4x69 0+4x9 41+5x60
      - series: station_first_verdicts_total{instance="a", plan="tv", outcome="fail"}
        values: 0x60 1+1x69 0+1x9 9x60
      - { series: 'station_first_verdicts_total{instance="a", plan="fm", outcome="pass"}', values: 0+50x200 }
      - { series: 'station_first_verdicts_total{instance="a", plan="fm", outcome="fail"}', values: 0x200 }
    alert_rule_test:
      - { eval_time: 95m, alertname: StationYieldDrop, exp_alerts: [] }
      - eval_time: 125m
        alertname: StationYieldDrop
        exp_alerts: &yield-of-80
          - exp_labels: { severity: warning, instance: a, plan: tv }
            exp_annotations:
              summary: First-pass yield of tv on a is 80%
              description: >-
                Compare the last hour's failures by socket and measurement. If one socket has most, inspect its
                connectors. If all share them, verify the bench, then check the batch.
      - { eval_time: 135m, alertname: StationYieldDrop, exp_alerts: *yield-of-80 }
      - { eval_time: 180m, alertname: StationYieldDrop, exp_alerts: [] }

  - name: A disk under 10 GB is low after a quarter of an hour
    interval: 1m
    input_series:
      - { series: 'station_disk_free_bytes{instance="a"}', values: 11e9x9 9e9x30 }
    alert_rule_test:
      - { eval_time: 24m, alertname: StationDiskLow, exp_alerts: [] }
      - eval_time: 25m
        alertname: StationDiskLow
        exp_alerts:
          - exp_labels: { severity: warning, instance: a }
            exp_annotations:
              summary: a has 9GB of disk left
              description: Production stops when it is full. Move the backups to another disk, or keep traces for fewer days.

  - name: An outbox is old after twenty minutes
    interval: 1m
    input_series:
      - { series: 'station_outbox_age_seconds{instance="a", destination="mes"}', values: 0+60x30 }
    alert_rule_test:
      - { eval_time: 20m, alertname: StationOutboxOld, exp_alerts: [] }
      - eval_time: 21m
        alertname: StationOutboxOld
        exp_alerts:
          - exp_labels: { severity: warning, instance: a, destination: mes }
            exp_annotations:
              summary: A record on a has waited 21m 0s for mes
              description: >-
                Testing goes on and the records are kept. Read the cause on the operator page, then check the
                destination and the network. Delivery resumes by itself, except behind a parked record.

  - name: One parked record is an alarm until it is resent
    interval: 1m
    input_series:
      - { series: 'station_outbox_parked{instance="a", destination="mes"}', values: 0x9 1x9 0x9 }
    alert_rule_test:
      - { eval_time: 14m, alertname: StationRecordsParked, exp_alerts: [] }
      - eval_time: 15m
        alertname: StationRecordsParked
        exp_alerts:
          - exp_labels: { severity: warning, instance: a, destination: mes }
            exp_annotations:
              summary: "a has parked records for mes: 1"
              description: >-
                They are not sent again until someone acts. Read the answers with "station status", put the cause
                right, then run "station resend --all".
      - { eval_time: 20m, alertname: StationRecordsParked, exp_alerts: [] }

  - name: Ten failures in twenty units are too few units
    interval: 1m
    input_series:
      - { series: 'station_first_verdicts_total{instance="a", plan="tv", outcome="pass"}', values: 0x60 0+1x10 10x60 }
      - { series: 'station_first_verdicts_total{instance="a", plan="tv", outcome="fail"}', values: 0x60 0+1x10 10x60 }
    promql_expr_test: &nothing-ever-fires
      - { expr: 'count_over_time(ALERTS{alertstate="firing"}[3h])', eval_time: 3h, exp_samples: [] }

  - name: Four failures in thirty-four units are too few failures
    interval: 1m
    input_series:
      - { series: 'station_first_verdicts_total{instance="a", plan="tv", outcome="pass"}', values: 0x60 0+1x30 30x60 }
      - { series: 'station_first_verdicts_total{instance="a", plan="tv", outcome="fail"}', values: 0x60 0+1x4 4x86 }
    promql_expr_test: *nothing-ever-fires

  - name: A line that stops after a few failures raises no alarm as its good units leave the window
    interval: 1m
    input_series:
      - { series: 'station_first_verdicts_total{instance="a", plan="tv", outcome="pass"}', values: 0+5x90 450x90 }
      - { series: 'station_first_verdicts_total{instance="a", plan="tv", outcome="fail"}', values: 0x88 10 20x90 }
    promql_expr_test: *nothing-ever-fires

  - name: A restart at 92% yield, with a slow instrument, a backlog and a prompt verification, raises no alarm
    interval: 1m
    input_series:
      - { series: 'up{job="station", instance="a"}', values: 1x89 0x3 1x86 }
      - series: station_first_verdicts_total{instance="a", plan="tv", outcome="pass"}
        values: 0+4.6x89 stale _x3 0x19 0+4.6x66
      - series: station_first_verdicts_total{instance="a", plan="tv", outcome="fail"}
        values: 0+0.4x89 stale _x3 0x19 0+0.4x66
      - { series: 'station_units_total{instance="a", plan="tv", outcome="pass"}', values: 0+5x89 stale _x3 445x86 }
      - { series: 'station_instrument_up{instance="a", instrument="vna"}', values: 1x89 stale _x3 0 0 1x84 }
      - { series: 'station_blocked{instance="a", cause="verification"}', values: 0x89 stale _x3 1x19 0x66 }
      - { series: 'station_outbox_age_seconds{instance="a", destination="mes"}', values: 0x89 stale _x3 960 990 0x84 }
      - { series: 'station_outbox_parked{instance="a", destination="mes"}', values: 0x89 stale _x3 0x86 }
    promql_expr_test: *nothing-ever-fires
