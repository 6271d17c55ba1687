# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 16787-1997, 2.2.4 and 3. Columns: location,frequency_mhz,level_dbuv,antenna_factor_db,distance_m
id: gb16787-radiation
title: { en: Radiation from a system, zh: 系统辐射 }

steps:
  - readings:
      source: GB 16787-1997 2.2.4, 3
      quantity: radiated-power
      formula: level_dbuv + antenna_factor_db + 20 * lg(distance_m / 7)
      unit: dBpW
      each: [location, frequency_mhz]
      take: median
      atLeast: 3 # The standard says "several".
      limits:
        - { band: 30-1000 MHz, max: 20 dBpW }
