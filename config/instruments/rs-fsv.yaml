# yaml-language-server: $schema=../schemas/instrument.schema.json
title: Rohde & Schwarz FSV and FSL
identity: ^Rohde.?Schwarz,FS
reset: "*RST"
errorQueue: SYST:ERR?
completion: "*OPC?"

ranges:
  - { for: FSL, attenuation: 0 dB to 30 dB }
  - { attenuation: 0 dB to 70 dB }

spectrum:
  prepare: DET POS
  centre: FREQ:CENT
  span: FREQ:SPAN
  bandwidth: BAND:RES
  reference: DISP:TRAC:Y:RLEV
  attenuation: INP:ATT
  preamplifier: none # INP:GAIN:STAT, if option B22 is fitted.
  continuous: INIT:CONT
  maxHold: { set: "DISP:TRAC:MODE", onWord: MAXH, offWord: WRIT }
  sweep: INIT;*WAI
  peak: CALC:MARK1:MAX
  marker: CALC:MARK1:Y?
  receiver: # An FSV needs option K54 for the EMI filters and the quasi-peak.
    prepare: FORM ASC
    detector: { set: DET, peak: POS, quasiPeak: QPE, average: AVER }
    emiFilter: { set: "BAND:TYPE", onWord: PULS, offWord: NORM }
    sweepTime: SWE:TIME
    trace: TRAC:DATA? TRACE1
