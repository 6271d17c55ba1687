# yaml-language-server: $schema=../schemas/instrument.schema.json
# Take care with new words: on port 5555, a query that it does not know can silence it until it is switched off.
title: Rigol DSA800
identity: ^Rigol.*,DSA
pause: 40 ms
reset: "*RST"
errorQueue: SYST:ERR?
completion: "*OPC?"

ranges:
  - { for: DSA815, frequency: 9 kHz to 1.5 GHz }
  - { frequency: 9 kHz to 7.5 GHz, attenuation: 0 dB to 30 dB }

spectrum:
  prepare: [SENS:DET POS, SENS:POW:RF:ATT:AUTO OFF, CALC:MARK1:STAT ON]
  centre: FREQ:CENT
  span: FREQ:SPAN
  bandwidth: BAND:RES
  reference: DISP:WIN:TRAC:Y:SCAL:RLEV # WIN, where others have WIND.
  attenuation: SENS:POW:RF:ATT
  preamplifier: SENS:POW:RF:GAIN:STAT
  continuous: INIT:CONT
  maxHold: { set: "TRAC1:MODE", onWord: MAXH, offWord: WRIT }
  sweep: INIT:IMM
  peak: CALC:MARK1:MAX:MAX
  marker: CALC:MARK1:Y?
  receiver: # The EMI filters and the quasi-peak are an option.
    prepare: FORM:TRAC:DATA ASC
    detector: { set: "SENS:DET:FUNC", peak: POS, quasiPeak: QPE, average: VAV }
    emiFilter: SENS:BAND:EMIF:STAT
    sweepTime: SENS:SWE:TIME
    trace: TRAC:DATA? TRACE1
