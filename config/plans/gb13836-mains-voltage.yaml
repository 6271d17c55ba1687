# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.1.1 and table 1. Columns: frequency_mhz,quasi_peak_dbuv,average_dbuv
id: gb13836-mains-voltage
title: { en: Disturbance voltage at the mains, zh: 电源端骚扰电压 }
serial: MAINS-[A-Z0-9-]+
impedance: 50 ohm # That of the mains network and its receiver, for levels in dBm.

steps:
  - readings:
      source: GB 13836-2000 table 1
      quantity: quasi-peak-voltage
      formula: quasi_peak_dbuv
      unit: dBuV
      limits:
        - { band: 0.15-0.5 MHz, max: 66 dBuV to 56 dBuV, slope: log }
        - { band: 0.5-5 MHz,    max: 56 dBuV }
        - { band: 5-30 MHz,     max: 60 dBuV }
      live: &mains
        transducer: mains-network
        scan: 0.15-30 MHz
        bandwidth: 9 kHz
        instruction: Put a load on every RF port

  - readings:
      source: GB 13836-2000 table 1
      quantity: average-voltage
      formula: average_dbuv
      unit: dBuV
      limits:
        - { band: 0.15-0.5 MHz, max: 56 dBuV to 46 dBuV, slope: log }
        - { band: 0.5-5 MHz,    max: 46 dBuV }
        - { band: 5-30 MHz,     max: 50 dBuV }
      live: *mains
