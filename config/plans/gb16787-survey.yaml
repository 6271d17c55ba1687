# yaml-language-server: $schema=../schemas/plan.schema.json
# GB 16787-1997, annex A. Columns: area,position,level_dbuv
# The standard gives the thresholds no figure in dBuV: they come from calibrating your own vehicle by A3.5.
# For the lower one, feed the dipole 20 dBpW less the difference between the highest distributed signal and the test
# signal. With a test signal 10 dB under the highest carrier that is 10 dBpW; 20 dBpW would hide leaks by 10 dB.
# Enter them here, or give them as in: station judge --plan gb16787-survey --set lower=20dBuV --set upper=40dBuV FILE
id: gb16787-survey
title: { en: Drive survey of a system, zh: 系统辐射巡测（芬兰方法） }

parameters:
  lower: FILL IN the level in dBuV read from a dipole at 3 m that is fed 20 dBpW less the difference between the highest distributed signal and the test signal (A3.5)
  upper: FILL IN the level in dBuV over which a sample is a leak, for example 20 dB above the lower (A3.5)

steps:
  - survey:
      source: GB 16787-1997 A4
      lower: $lower
      upper: $upper
      samples: 100
      under: 10 %
      noise: { area: noise, max: 1 % } # A3.3. Samples taken with the test signal off have this for their area.
