# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.2.2.4 and table 4. Columns: frequency_mhz,level_dbpw
id: gb13836-oscillator-power
title: { en: Oscillator power at an outdoor unit's input, zh: 室外单元输入端的本机振荡器功率 }
serial: LO-[A-Z0-9-]+

steps:
  - readings:
      source: GB 13836-2000 table 4
      quantity: oscillator-power
      formula: level_dbpw
      unit: dBpW
      limits:
        - { band: 2500-25000 MHz, max: 30 dBpW }
      live:
        transducer: horn
        instruction: Turn the unit in all planes when you are asked, with the horn in both polarisations
        scan: 2500-25000 MHz
        bandwidth: 100 kHz
        dwell: 0.01 ms
        search: true
        clearance: 10 dB # 4.2.2.3.4
