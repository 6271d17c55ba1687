# yaml-language-server: $schema=../schemas/plan.schema.json
# TEMPLATE. Our copy of GB/T 6510-1996 has lost its figures. Replace each FILL IN by the figure in yours.
# Columns: outlet, frequency_mhz, and the one in each step's formula. Remove the steps that you do not measure.
id: gbt6510-ratios
title: { en: Ratios and waveforms at an outlet, zh: 系统输出口的噪声、失真和回波 }
serial: RATIOS-[A-Z0-9-]+

parameters:
  band: FILL IN the band of the television channels, in MHz
  carrierToNoise: FILL IN the least ratio of carrier to noise, in dB
  intermodulation: FILL IN the least ratio of carrier to a single intermodulation product, in dB
  compositeBeat: FILL IN the least ratio of carrier to composite beat, in dB
  crossModulation: FILL IN the least ratio of signal to cross-modulation for the system's number of channels, in dB
  hum: FILL IN the least ratio of reference modulation to hum, in dB
  differentialGain: FILL IN the greatest differential gain, in %
  differentialPhase: FILL IN the greatest differential phase, in deg
  echo: FILL IN the greatest echo rating, in %
  chromaDelay: FILL IN the greatest delay between chrominance and luminance, in ns
  channels: [49.75 MHz, 216.25 MHz, 471.25 MHz] # For a bench: the vision carriers of the channels to be measured.

steps:
  - readings:
      source: GB/T 6510-1996, random noise
      quantity: carrier-to-noise
      formula: carrier_to_noise_db
      unit: dB
      each: outlet
      limits:
        - { band: $band, min: $carrierToNoise }
      live:
        transducer: outlet
        places: { outlet: 1 }
        instruction: Take the modulation off these channels
        frequencies: $channels
        bandwidth: 300 kHz
        noise: { offset: 2.5 MHz, bandwidth: 5.75 MHz } # Check the noise bandwidth against your copy.

  - readings:
      source: GB/T 6510-1996, single-frequency interference
      quantity: carrier-to-intermodulation
      formula: intermodulation_db
      unit: dB
      each: outlet
      limits:
        - { band: $band, min: $intermodulation }
      live: { places: { outlet: 1 }, frequencies: $channels, columns: { intermodulation_db: 0 to 100 dB } }

  - readings:
      source: GB/T 6510-1996, multiple-frequency intermodulation
      quantity: carrier-to-composite-beat
      formula: composite_beat_db
      unit: dB
      each: outlet
      limits:
        - { band: $band, min: $compositeBeat }
      live: { places: { outlet: 1 }, frequencies: $channels, columns: { composite_beat_db: 0 to 100 dB } }

  - readings:
      source: GB/T 6510-1996, cross-modulation
      quantity: signal-to-cross-modulation
      formula: cross_modulation_db
      unit: dB
      each: outlet
      limits:
        - { band: $band, min: $crossModulation }
      live: { places: { outlet: 1 }, frequencies: $channels, columns: { cross_modulation_db: 0 to 100 dB } }

  - readings:
      source: GB/T 6510-1996, hum modulation
      quantity: signal-to-hum
      formula: hum_db
      unit: dB
      each: outlet
      limits:
        - { band: $band, min: $hum }
      live: { places: { outlet: 1 }, frequencies: $channels, columns: { hum_db: 0 to 100 dB } }

  - readings:
      source: GB/T 6510-1996, differential gain and phase
      quantity: differential-gain
      formula: abs(differential_gain_percent)
      unit: "%"
      each: outlet
      limits:
        - { band: $band, max: $differentialGain }
      live: { places: { outlet: 1 }, frequencies: $channels, columns: { differential_gain_percent: -50 to 50 % } }

  - readings:
      source: GB/T 6510-1996, differential gain and phase
      quantity: differential-phase
      formula: abs(differential_phase_deg)
      unit: deg
      each: outlet
      limits:
        - { band: $band, max: $differentialPhase }
      live: { places: { outlet: 1 }, frequencies: $channels, columns: { differential_phase_deg: -90 to 90 deg } }

  - readings:
      source: GB/T 6510-1996, echoes
      quantity: echo-rating
      formula: abs(echo_percent)
      unit: "%"
      each: outlet
      limits:
        - { band: $band, max: $echo }
      live: { places: { outlet: 1 }, frequencies: $channels, columns: { echo_percent: -50 to 50 % } }

  - readings:
      source: GB/T 6510-1996, chrominance-luminance delay
      quantity: chrominance-delay
      formula: abs(chroma_delay_ns)
      unit: ns
      each: outlet
      limits:
        - { band: $band, max: $chromaDelay }
      live: { places: { outlet: 1 }, frequencies: $channels, columns: { chroma_delay_ns: -999 to 999 ns } }
