# yaml-language-server: $schema=../schemas/bench.schema.json
# For GB 13836, GB 16787 and GB/T 6510; docs/live-readings.md has the rest.
# One card turns the analyser to a transducer, and one the generator to the unit or a pilot. Without "relays" the
# operator is asked to move the leads.
title: Simulated, emissions and system outlets
simulated: true

instruments:
  matrix:    { model: keysight-34980a }
  generator: { model: rs-smb100a }
  spectrum:  { model: rs-fsv }

receiver:
  # A pad between 50 and 75 ohms, and its cable.
  feed: { relays: [2102, 2304], loss: &lead [5.72 dB, { 5 MHz: 0.4 dB, 200 MHz: 0.7 dB, 1750 MHz: 1.6 dB }] }
  transducers:
    mains-network: # With its pulse limiter.
      band: 0.15-30 MHz
      impedance: 50 ohm
      loss: { 0.15 MHz: 10.2 dB, 30 MHz: 10.7 dB }
      relays: [1101, 1201]
      pilot: { relays: [2101, 2201], loss: 30 dB }
    input:
      band: 30-1750 MHz
      loss: *lead
      relays: [1101, 1202]
      pilot: { relays: [2101, 2202], loss: 26 dB }
    output:
      band: 30-1000 MHz
      loss: *lead
      relays: [1101, 1203]
      pilot: { relays: [2101, 2203], loss: 26 dB }
    outlet:
      band: 30-1000 MHz
      loss: *lead
      gain: 20 dB
      relays: [1101, 1204]
      pilot: { relays: [2101, 2204], loss: 26 dB }
    clamp:
      band: 30-1000 MHz
      loss: { 30 MHz: 20 dB, 100 MHz: 18 dB, 300 MHz: 17.2 dB, 1000 MHz: 17.5 dB }
      gain: 30 dB
      relays: [1102, 1301]
      pilot: { relays: [2102, 2301], loss: 40 dB }
    horn: # Its loss is the site's, found by substitution.
      band: 1-25 GHz
      loss: { 1 GHz: 28 dB, 2 GHz: 30.5 dB, 5 GHz: 33.7 dB, 10 GHz: 36 dB, 25 GHz: 39.4 dB }
      gain: 35 dB
      relays: [1102, 1302]
      pilot: { relays: [2102, 2302], loss: 20 dB }
    dipole:
      band: 30-1000 MHz
      loss: *lead
      gain: 30 dB
      factor: { 30 MHz: -4.1 dB, 50 MHz: 0.3 dB, 100 MHz: 6.3 dB, 200 MHz: 12.3 dB, 300 MHz: 15.9 dB,
                500 MHz: 20.3 dB, 700 MHz: 23.2 dB, 1000 MHz: 26.3 dB }
      relays: [1102, 1303]
      pilot: { relays: [2102, 2303], loss: 50 dB }
