# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.3.3 and table 7. Columns: frequency_mhz,emf_dbuv
# A reading is the level at which interference becomes just perceptible (4.3), or the highest level tried.
id: gb13836-mains-immunity
title: { en: Immunity to mains interference, zh: 对电源干扰的抗扰度 }
serial: SUPPLY-[A-Z0-9-]+

steps:
  - readings:
      source: GB 13836-2000 table 7
      quantity: mains-immunity
      formula: emf_dbuv
      unit: dBuV
      limits:
        - { band: 0.15-30 MHz, min: 125 dBuV }
        - { band: 30-100 MHz,  min: 120 dBuV }
        - { band: 100-150 MHz, min: 120 dBuV to 110 dBuV, slope: log }
      live: # Typed by the operator, at the frequencies that you list.
        frequencies: [0.15 MHz, 10 MHz, 50 MHz, 100 MHz, 150 MHz]
        columns: { emf_dbuv: 60 to 160 dBuV }
