# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.3.1 and table 5. Columns: frequency_mhz,field_dbuv_m
# A reading is the level at which interference becomes just perceptible (4.3), or the highest level tried.
# The frequency is the field's. A column "channel_mhz" gives the centre of the wanted channel.
id: gb13836-field-immunity
title: { en: Immunity to fields, zh: 对电磁场的外部抗扰度 }
serial: FIELD-[A-Z0-9-]+

parameters:
  # 4.3.1.2, for wideband equipment. Keep those in its passband.
  channels: [48 MHz, 120 MHz, 176 MHz, 300 MHz, 480 MHz, 680 MHz, 850 MHz]

steps:
  - readings:
      source: GB 13836-2000 table 5
      quantity: field-immunity
      formula: field_dbuv_m
      unit: dBuV/m
      expects: { channel_mhz: $channels }
      limits:
        - { band: 0.15-1000 MHz, min: 125 dBuV/m }
      live: # Typed by the operator, at the frequencies that you list.
        frequencies: $channels
        columns: { field_dbuv_m: 60 to 160 dBuV/m }
