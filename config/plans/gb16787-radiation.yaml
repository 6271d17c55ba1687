# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 16787-1997, 2.2.4 and 3. Columns: location,frequency_mhz,level_dbuv,antenna_factor_db,distance_m
id: gb16787-radiation
title: { en: Radiation from a system, zh: 系统辐射 }
serial: LEAK-[A-Z0-9-]+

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
      live:
        transducer: dipole
        places: { location: 1 } # The serial names the place.
        instruction: Set the dipole's length to each frequency
        frequencies: [110 MHz, 466 MHz] # 2.2.2: where neither the system nor a broadcast has a signal.
        bandwidth: 3 kHz
        search: true
        repeats: 3
        feed: { level: 68 dBuV, at: outlet, leastGain: -30 dB } # 2.2.2: as the nearest vision carrier has it there.
        columns: { antenna_factor_db: factor, distance_m: 1 to 100 m }
