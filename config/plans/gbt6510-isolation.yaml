# yaml-language-server: $schema=../schemas/plan.schema.json
# TEMPLATE. Our copy of GB/T 6510-1996 has lost its figures. Replace each FILL IN by the figure in yours.
# Columns: from,to,unused_ports,frequency_mhz,fed_dbuv,received_dbuv
# Measure double outlets in both directions, with their unused ports "terminated" and then "open".
id: gbt6510-isolation
title: { en: Isolation between outlets, zh: 系统输出口之间的相互隔离 }
serial: OUTLETS-[A-Z0-9-]+
impedance: 75 ohm # For levels in dBm.

parameters:
  band: FILL IN the system's band, in MHz
  isolation: FILL IN the least isolation between two outlets, in dB
  frequencies: [47 MHz, 110 MHz, 230 MHz, 470 MHz, 650 MHz, 862 MHz] # For a bench: across the whole band.

steps:
  - readings:
      source: GB/T 6510-1996, mutual isolation between system outlets
      quantity: outlet-isolation
      formula: fed_dbuv - received_dbuv
      unit: dB
      each: [from, to, unused_ports]
      limits:
        - { band: $band, min: $isolation }
      live:
        transducer: outlet
        places:
          - { from: a, to: b, unused_ports: [terminated, open] }
          - { from: b, to: a, unused_ports: [terminated, open] }
        frequencies: $frequencies
        bandwidth: 30 kHz
        feed: { level: 90 dBuV, at: outlet, joined: true }
        columns: { fed_dbuv: fed }
