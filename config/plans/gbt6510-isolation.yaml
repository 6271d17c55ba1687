# yaml-language-server: $schema=../schemas/plan.schema.json
# TEMPLATE. Our copy of GB/T 6510-1996 has lost its figures. Replace each FILL IN by the figure in yours.
# Columns: from,to,unused_ports,frequency_mhz,fed_dbuv,received_dbuv
# Measure double outlets in both directions, with their unused ports "terminated" and then "open".
id: gbt6510-isolation
title: { en: Isolation between outlets, zh: 系统输出口之间的相互隔离 }
impedance: 75 ohm # For levels in dBm.

parameters:
  band: FILL IN the system's band, in MHz
  isolation: FILL IN the least isolation between two outlets, in dB

steps:
  - readings:
      source: GB/T 6510-1996, mutual isolation between system outlets
      quantity: outlet-isolation
      formula: fed_dbuv - received_dbuv
      unit: dB
      each: [from, to, unused_ports]
      limits:
        - { band: $band, min: $isolation }
