# yaml-language-server: $schema=../schemas/bench.schema.json
# A lower-cost bench with the standard's moved probe. example-keysight.yaml explains the lines that are alike.
title: Copper Mountain, Mini-Circuits, GW Instek, Rigol

instruments:
  vna:       { model: coppermountain-s2, address: "192.0.2.20:5025" } # The computer on which its program runs.
  matrix:    { model: minicircuits-rc,   address: "192.0.2.21:23" } # SPDT switches in front of the instruments.
  matrix-2:  { model: minicircuits-zt,   address: "192.0.2.22:23" } # A four-way switch for each connector.
  hipot:     { model: gwinstek-gpt9000,  address: "192.0.2.23:4001" } # Through a serial-to-TCP server.
  generator: { model: rigol-dsg3000,     address: "192.0.2.24:5555" }
  spectrum:  { model: rigol-dsa800,      address: "192.0.2.25:5555" } # Or siglent-ssa3000x, on port 5025.
  io:        { model: modbus-tcp,        address: "192.0.2.26:502" }

network:
  kit: example-f75
  power: 0 dBm
  sweep: { band: 5-1000 MHz, step: 1 MHz, bandwidth: 1 kHz }

withstand: { discharge: 1 s, arc: 10 mA }

shielding:
  feedLoss: [5.72 dB, { 5 MHz: 1 dB, 1000 MHz: 2 dB }]
  receiveLoss: [5.72 dB, 0.5 dB]
  amplifierGain: 30 dB
  probes:
    # Between searches the probe rests in a cradle beside the pilot loop.
    - { name: hand, moved: true, relays: C=0, pilot: 60 dB, loss: { 5 MHz: 35 dB, 200 MHz: 23 dB, 1000 MHz: 20 dB } }

# A=0 is SETA=0. SP4T:1=3 is state 3 of the four-way switch at address 1.
connectors:
  - { load: "matrix-2/SP4T:1=4", vna1: [A=0, "matrix-2/SP4T:1=1"], generator: "matrix-2/SP4T:1=3" }
  - load: "matrix-2/SP4T:2=4"
    vna1: [A=1, "matrix-2/SP4T:2=1"]
    vna2: [B=0, "matrix-2/SP4T:2=2"]
    spectrum: [C=1, D=0, "matrix-2/SP4T:2=3"]
  - { load: "matrix-2/SP4T:3=4", vna2: [B=1, "matrix-2/SP4T:3=2"], spectrum: [C=1, D=1, "matrix-2/SP4T:3=3"] }

verification:
  plan: gdj094-tv-dp
  golden: GOLDEN-1
  knownBad: KNOWN-BAD-1
  tolerance: { insertion-loss: 0.3 dB, return-loss: 0.02 } # Return loss repeats in |S|, not in dB.

banks:
  - name: A
    guard: { closed: 1024, contactor: 1025, start: 1026, lock: 0 } # A Delta DVP has its inputs from 1024 up.
    sockets:
      - { presence: 1027, withstand: 1, rf: 2, pass: 3, fail: 4 }
