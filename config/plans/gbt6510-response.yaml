# yaml-language-server: $schema=../schemas/plan.schema.json
# TEMPLATE. Our copy of GB/T 6510-1996 has lost its figures. Replace each FILL IN by the figure in yours.
# Columns: outlet,vision_mhz,frequency_mhz,level_dbuv
# The rows with the same vision carrier are one channel. One of them must be at that carrier.
id: gbt6510-response
title: { en: Amplitude response in a channel, zh: 频道内幅度响应 }
impedance: 75 ohm # For levels in dBm.

parameters:
  band: FILL IN the band of the television channels, in MHz
  variation: FILL IN the most that a channel may differ either way from its vision carrier, in dB
  window: FILL IN the width of the narrow window, in MHz
  ripple: FILL IN the greatest variation within any such window, in dB

steps:
  - readings:
      source: GB/T 6510-1996, amplitude response within a television channel
      quantity: channel-response
      formula: level_dbuv
      unit: dB
      each: [outlet, vision_mhz]
      take: deviation
      about: vision_mhz
      limits:
        - { band: $band, nominal: 0 dB ± $variation }

  - readings:
      source: GB/T 6510-1996, amplitude response within a television channel
      quantity: channel-ripple
      formula: level_dbuv
      unit: dB
      each: [outlet, vision_mhz]
      take: ripple
      within: $window
      limits:
        - { band: $band, max: $ripple }
