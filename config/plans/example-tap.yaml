# yaml-language-server: $schema=../schemas/plan.schema.json
# EXAMPLE LIMITS. They are no standard's limits for a tap: put in your product's own before you test with them.
# The 10 dB row's loss and isolation are from the data sheet of a 75-ohm coupler. The others follow its pattern.
id: example-tap-$tap
title: { en: "One-way tap, $tap dB (example limits)", zh: "一分支器 $tap dB（示例限值）" }
serial: TAP$tap-[A-Z0-9-]+

family:
  - { tap: 8,  lowLoss: 1.8 dB, highLoss: 2.2 dB, lowIsolation: 24 dB, highIsolation: 18 dB }
  - { tap: 10, lowLoss: 1.5 dB, highLoss: 1.9 dB, lowIsolation: 26 dB, highIsolation: 20 dB }
  - { tap: 14, lowLoss: 1.2 dB, highLoss: 1.6 dB, lowIsolation: 30 dB, highIsolation: 24 dB }
  - { tap: 20, lowLoss: 1.1 dB, highLoss: 1.5 dB, lowIsolation: 36 dB, highIsolation: 30 dB }

ports: [in, out, tap]

steps:
  - appearance:

  - insertion-loss:
      source: Example
      ports: [in, out]
      limits:
        - { band: 5-50 MHz,    max: $lowLoss }
        - { band: 50-1000 MHz, max: $highLoss }

  - insertion-loss:
      source: Example
      ports: [in, tap]
      limits:
        - { band: 5-1000 MHz, nominal: $tap dB ± 1 dB }

  - flatness:
      source: Example
      ports: [in, tap]
      limits:
        - { band: 5-1000 MHz, max: 1.2 dB }

  - isolation:
      source: Example
      ports: [out, tap]
      limits:
        - { band: 5-250 MHz,    min: $lowIsolation }
        - { band: 250-1000 MHz, min: $highIsolation }

  - return-loss:
      source: Example
      ports: every port
      limits:
        - { band: 5-50 MHz,    min: 17 dB }
        - { band: 50-1000 MHz, min: 16 dB }
