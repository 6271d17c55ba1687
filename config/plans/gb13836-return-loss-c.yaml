# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, annex A (informative), category C. It lists no ports, so it judges every port of a Touchstone file.
id: gb13836-return-loss-c
title: { en: "Return loss, category C", zh: 反射损耗 C 类 }

parameters:
  range: 5-1000 MHz # The product's own. For another: --set range=5-1750MHz

range: $range

steps:
  - return-loss:
      source: GB 13836-2000 table A1
      ports: every port
      limits:
        - { band: 5-40 MHz,    min: 14 dB }
        - { band: 40-1750 MHz, min: 14 dB, slope: -1.5 dB/octave, floor: 10 dB }
