# yaml-language-server: $schema=../schemas/plan.schema.json
# TEMPLATE. GB 13836-2000, 4.3.4 and the note to 4.3. Table 8 gives its levels as curves, figures 7 to 12, which our
# copy lacks. Take them from yours. Where the curve has several parts, give the first step a row of limits for each.
# Columns: frequency_mhz,unwanted_dbuv,carrier_to_interference_db
#   frequency_mhz               Midway between the two unwanted carriers, which are 1 MHz apart.
#   unwanted_dbuv               Their reference level. Each of the two is 6 dB under it (4.3.4 d).
#   carrier_to_interference_db  The worst ratio at the output (4.3.4 e).
id: $id
title: { en: "Internal immunity, $kind", zh: 内部抗扰度 }

parameters:
  band: FILL IN the frequencies of the unwanted signal in the figure that table 8 names for the product, in MHz
  level: FILL IN the level of the unwanted signal in that figure, in dBuV

family:
  - { id: gb13836-internal-immunity,       kind: AM television or FM radio, least: 60 dB }
  - { id: gb13836-internal-immunity-fm-tv, kind: FM television,             least: 35 dB }

steps:
  - readings:
      source: GB 13836-2000 table 8
      quantity: unwanted-level
      formula: unwanted_dbuv
      unit: dBuV
      condition: true
      limits:
        - { band: $band, min: $level }

  - readings:
      source: GB 13836-2000 4.3.4, note to 4.3
      quantity: carrier-to-interference
      formula: carrier_to_interference_db
      unit: dB
      limits:
        - { band: $band, min: $least }
