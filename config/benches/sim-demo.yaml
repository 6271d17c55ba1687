# yaml-language-server: $schema=../schemas/bench.schema.json
# The demo's bench. Each socket has a guard of its own, so the units take turns at the tester.
title: Simulated, four sockets, for the demo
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
    - { band: 70-1000 MHz, step: 5 MHz, bandwidth: 30 kHz } # Coarse, so that the demo starts quickly.

withstand: { discharge: 1 s, checkDischarge: 0.1 s, arc: 10 mA }

shielding:
  feedLoss: [5.72 dB, { 5 MHz: 2.2 dB, 1000 MHz: 3.2 dB }]
  receiveLoss: [5.72 dB, { 5 MHz: 0.5 dB, 1000 MHz: 1.5 dB }]
  amplifierGain: { 5 MHz: 31 dB, 1000 MHz: 29 dB }
  probes:
    - { name: left,  relays: [1301, 1401], pilot: 56 dB, loss: &probe { 5 MHz: 35 dB, 200 MHz: 23 dB, 1000 MHz: 20 dB } }
    - { name: right, relays: [1301, 1402], pilot: 64 dB, loss: *probe }
    - { name: back,  relays: [1301, 1403], pilot: 72 dB, loss: *probe }

connectors:
  - { load: 2104, vna1: [1101, 2101], generator: 2103 }
  - { load: 2204, vna1: [1102, 2201], vna2: [1202, 2202], spectrum: [1302, 2203] }
  - { load: 2304, vna2: [1203, 2302], spectrum: [1303, 2303] }

verification: { plan: gdj094-tv-dp, golden: GOLDEN-1, knownBad: KNOWN-BAD-1, tolerance: 0.3 dB }

banks:
  - name: A
    guard: { closed: 0, contactor: 1, start: 2, lock: 0 }
    sockets:
      - { presence: 16, withstand: 8, rf: 12, pass: 16, fail: 20,
          connectors: [[3101], [4101], [5101]], probes: [[6101], [7101], [8101]] }
  - name: B
    guard: { closed: 3, contactor: 4, start: 5, lock: 1 }
    sockets:
      - { presence: 17, withstand: 9, rf: 13, pass: 17, fail: 21,
          connectors: [[3102], [4102], [5102]], probes: [[6102], [7102], [8102]] }
  - name: C
    guard: { closed: 6, contactor: 7, start: 8, lock: 2 }
    sockets:
      - { presence: 18, withstand: 10, rf: 14, pass: 18, fail: 22,
          connectors: [[3103], [4103], [5103]], probes: [[6103], [7103], [8103]] }
  - name: D
    guard: { closed: 9, contactor: 10, start: 11, lock: 3 }
    sockets:
      - { presence: 19, withstand: 11, rf: 15, pass: 19, fail: 23,
          connectors: [[3104], [4104], [5104]], probes: [[6104], [7104], [8104]] }
