# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 16787-1997, A5: a headend or a single leak, by substitution.
# Columns: location,frequency_mhz,substituted_dbpw,highest_dbuv,signal_dbuv
#   substituted_dbpw  The power into a half-wave dipole at the leak that gives the receiver the same reading (A5.3).
#   highest_dbuv      The level of the highest signal that the system distributes.
#   signal_dbuv       The level of the measured signal, at the same point of the system. A weaker one leaks less (A5.1).
id: gb16787-leak
title: { en: A single leak by substitution, zh: 前端或单个泄漏点的辐射（替换法） }

steps:
  - readings:
      source: GB 16787-1997 A5, 3
      quantity: radiated-power
      formula: substituted_dbpw + highest_dbuv - signal_dbuv
      unit: dBpW
      each: [location, frequency_mhz]
      take: median
      atLeast: 3 # The standard says "several".
      limits:
        - { band: 30-1000 MHz, max: 20 dBpW }
