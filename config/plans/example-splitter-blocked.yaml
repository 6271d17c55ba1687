# yaml-language-server: $schema=../schemas/plan.schema.json
# EXAMPLE LIMITS. They are no standard's limits for a splitter: put in your product's own before you test with them.
# Only a passive with a blocking capacitor at its input can stand the withstand voltage.
id: example-splitter-blocked
title: { en: "DC-blocked 2-way splitter (example limits)", zh: "隔直二分配器（示例限值）" }
serial: SPB-[A-Z0-9-]+
ports: [in, out1, out2]
range: 5-1000 MHz

steps:
  - appearance:

  - withstand:
      source: Example, by the method of GD/J 094-2020 5.5
      port: in
      voltage: 2 kV
      frequency: 50 Hz
      ramp: 2 s
      dwell: 60 s
      leakage: { max: 5 mA }
      contact: 0.2 mA
      group: true

  - insertion-loss:
      source: Example
      ports: [in, every output]
      limits:
        - { band: 5-1000 MHz, max: 4.4 dB }

  - isolation:
      source: Example, from catalogues' typical figures
      ports: each pair of outputs
      limits:
        - { band: 5-1000 MHz, min: 20 dB }

  - return-loss:
      source: Example
      ports: every port
      limits:
        - { band: 5-1000 MHz, min: 14 dB }

  - shielding:
      source: Example, by the method of GD/J 094-2020 5.4
      port: in
      through: out1
      level: 120 dBuV
      frequencies: [5 MHz, 65 MHz, 200 MHz, 470 MHz, 750 MHz, 1000 MHz]
      limits:
        - { band: 5-1000 MHz, min: 90 dB }
