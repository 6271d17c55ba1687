# yaml-language-server: $schema=../schemas/bench.schema.json
# Each connector and each probe has a tree of four multiplexers, in a slot of its own, that picks one of twelve sockets.
title: Simulated, two banks of six sockets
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

withstand: { discharge: 1 s, checkDischarge: 0.1 s, arc: 10 mA, groups: true }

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
      - { presence: 8, withstand: 16, rf: 32, pass: 48, fail: 64,
          connectors: [[3101, 3201], [4101, 4201], [5101, 5201]], probes: [[6101, 6201], [7101, 7201], [8101, 8201]] }
      - { presence: 9, withstand: 17, rf: 33, pass: 49, fail: 65,
          connectors: [[3101, 3202], [4101, 4202], [5101, 5202]], probes: [[6101, 6202], [7101, 7202], [8101, 8202]] }
      - { presence: 10, withstand: 18, rf: 34, pass: 50, fail: 66,
          connectors: [[3101, 3203], [4101, 4203], [5101, 5203]], probes: [[6101, 6203], [7101, 7203], [8101, 8203]] }
      - { presence: 11, withstand: 19, rf: 35, pass: 51, fail: 67,
          connectors: [[3101, 3204], [4101, 4204], [5101, 5204]], probes: [[6101, 6204], [7101, 7204], [8101, 8204]] }
      - { presence: 12, withstand: 20, rf: 36, pass: 52, fail: 68,
          connectors: [[3102, 3301], [4102, 4301], [5102, 5301]], probes: [[6102, 6301], [7102, 7301], [8102, 8301]] }
      - { presence: 13, withstand: 21, rf: 37, pass: 53, fail: 69,
          connectors: [[3102, 3302], [4102, 4302], [5102, 5302]], probes: [[6102, 6302], [7102, 7302], [8102, 8302]] }
  - name: B
    guard: { closed: 3, contactor: 4, start: 5, lock: 1 }
    sockets:
      - { presence: 14, withstand: 22, rf: 38, pass: 54, fail: 70,
          connectors: [[3102, 3303], [4102, 4303], [5102, 5303]], probes: [[6102, 6303], [7102, 7303], [8102, 8303]] }
      - { presence: 15, withstand: 23, rf: 39, pass: 55, fail: 71,
          connectors: [[3102, 3304], [4102, 4304], [5102, 5304]], probes: [[6102, 6304], [7102, 7304], [8102, 8304]] }
      - { presence: 16, withstand: 24, rf: 40, pass: 56, fail: 72,
          connectors: [[3103, 3401], [4103, 4401], [5103, 5401]], probes: [[6103, 6401], [7103, 7401], [8103, 8401]] }
      - { presence: 17, withstand: 25, rf: 41, pass: 57, fail: 73,
          connectors: [[3103, 3402], [4103, 4402], [5103, 5402]], probes: [[6103, 6402], [7103, 7402], [8103, 8402]] }
      - { presence: 18, withstand: 26, rf: 42, pass: 58, fail: 74,
          connectors: [[3103, 3403], [4103, 4403], [5103, 5403]], probes: [[6103, 6403], [7103, 7403], [8103, 8403]] }
      - { presence: 19, withstand: 27, rf: 43, pass: 59, fail: 75,
          connectors: [[3103, 3404], [4103, 4404], [5103, 5404]], probes: [[6103, 6404], [7103, 7404], [8103, 8404]] }
