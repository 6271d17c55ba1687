# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, 4.3.4.3 and table 9, whose two rows are two kinds of outdoor unit.
# Columns: frequency_mhz,rejection_db. The frequency is that at the output.
id: $id
title: { en: "Image rejection, $kind", zh: 镜像抑制比 }

family:
  - { id: gb13836-image-rejection,     kind: FM television or DSR, band: 950-1750 MHz, least: 80 dB }
  - { id: gb13836-image-rejection-dsr, kind: DSR alone,            band: 70-958 MHz,   least: 25 dB }

steps:
  - readings:
      source: GB 13836-2000 table 9
      quantity: image-rejection
      formula: rejection_db
      unit: dB
      limits:
        - { band: $band, min: $least }
