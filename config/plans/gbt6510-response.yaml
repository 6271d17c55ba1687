# yaml-language-server: $schema=../schemas/plan.schema.json
# TEMPLATE. Our copy of GB/T 6510-1996 has lost its figures. Replace each FILL IN by the figure in yours.
# Columns: outlet,vision_mhz,frequency_mhz,level_dbuv
# The rows with the same vision carrier are one channel. One of them must be at that carrier.
id: gbt6510-response
title: { en: Amplitude response in a channel, zh: 频道内幅度响应 }
serial: RESPONSE-[A-Z0-9-]+
impedance: 75 ohm # For levels in dBm.

parameters:
  band: FILL IN the band of the television channels, in MHz
  variation: FILL IN the most that a channel may differ either way from its vision carrier, in dB
  window: FILL IN the width of the narrow window, in MHz
  ripple: FILL IN the greatest variation within any such window, in dB
  channels: [49.75 MHz, 216.25 MHz, 471.25 MHz] # For a bench: the vision carriers of the channels to be measured.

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
      live: &channels
        transducer: outlet
        places: { outlet: 1 }
        instruction: Feed the system from the generator, in place of these channels
        frequencies: $channels
        across: { below: 0.5 MHz, above: 6 MHz, step: 0.25 MHz } # The step may not exceed the window.
        bandwidth: 100 kHz
        feed: { level: 68 dBuV, at: outlet, leastGain: -20 dB }
        columns: { vision_mhz: carrier }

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
      live: *channels
