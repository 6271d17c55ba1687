# yaml-language-server: $schema=../schemas/plan.schema.json
# EXAMPLE LIMITS. They are no standard's limits for a splitter: put in your product's own before you test with them.
# Each row of the family is a plan, in which $name stands for that row's value.
id: example-splitter-$ways
title: { en: "$ways-way splitter (example limits)", zh: "$ways 分配器（示例限值）" }
serial: SP$ways-[A-Z0-9-]+

family:
  - { ways: 2, ports: [in, out1, out2],             low: 4.1 dB, middle: 4.1 dB, high: 4.4 dB }
  - { ways: 4, ports: [in, out1, out2, out3, out4], low: 7.5 dB, middle: 7.8 dB, high: 8.1 dB }

ports: $ports
range: 5-1000 MHz

steps:
  - appearance:

  # The manual gives nothing above 750 MHz. Flatness and balance watch the rest.
  - insertion-loss:
      source: Example, from a maker's manual
      ports: [in, every output]
      limits:
        - { band: 5-65 MHz,    max: $low }
        - { band: 65-550 MHz,  max: $middle }
        - { band: 550-750 MHz, max: $high }

  - flatness:
      source: Example
      ports: [in, every output]
      limits:
        - { band: 5-1000 MHz, max: 1.5 dB }

  - balance:
      source: Example
      ports: [in, every output]
      limits:
        - { band: 5-1000 MHz, max: 1 dB }

  - isolation:
      source: Example, from catalogues' typical figures
      ports: each pair of outputs
      limits:
        - { band: 5-1000 MHz, min: 20 dB }

  - return-loss:
      source: Example, category A of GB 13836-2000 table A1
      ports: every port
      limits:
        - { band: 5-40 MHz,    min: 22 dB }
        - { band: 40-1750 MHz, min: 22 dB, slope: -1.5 dB/octave, floor: 14 dB }
