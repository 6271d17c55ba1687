# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 13836-2000, annex A (informative), category D. It lists no ports, so it judges every port of a Touchstone file.
id: gb13836-return-loss-d
title: { en: "Return loss, category D", zh: 反射损耗 D 类 }

parameters:
  range: 5-1000 MHz # The product's own. For another: --set range=5-1750MHz

range: $range

steps:
  - return-loss:
      source: GB 13836-2000 table A1
      ports: every port
      limits:
        - { band: 5-1750 MHz,    min: 10 dB }
        - { band: 1750-3000 MHz, min: 10 dB to 6 dB, slope: linear }
