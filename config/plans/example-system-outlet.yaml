# yaml-language-server: $schema=../schemas/plan.schema.json
# The methods of GB/T 6510-1996 at one outlet, to try on sim-emc. The limits are made up for the simulator: they are
# not the standard's. For real work fill in the templates gbt6510-*.yaml.
id: example-system-outlet
title: { en: "Example: a system outlet", zh: 示例：系统输出口 }
serial: SYSTEM-[A-Z0-9-]+
impedance: 75 ohm

steps:
  - readings:
      quantity: vision-level
      formula: level_dbuv
      unit: dBuV
      limits: [{ band: 47-862 MHz, min: 60 dBuV, max: 80 dBuV }]
      live: &carriers
        transducer: outlet
        frequencies: [49.75 MHz, 168.25 MHz, 471.25 MHz, 855.25 MHz]
        bandwidth: 300 kHz

  - readings:
      quantity: level-difference
      formula: level_dbuv
      unit: dB
      take: spread
      limits: [{ band: 47-862 MHz, max: 8 dB }]
      live: *carriers

  - readings:
      quantity: carrier-to-noise
      formula: carrier_to_noise_db
      unit: dB
      limits: [{ band: 47-862 MHz, min: 43 dB }]
      live:
        transducer: outlet
        instruction: Take the modulation off these channels
        frequencies: [49.75 MHz, 471.25 MHz]
        bandwidth: 300 kHz
        noise: { offset: 2.5 MHz, bandwidth: 5.75 MHz }

  - readings:
      quantity: channel-response
      formula: level_dbuv
      unit: dB
      each: vision_mhz
      take: deviation
      about: vision_mhz
      limits: [{ band: 47-862 MHz, nominal: 0 dB ± 2 dB }]
      live:
        transducer: outlet
        instruction: Feed the system from the generator, in place of these channels
        frequencies: 471.25 MHz
        across: { below: 0.5 MHz, above: 6 MHz, step: 1 MHz }
        bandwidth: 100 kHz
        feed: { level: 68 dBuV, at: outlet, leastGain: -20 dB }
        columns: { vision_mhz: carrier }

  - readings:
      quantity: outlet-isolation
      formula: fed_dbuv - received_dbuv
      unit: dB
      limits: [{ band: 47-862 MHz, min: 24 dB }]
      live:
        transducer: outlet
        places: { from: a, to: b }
        frequencies: [47 MHz, 470 MHz, 862 MHz]
        bandwidth: 30 kHz
        feed: { level: 90 dBuV, at: outlet, joined: true }
        columns: { fed_dbuv: fed }

  - readings:
      quantity: differential-gain
      formula: abs(differential_gain_percent)
      unit: "%"
      limits: [{ band: 47-862 MHz, max: 10 % }]
      live: { frequencies: 471.25 MHz, columns: { differential_gain_percent: -50 to 50 % } }
