# yaml-language-server: $schema=../schemas/bench.schema.json
# For splitters and taps with up to nine ports. They have no blocking capacitor, so there is no tester and no guard.
title: Simulated, one socket with nine connectors
simulated: true

instruments:
  vna:       { model: keysight-ena }
  matrix:    { model: keysight-34980a }
  generator: { model: rs-smb100a }
  spectrum:  { model: rs-fsv }
  io:        { model: modbus-tcp }

network:
  kit: simulated-f75
  power: 0 dBm
  sweep: { band: 5-1000 MHz, step: 2.5 MHz, bandwidth: 10 kHz }

shielding:
  feedLoss: [5.72 dB, { 5 MHz: 2.2 dB, 1000 MHz: 3.2 dB, 1750 MHz: 3.8 dB }]
  receiveLoss: [5.72 dB, { 5 MHz: 0.5 dB, 1000 MHz: 1.5 dB, 1750 MHz: 2.1 dB }]

# GB 13836-2000, 4.4. A switch turns the generator to the unit, to a screened load or to the transmitting antenna.
screening:
  toUnit: 6201
  toLoad: 6202
  # "loss" is the clamp's calibration curve, and "gain" the amplifier's. "pilot" may be left out.
  clamp: { relays: 6101, loss: sim-clamp.csv, gain: { 5 MHz: 31 dB, 1000 MHz: 29 dB }, pilot: 48 dB }
  # "loss" is from a half-wave dipole in the unit's place to this antenna's output. Substitution corrects it.
  antenna: { relays: 6103, loss: { 1000 MHz: 33 dB, 1750 MHz: 37 dB }, gain: 25 dB, pilot: 40 dB }
  # "loss" is from the generator to this antenna, and "gain" is its own over a half-wave dipole.
  transmitter: { relays: 6203, loss: 7.5 dB, gain: { 1000 MHz: 4 dB, 1750 MHz: 6.5 dB } }

# Each analyser port reaches eight connectors through three multiplexers: port 1 in slot 1, and port 2 in slot 2.
connectors:
  - { load: 3104, vna1: [1101, 1201, 3101], generator: 3103 }
  - { load: 3204, vna1: [1101, 1202, 3201], vna2: [2101, 2201, 3202], spectrum: [6102, 3203] }
  - { load: 3304, vna1: [1101, 1203, 3301], vna2: [2101, 2202, 3302] }
  - { load: 3404, vna1: [1101, 1204, 3401], vna2: [2101, 2203, 3402] }
  - { load: 4104, vna1: [1102, 1301, 4101], vna2: [2101, 2204, 4102] }
  - { load: 4204, vna1: [1102, 1302, 4201], vna2: [2102, 2301, 4202] }
  - { load: 4304, vna1: [1102, 1303, 4301], vna2: [2102, 2302, 4302] }
  - { load: 4404, vna1: [1102, 1304, 4401], vna2: [2102, 2303, 4402] }
  - { load: 5104, vna2: [2102, 2304, 5102] }

verification: { plan: example-splitter-4, golden: GOLDEN-4, knownBad: KNOWN-BAD-4, tolerance: 0.3 dB }

banks:
  - name: A
    sockets:
      - { presence: 0, rf: 0, pass: 1, fail: 2 }
