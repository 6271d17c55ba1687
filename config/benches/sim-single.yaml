# yaml-language-server: $schema=../schemas/bench.schema.json
# The default bench. example-keysight.yaml is the same on real instruments, with every line explained.
title: Simulated, one socket
simulated: true

instruments:
  vna:       { model: keysight-ena }
  matrix:    { model: keysight-34980a }
  hipot:     { model: chroma-1905x }
  generator: { model: rs-smb100a }
  spectrum:  { model: rs-fsv }
  io:        { model: modbus-tcp }

network:
  kit: simulated-f75
  power: 0 dBm
  sweep:
    - { band: 5-65 MHz,    step: 1 MHz, bandwidth: 1 kHz } # Narrow, to resolve 60 dB of isolation.
    - { band: 66-1000 MHz, step: 1 MHz, bandwidth: 30 kHz }

withstand: { discharge: 1 s, checkDischarge: 0.1 s, arc: 10 mA }

shielding:
  feedLoss: [5.72 dB, { 5 MHz: 2.2 dB, 1000 MHz: 3.2 dB, 1750 MHz: 3.8 dB }]
  receiveLoss: [5.72 dB, { 5 MHz: 0.5 dB, 1000 MHz: 1.5 dB, 1750 MHz: 2.1 dB }]
  amplifierGain: { 5 MHz: 31 dB, 1000 MHz: 29 dB }
  probes:
    - { name: left,  relays: [1301, 1401], pilot: 56 dB, loss: &probe { 5 MHz: 35 dB, 200 MHz: 23 dB, 1000 MHz: 20 dB } }
    - { name: right, relays: [1301, 1402], pilot: 64 dB, loss: *probe }
    - { name: back,  relays: [1301, 1403], pilot: 72 dB, loss: *probe }
  # For swept shielding. A splitter and a second amplifier lead from the probes' amplifier to the analyser's port 2.
  swept:
    relays: 1201
    feedLoss: [{ 5 MHz: 2.3 dB, 1000 MHz: 3.3 dB }]
    receiveLoss: [3.5 dB, { 5 MHz: 0.5 dB, 1000 MHz: 1.5 dB }]
    gain: 24 dB

screening: # sim-passives.yaml explains these.
  toUnit: 2401
  toLoad: 2402
  clamp:       { relays: [1301, 1404], loss: sim-clamp.csv, gain: { 5 MHz: 31 dB, 1000 MHz: 29 dB }, pilot: 48 dB }
  antenna:     { relays: 1304, loss: { 1000 MHz: 33 dB, 1750 MHz: 37 dB }, gain: 25 dB, pilot: 40 dB }
  transmitter: { relays: 2403, loss: 7.5 dB, gain: { 1000 MHz: 4 dB, 1750 MHz: 6.5 dB } }

connectors:
  - { load: 2104, vna1: [1101, 2101], generator: 2103 }
  - { load: 2204, vna1: [1102, 2201], vna2: [1202, 2202], spectrum: [1302, 2203] }
  - { load: 2304, vna2: [1203, 2302], spectrum: [1303, 2303] }

verification: { plan: gdj094-tv-dp, golden: GOLDEN-1, knownBad: KNOWN-BAD-1, tolerance: 0.3 dB }

banks:
  - name: A
    guard: { closed: 0, contactor: 1, start: 2, lock: 0 }
    sockets:
      - { presence: 8, withstand: 8, rf: 9, pass: 10, fail: 11, openOutputs: 12 }
