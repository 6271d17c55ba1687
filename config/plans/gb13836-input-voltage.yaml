# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.1.3 and table 2. Columns: frequency_mhz,level_dbuv
id: gb13836-input-voltage
title: { en: Disturbance voltage at the input, zh: 输入端骚扰电压 }
serial: INPUT-[A-Z0-9-]+
impedance: 75 ohm # Table 2. For levels in dBm.

steps:
  - readings:
      source: GB 13836-2000 table 2
      quantity: input-voltage
      formula: level_dbuv
      unit: dBuV
      limits:
        - { band: 30-1750 MHz, max: 46 dBuV }
      live:
        transducer: input
        scan: 30-1750 MHz
        bandwidth: 120 kHz
        dwell: 1 ms # An oscillator is steady.
