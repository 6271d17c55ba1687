# yaml-language-server: $schema=../schemas/bench.schema.json
# A one-socket bench with real instruments. Copy this file, change the addresses, relays and losses to your own, then:
#   station check; station doctor --bench NAME; station calibrate --bench NAME; station verify --learn --bench NAME
# The addresses are from the range reserved for documentation. docs/benches.md has the wiring diagram for this file.
title: Keysight ENA, 34980A, Chroma, R&S

# Leave out an instrument that you lack, with its section below. Plans that need it are then refused.
instruments:
  vna:       { model: keysight-ena,    address: "192.0.2.10:5025" } # Enable its socket server.
  matrix:    { model: keysight-34980a, address: "192.0.2.11:5025" } # Two 34942A modules, 75 ohms.
  hipot:     { model: chroma-1905x,    address: COM3, baud: 19200 } # Or /dev/ttyUSB0, or a serial server's host:port.
  generator: { model: rs-smb100a,      address: "192.0.2.13:5025" }
  spectrum:  { model: rs-fsv,          address: "192.0.2.14:5025", timeout: 5 s }
  io:        { model: modbus-tcp,      address: "192.0.2.15:502", unit: 1 }

network:
  kit: example-f75 # A file in kits/.
  power: 0 dBm
  sweep: # One segment is a linear sweep. The station adds a point on any band edge that a plan needs.
    - { band: 5-65 MHz,    step: 1 MHz, bandwidth: 1 kHz } # Narrow, to resolve 60 dB of isolation.
    - { band: 66-1000 MHz, step: 1 MHz, bandwidth: 30 kHz }

withstand:
  discharge: 1 s # From the end of a cycle until a relay may move. Measure it at your highest voltage.
  arc: 10 mA # The tester's arc detector.
  groundFault: true # Trip on current that returns by earth. False only if the outer contact cannot be taken off earth.
  outputsOpen: false # True if the fixture never ties the unit's outputs to the tester's return.

shielding:
  # A loss is a list of parts, each one figure or a table over frequency. All are losses of power.
  feedLoss: [5.72 dB, { 5 MHz: 2.2 dB, 1000 MHz: 3.2 dB }] # The 50-to-75-ohm pad, then cable and matrix to the socket.
  receiveLoss: [5.72 dB, { 5 MHz: 0.5 dB, 1000 MHz: 1.5 dB }] # The pad and cable in front of the spectrum analyser.
  amplifierGain: { 5 MHz: 31 dB, 1000 MHz: 29 dB } # G
  # "loss" is αM, from the probe's calibration sheet. Calibration learns what the socket's pilot loop shows to each
  # probe. "pilot" is that attenuation where you know it; leave it out otherwise. Place the loop so that the probes
  # differ by over 6 dB: then a stuck relay cannot swap two unseen. docs/shielding.md has the further keys.
  probes:
    - { name: left,  relays: [1301, 1401], pilot: 56 dB, loss: &probe { 5 MHz: 35 dB, 200 MHz: 23 dB, 1000 MHz: 20 dB } }
    - { name: right, relays: [1301, 1402], pilot: 64 dB, loss: *probe }
    - { name: back,  relays: [1301, 1403], pilot: 72 dB, loss: *probe }

# A plan's ports take these in order, and the tester is wired to the first. Each use lists the channels to close.
connectors:
  - { load: 2104, vna1: [1101, 2101], generator: 2103 }
  - { load: 2204, vna1: [1102, 2201], vna2: [1202, 2202], spectrum: [1302, 2203] }
  - { load: 2304, vna2: [1203, 2302], spectrum: [1303, 2303] }

relayTime: 25 ms # For the relays in the socket.
calibrateEvery: 7 d
lives: { connector: 5000, matrixRelay: 300000, socketRelay: 1000000 } # From the data sheets.

# The reference units for each shift. The dummy load must draw more than the plan's leakage limit: 250 kilohms does.
verification: { plan: gdj094-tv-dp, golden: GOLDEN-1, knownBad: KNOWN-BAD-1, tolerance: 0.3 dB }

# These are the defaults. Replace them with the figures of your own kit, connectors and tester: see docs/uncertainty.md.
uncertainty: { load: 46 dB, repeatability: 50 dB, current: 1.5 %, currentOffset: 0.01 mA }

# Modbus addresses, from 0. closed, contactor, start and presence are discrete inputs; the rest are coils.
banks:
  - name: A
    guard: { closed: 0, contactor: 1, start: 2, lock: 0 }
    sockets:
      - { presence: 8, withstand: 8, rf: 9, pass: 10, fail: 11 } # Add openOutputs for units with no capacitor.
