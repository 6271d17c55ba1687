# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.2 and table 3. Columns: frequency_mhz,level_dbpw
# The readings are taken with 100 dBuV at the output (4.2.2.2.3). A column "port" says where each was taken.
id: gb13836-radiation
title: { en: Radiation from active equipment, zh: 有源设备的辐射 }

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
