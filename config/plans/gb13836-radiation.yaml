# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.2 and table 3. Columns: frequency_mhz,level_dbpw
# The readings are taken with 100 dBuV at the output (4.2.2.2.3). A column "port" says where each was taken.
id: gb13836-radiation
title: { en: Radiation from active equipment, zh: 有源设备的辐射 }
serial: RAD-[A-Z0-9-]+

parameters:
  ports: [in, out, mains] # 4.2.1: every RF port, the mains lead and every other lead. List those of your product.

steps:
  - readings:
      source: GB 13836-2000 table 3
      quantity: radiated-power
      formula: level_dbpw
      unit: dBpW
      expects: { port: $ports }
      limits:
        - { band: 30-1000 MHz,    max: 20 dBpW }
        - { band: 1000-2500 MHz,  max: 43 dBpW }
        - { band: 2500-25000 MHz, max: 57 dBpW }
      live:
        - transducer: clamp
          places: { port: $ports }
          instruction: Put the clamp round this cable, and slide it along when you are asked
          # 4.2.1 b): the lowest and the highest vision carrier of the product, and some between.
          frequencies: [49.75 MHz, 216.25 MHz, 471.25 MHz, 855.25 MHz]
          bandwidth: 120 kHz
          search: true
          feed: { level: 100 dBuV, at: output, leastGain: 3 dB }
        - transducer: horn
          instruction: Turn the unit in all planes when you are asked, with the horn in both polarisations
          scan: 1001-25000 MHz
          bandwidth: 1 MHz
          dwell: 0.1 ms
          search: true
          clearance: 10 dB # 4.2.2.3.4
          feed: { level: 100 dBuV, at: output, leastGain: 3 dB, frequency: 471.25 MHz }
