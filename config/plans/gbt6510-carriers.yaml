# yaml-language-server: $schema=../schemas/plan.schema.json
# TEMPLATE. Our copy of GB/T 6510-1996 has lost its figures. Replace each FILL IN by the figure in yours.
# Where the levels have several bands, add a row of limits for each. A difference is taken within one row's band, so
# keep one row over the whole range for each of those.
# Columns: outlet,service,frequency_mhz,level_dbuv. The service is tv, for a vision carrier, or fm.
id: gbt6510-carriers
title: { en: Carrier levels at an outlet, zh: 系统输出口的载波电平 }
serial: LEVELS-[A-Z0-9-]+
impedance: 75 ohm # For levels in dBm.

parameters:
  tvBand: FILL IN the band of the television carriers, in MHz
  tvMin: FILL IN the least level of a vision carrier, in dBuV
  tvMax: FILL IN the greatest level of a vision carrier, in dBuV
  fmBand: FILL IN the band of the FM carriers, in MHz
  fmMin: FILL IN the least level of an FM carrier, in dBuV
  fmMax: FILL IN the greatest level of an FM carrier, in dBuV
  difference: FILL IN the greatest difference between any two vision carriers, in dB
  window: FILL IN the width of the window, in MHz
  windowDifference: FILL IN the greatest difference within any such window, in dB
  spacing: FILL IN the spacing of adjacent channels, in MHz
  adjacentDifference: FILL IN the greatest difference between adjacent channels, in dB
  # For a bench: list every carrier of your system.
  tvCarriers: [49.75 MHz, 57.75 MHz, 168.25 MHz, 176.25 MHz, 216.25 MHz, 471.25 MHz, 479.25 MHz, 855.25 MHz]
  fmCarriers: [89.1 MHz, 97.4 MHz, 103.9 MHz]

steps:
  - readings:
      source: GB/T 6510-1996, minimum and maximum carrier levels
      quantity: vision-level
      formula: level_dbuv
      unit: dBuV
      each: outlet
      where: { service: tv }
      limits:
        - { band: $tvBand, min: $tvMin, max: $tvMax }
      live: { transducer: outlet, places: { outlet: 1 }, frequencies: $tvCarriers, bandwidth: 300 kHz }

  - readings:
      source: GB/T 6510-1996, minimum and maximum carrier levels
      quantity: sound-level
      formula: level_dbuv
      unit: dBuV
      each: outlet
      where: { service: fm }
      limits:
        - { band: $fmBand, min: $fmMin, max: $fmMax }
      live: { transducer: outlet, places: { outlet: 1 }, frequencies: $fmCarriers, bandwidth: 100 kHz }

  - readings:
      source: GB/T 6510-1996, carrier level differences
      quantity: level-difference
      formula: level_dbuv
      unit: dB
      each: outlet
      where: { service: tv }
      take: spread
      limits:
        - { band: $tvBand, max: $difference }
      live: { transducer: outlet, places: { outlet: 1 }, frequencies: $tvCarriers, bandwidth: 300 kHz }

  - readings:
      source: GB/T 6510-1996, carrier level differences
      quantity: window-level-difference
      formula: level_dbuv
      unit: dB
      each: outlet
      where: { service: tv }
      take: spread
      within: $window
      limits:
        - { band: $tvBand, max: $windowDifference }
      live: { transducer: outlet, places: { outlet: 1 }, frequencies: $tvCarriers, bandwidth: 300 kHz }

  - readings:
      source: GB/T 6510-1996, carrier level differences
      quantity: adjacent-level-difference
      formula: level_dbuv
      unit: dB
      each: outlet
      where: { service: tv }
      take: spread
      within: $spacing
      limits:
        - { band: $tvBand, max: $adjacentDifference }
      live: { transducer: outlet, places: { outlet: 1 }, frequencies: $tvCarriers, bandwidth: 300 kHz }
