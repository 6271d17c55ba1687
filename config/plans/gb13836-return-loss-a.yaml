# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, annex A (informative), category A. It lists no ports, so it judges every port of a Touchstone file.
id: gb13836-return-loss-a
title: { en: "Return loss, category A", zh: 反射损耗 A 类 }

parameters:
  range: 5-1000 MHz # The product's own. For another: --set range=5-1750MHz

range: $range

steps:
  - return-loss:
      source: GB 13836-2000 table A1
      ports: every port
      limits:
        - { band: 5-40 MHz,      min: 22 dB }
        - { band: 40-1750 MHz,   min: 22 dB, slope: -1.5 dB/octave, floor: 14 dB }
        - { band: 1750-3000 MHz, min: 14 dB to 10 dB, slope: linear }
