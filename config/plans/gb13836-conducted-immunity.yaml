# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.3.2 and table 6. Columns: frequency_mhz,emf_dbuv
# A reading is the level at which interference becomes just perceptible (4.3), or the highest level tried.
id: gb13836-conducted-immunity
title: { en: Immunity to currents on cables, zh: 对传导电流的外部抗扰度 }
serial: CABLES-[A-Z0-9-]+

steps:
  - readings:
      source: GB 13836-2000 table 6
      quantity: conducted-immunity
      formula: emf_dbuv
      unit: dBuV
      limits:
        - { band: 1.5-230 MHz, min: 126 dBuV }
      live: # Typed by the operator, at the frequencies that you list.
        frequencies: [1.5 MHz, 10 MHz, 27 MHz, 100 MHz, 230 MHz]
        columns: { emf_dbuv: 60 to 160 dBuV }
