# yaml-language-server: $schema=../schemas/bench.schema.json
# A bench with a network analyser alone, which uses its own calibrations. It refuses the shipped outlet plans, because
# they need withstand and shielding: copy one and remove those steps.
title: R&S ZNB, network measurements only

instruments:
  vna:    { model: rs-znb,          address: "192.0.2.30:5025" }
  matrix: { model: keysight-34980a, address: "192.0.2.31:5025" }
  io:     { model: modbus-tcp,      address: "192.0.2.32:502" }

network:
  kit: example-f75 # Only its impedance is used here. The analyser measures the thru.
  power: 0 dBm
  sweep: { band: 5-1000 MHz, step: 1 MHz, bandwidth: 1 kHz }
  storedCalibration: socket{socket}-{from}-{to}.cal # One for each path, made with this sweep, such as socket1-1-3.cal.

connectors:
  - { load: 2104, vna1: [1101, 2101] }
  - { load: 2204, vna1: [1102, 2201], vna2: [1202, 2202] }
  - { load: 2304, vna2: [1203, 2302] }

banks:
  - name: A # With no tester there is no guard.
    sockets:
      - { presence: 0, rf: 0, pass: 1, fail: 2 }
