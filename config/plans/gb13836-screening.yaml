# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.4 and table 10. "station judge" takes readings with the columns
#   frequency_mhz,input_dbpw,radiated_dbpw
# On a bench it tests a two-way splitter. For another product copy it, and list that product's ports and frequencies.
id: gb13836-screening
title: { en: Screening of a passive, zh: 无源设备的屏蔽效果 }
serial: SCR-[A-Z0-9-]+
ports: [in, out1, out2]

steps:
  - screening:
      source: GB 13836-2000 table 10
      port: in
      through: out1
      level: 120 dBuV
      frequencies: [30 MHz, 200 MHz, 470 MHz, 1000 MHz, 1350 MHz, 1750 MHz]
      limits:
        - { band: 30-470 MHz,    min: 75 dB }
        - { band: 470-1000 MHz,  min: 65 dB }
        - { band: 1000-1750 MHz, min: 55 dB }
