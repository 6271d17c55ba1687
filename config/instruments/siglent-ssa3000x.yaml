# yaml-language-server: $schema=../schemas/instrument.schema.json
title: Siglent SSA3000X, SSA3000X Plus and SVA1000X
identity: ^Siglent.*,S[SV]A
pause: 40 ms
reset: "*RST"
errorQueue: none # An SSA3021X never answers SYST:ERR?.
completion: "*OPC?"

ranges:
  - { for: "SSA3021", frequency: 9 kHz to 2.1 GHz }
  - { for: "SSA1015|SVA1015", frequency: 9 kHz to 1.5 GHz, attenuation: 0 dB to 30 dB }
  - { frequency: 9 kHz to 26.5 GHz, attenuation: 0 dB to 50 dB }

spectrum:
  prepare: [DET:TRAC1 POS, CALC:MARK1:STAT ON]
  centre: FREQ:CENT
  span: FREQ:SPAN
  bandwidth: BWID
  reference: DISP:WIND:TRAC:Y:RLEV
  attenuation: SENS:POW:RF:ATT
  preamplifier: POW:GAIN
  continuous: INIT:CONT
  maxHold: { set: "TRAC1:MODE", onWord: MAXH, offWord: WRIT }
  sweep: INIT:IMM
  peak: CALC:MARK1:MAX
  marker: CALC:MARK1:Y?
  receiver: # The EMI filters and the quasi-peak are an option.
    prepare: [FORM ASC, AVER:TYPE VOLT]
    detector: { set: "DET:TRAC1", peak: POS, quasiPeak: QUAS, average: AVER }
    emiFilter: { set: "FILT:TYPE", onWord: EMI, offWord: GAUSS }
    sweepTime: SWE:TIME
    trace: TRAC:DATA? 1
