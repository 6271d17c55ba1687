# yaml-language-server: $schema=../schemas/bench.schema.json
# One bank is loaded while the next is under voltage and the third is measured. Each socket takes the tester's channel
# of its place in the bank. Each connector and each probe has a tree of five switches that picks one of thirty sockets.
title: Simulated, three banks of ten sockets on a ten-channel tester
simulated: true

instruments:
  vna:       { model: keysight-ena }
  matrix:    { model: minicircuits-zt }
  hipot:     { model: chroma-19020 }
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
  feedLoss: [5.72 dB, { 5 MHz: 2.2 dB, 1000 MHz: 3.2 dB }]
  receiveLoss: [5.72 dB, { 5 MHz: 0.5 dB, 1000 MHz: 1.5 dB }]
  amplifierGain: { 5 MHz: 31 dB, 1000 MHz: 29 dB }
  probes:
    - { name: left,  relays: ["SP4T:3=1", "SP4T:4=1"], pilot: 56 dB,
        loss: &probe { 5 MHz: 35 dB, 200 MHz: 23 dB, 1000 MHz: 20 dB } }
    - { name: right, relays: ["SP4T:3=1", "SP4T:4=2"], pilot: 64 dB, loss: *probe }
    - { name: back,  relays: ["SP4T:3=1", "SP4T:4=3"], pilot: 72 dB, loss: *probe }

connectors:
  - { load: "SP4T:5=4", vna1: ["SP4T:1=1", "SP4T:5=1"], generator: "SP4T:5=3" }
  - { load: "SP4T:6=4", vna1: ["SP4T:1=2", "SP4T:6=1"], vna2: ["SP4T:2=2", "SP4T:6=2"],
      spectrum: ["SP4T:3=2", "SP4T:6=3"] }
  - { load: "SP4T:7=4", vna2: ["SP4T:2=3", "SP4T:7=2"], spectrum: ["SP4T:3=3", "SP4T:7=3"] }

verification: { plan: gdj094-tv-dp, golden: GOLDEN-1, knownBad: KNOWN-BAD-1, tolerance: 0.3 dB }

banks:
  - name: A
    guard: { closed: 0, contactor: 1, start: 2, lock: 0 }
    sockets:
      - { presence: 9, withstand: 10, rf: 40, pass: 70, fail: 100,
          connectors: [["SP4T:10=1", "SP8T:11=1"], ["SP4T:20=1", "SP8T:21=1"], ["SP4T:30=1", "SP8T:31=1"]],
          probes: [["SP4T:40=1", "SP8T:41=1"], ["SP4T:50=1", "SP8T:51=1"], ["SP4T:60=1", "SP8T:61=1"]] }
      - { presence: 10, withstand: 11, rf: 41, pass: 71, fail: 101,
          connectors: [["SP4T:10=1", "SP8T:11=2"], ["SP4T:20=1", "SP8T:21=2"], ["SP4T:30=1", "SP8T:31=2"]],
          probes: [["SP4T:40=1", "SP8T:41=2"], ["SP4T:50=1", "SP8T:51=2"], ["SP4T:60=1", "SP8T:61=2"]] }
      - { presence: 11, withstand: 12, rf: 42, pass: 72, fail: 102,
          connectors: [["SP4T:10=1", "SP8T:11=3"], ["SP4T:20=1", "SP8T:21=3"], ["SP4T:30=1", "SP8T:31=3"]],
          probes: [["SP4T:40=1", "SP8T:41=3"], ["SP4T:50=1", "SP8T:51=3"], ["SP4T:60=1", "SP8T:61=3"]] }
      - { presence: 12, withstand: 13, rf: 43, pass: 73, fail: 103,
          connectors: [["SP4T:10=1", "SP8T:11=4"], ["SP4T:20=1", "SP8T:21=4"], ["SP4T:30=1", "SP8T:31=4"]],
          probes: [["SP4T:40=1", "SP8T:41=4"], ["SP4T:50=1", "SP8T:51=4"], ["SP4T:60=1", "SP8T:61=4"]] }
      - { presence: 13, withstand: 14, rf: 44, pass: 74, fail: 104,
          connectors: [["SP4T:10=1", "SP8T:11=5"], ["SP4T:20=1", "SP8T:21=5"], ["SP4T:30=1", "SP8T:31=5"]],
          probes: [["SP4T:40=1", "SP8T:41=5"], ["SP4T:50=1", "SP8T:51=5"], ["SP4T:60=1", "SP8T:61=5"]] }
      - { presence: 14, withstand: 15, rf: 45, pass: 75, fail: 105,
          connectors: [["SP4T:10=1", "SP8T:11=6"], ["SP4T:20=1", "SP8T:21=6"], ["SP4T:30=1", "SP8T:31=6"]],
          probes: [["SP4T:40=1", "SP8T:41=6"], ["SP4T:50=1", "SP8T:51=6"], ["SP4T:60=1", "SP8T:61=6"]] }
      - { presence: 15, withstand: 16, rf: 46, pass: 76, fail: 106,
          connectors: [["SP4T:10=1", "SP8T:11=7"], ["SP4T:20=1", "SP8T:21=7"], ["SP4T:30=1", "SP8T:31=7"]],
          probes: [["SP4T:40=1", "SP8T:41=7"], ["SP4T:50=1", "SP8T:51=7"], ["SP4T:60=1", "SP8T:61=7"]] }
      - { presence: 16, withstand: 17, rf: 47, pass: 77, fail: 107,
          connectors: [["SP4T:10=1", "SP8T:11=8"], ["SP4T:20=1", "SP8T:21=8"], ["SP4T:30=1", "SP8T:31=8"]],
          probes: [["SP4T:40=1", "SP8T:41=8"], ["SP4T:50=1", "SP8T:51=8"], ["SP4T:60=1", "SP8T:61=8"]] }
      - { presence: 17, withstand: 18, rf: 48, pass: 78, fail: 108,
          connectors: [["SP4T:10=2", "SP8T:12=1"], ["SP4T:20=2", "SP8T:22=1"], ["SP4T:30=2", "SP8T:32=1"]],
          probes: [["SP4T:40=2", "SP8T:42=1"], ["SP4T:50=2", "SP8T:52=1"], ["SP4T:60=2", "SP8T:62=1"]] }
      - { presence: 18, withstand: 19, rf: 49, pass: 79, fail: 109,
          connectors: [["SP4T:10=2", "SP8T:12=2"], ["SP4T:20=2", "SP8T:22=2"], ["SP4T:30=2", "SP8T:32=2"]],
          probes: [["SP4T:40=2", "SP8T:42=2"], ["SP4T:50=2", "SP8T:52=2"], ["SP4T:60=2", "SP8T:62=2"]] }
  - name: B
    guard: { closed: 3, contactor: 4, start: 5, lock: 1 }
    sockets:
      - { presence: 19, withstand: 20, rf: 50, pass: 80, fail: 110,
          connectors: [["SP4T:10=2", "SP8T:12=3"], ["SP4T:20=2", "SP8T:22=3"], ["SP4T:30=2", "SP8T:32=3"]],
          probes: [["SP4T:40=2", "SP8T:42=3"], ["SP4T:50=2", "SP8T:52=3"], ["SP4T:60=2", "SP8T:62=3"]] }
      - { presence: 20, withstand: 21, rf: 51, pass: 81, fail: 111,
          connectors: [["SP4T:10=2", "SP8T:12=4"], ["SP4T:20=2", "SP8T:22=4"], ["SP4T:30=2", "SP8T:32=4"]],
          probes: [["SP4T:40=2", "SP8T:42=4"], ["SP4T:50=2", "SP8T:52=4"], ["SP4T:60=2", "SP8T:62=4"]] }
      - { presence: 21, withstand: 22, rf: 52, pass: 82, fail: 112,
          connectors: [["SP4T:10=2", "SP8T:12=5"], ["SP4T:20=2", "SP8T:22=5"], ["SP4T:30=2", "SP8T:32=5"]],
          probes: [["SP4T:40=2", "SP8T:42=5"], ["SP4T:50=2", "SP8T:52=5"], ["SP4T:60=2", "SP8T:62=5"]] }
      - { presence: 22, withstand: 23, rf: 53, pass: 83, fail: 113,
          connectors: [["SP4T:10=2", "SP8T:12=6"], ["SP4T:20=2", "SP8T:22=6"], ["SP4T:30=2", "SP8T:32=6"]],
          probes: [["SP4T:40=2", "SP8T:42=6"], ["SP4T:50=2", "SP8T:52=6"], ["SP4T:60=2", "SP8T:62=6"]] }
      - { presence: 23, withstand: 24, rf: 54, pass: 84, fail: 114,
          connectors: [["SP4T:10=2", "SP8T:12=7"], ["SP4T:20=2", "SP8T:22=7"], ["SP4T:30=2", "SP8T:32=7"]],
          probes: [["SP4T:40=2", "SP8T:42=7"], ["SP4T:50=2", "SP8T:52=7"], ["SP4T:60=2", "SP8T:62=7"]] }
      - { presence: 24, withstand: 25, rf: 55, pass: 85, fail: 115,
          connectors: [["SP4T:10=2", "SP8T:12=8"], ["SP4T:20=2", "SP8T:22=8"], ["SP4T:30=2", "SP8T:32=8"]],
          probes: [["SP4T:40=2", "SP8T:42=8"], ["SP4T:50=2", "SP8T:52=8"], ["SP4T:60=2", "SP8T:62=8"]] }
      - { presence: 25, withstand: 26, rf: 56, pass: 86, fail: 116,
          connectors: [["SP4T:10=3", "SP8T:13=1"], ["SP4T:20=3", "SP8T:23=1"], ["SP4T:30=3", "SP8T:33=1"]],
          probes: [["SP4T:40=3", "SP8T:43=1"], ["SP4T:50=3", "SP8T:53=1"], ["SP4T:60=3", "SP8T:63=1"]] }
      - { presence: 26, withstand: 27, rf: 57, pass: 87, fail: 117,
          connectors: [["SP4T:10=3", "SP8T:13=2"], ["SP4T:20=3", "SP8T:23=2"], ["SP4T:30=3", "SP8T:33=2"]],
          probes: [["SP4T:40=3", "SP8T:43=2"], ["SP4T:50=3", "SP8T:53=2"], ["SP4T:60=3", "SP8T:63=2"]] }
      - { presence: 27, withstand: 28, rf: 58, pass: 88, fail: 118,
          connectors: [["SP4T:10=3", "SP8T:13=3"], ["SP4T:20=3", "SP8T:23=3"], ["SP4T:30=3", "SP8T:33=3"]],
          probes: [["SP4T:40=3", "SP8T:43=3"], ["SP4T:50=3", "SP8T:53=3"], ["SP4T:60=3", "SP8T:63=3"]] }
      - { presence: 28, withstand: 29, rf: 59, pass: 89, fail: 119,
          connectors: [["SP4T:10=3", "SP8T:13=4"], ["SP4T:20=3", "SP8T:23=4"], ["SP4T:30=3", "SP8T:33=4"]],
          probes: [["SP4T:40=3", "SP8T:43=4"], ["SP4T:50=3", "SP8T:53=4"], ["SP4T:60=3", "SP8T:63=4"]] }
  - name: C
    guard: { closed: 6, contactor: 7, start: 8, lock: 2 }
    sockets:
      - { presence: 29, withstand: 30, rf: 60, pass: 90, fail: 120,
          connectors: [["SP4T:10=3", "SP8T:13=5"], ["SP4T:20=3", "SP8T:23=5"], ["SP4T:30=3", "SP8T:33=5"]],
          probes: [["SP4T:40=3", "SP8T:43=5"], ["SP4T:50=3", "SP8T:53=5"], ["SP4T:60=3", "SP8T:63=5"]] }
      - { presence: 30, withstand: 31, rf: 61, pass: 91, fail: 121,
          connectors: [["SP4T:10=3", "SP8T:13=6"], ["SP4T:20=3", "SP8T:23=6"], ["SP4T:30=3", "SP8T:33=6"]],
          probes: [["SP4T:40=3", "SP8T:43=6"], ["SP4T:50=3", "SP8T:53=6"], ["SP4T:60=3", "SP8T:63=6"]] }
      - { presence: 31, withstand: 32, rf: 62, pass: 92, fail: 122,
          connectors: [["SP4T:10=3", "SP8T:13=7"], ["SP4T:20=3", "SP8T:23=7"], ["SP4T:30=3", "SP8T:33=7"]],
          probes: [["SP4T:40=3", "SP8T:43=7"], ["SP4T:50=3", "SP8T:53=7"], ["SP4T:60=3", "SP8T:63=7"]] }
      - { presence: 32, withstand: 33, rf: 63, pass: 93, fail: 123,
          connectors: [["SP4T:10=3", "SP8T:13=8"], ["SP4T:20=3", "SP8T:23=8"], ["SP4T:30=3", "SP8T:33=8"]],
          probes: [["SP4T:40=3", "SP8T:43=8"], ["SP4T:50=3", "SP8T:53=8"], ["SP4T:60=3", "SP8T:63=8"]] }
      - { presence: 33, withstand: 34, rf: 64, pass: 94, fail: 124,
          connectors: [["SP4T:10=4", "SP8T:14=1"], ["SP4T:20=4", "SP8T:24=1"], ["SP4T:30=4", "SP8T:34=1"]],
          probes: [["SP4T:40=4", "SP8T:44=1"], ["SP4T:50=4", "SP8T:54=1"], ["SP4T:60=4", "SP8T:64=1"]] }
      - { presence: 34, withstand: 35, rf: 65, pass: 95, fail: 125,
          connectors: [["SP4T:10=4", "SP8T:14=2"], ["SP4T:20=4", "SP8T:24=2"], ["SP4T:30=4", "SP8T:34=2"]],
          probes: [["SP4T:40=4", "SP8T:44=2"], ["SP4T:50=4", "SP8T:54=2"], ["SP4T:60=4", "SP8T:64=2"]] }
      - { presence: 35, withstand: 36, rf: 66, pass: 96, fail: 126,
          connectors: [["SP4T:10=4", "SP8T:14=3"], ["SP4T:20=4", "SP8T:24=3"], ["SP4T:30=4", "SP8T:34=3"]],
          probes: [["SP4T:40=4", "SP8T:44=3"], ["SP4T:50=4", "SP8T:54=3"], ["SP4T:60=4", "SP8T:64=3"]] }
      - { presence: 36, withstand: 37, rf: 67, pass: 97, fail: 127,
          connectors: [["SP4T:10=4", "SP8T:14=4"], ["SP4T:20=4", "SP8T:24=4"], ["SP4T:30=4", "SP8T:34=4"]],
          probes: [["SP4T:40=4", "SP8T:44=4"], ["SP4T:50=4", "SP8T:54=4"], ["SP4T:60=4", "SP8T:64=4"]] }
      - { presence: 37, withstand: 38, rf: 68, pass: 98, fail: 128,
          connectors: [["SP4T:10=4", "SP8T:14=5"], ["SP4T:20=4", "SP8T:24=5"], ["SP4T:30=4", "SP8T:34=5"]],
          probes: [["SP4T:40=4", "SP8T:44=5"], ["SP4T:50=4", "SP8T:54=5"], ["SP4T:60=4", "SP8T:64=5"]] }
      - { presence: 38, withstand: 39, rf: 69, pass: 99, fail: 129,
          connectors: [["SP4T:10=4", "SP8T:14=6"], ["SP4T:20=4", "SP8T:24=6"], ["SP4T:30=4", "SP8T:34=6"]],
          probes: [["SP4T:40=4", "SP8T:44=6"], ["SP4T:50=4", "SP8T:54=6"], ["SP4T:60=4", "SP8T:64=6"]] }
