# The simulator's kit. example-f75.yaml is the template for a real one.
title: Simulated 75-ohm F kit
impedance: 75 ohm
open:  { delay: 50 ps, capacitance: 40 fF }
short: { delay: 55 ps }
load:  { resistance: 75 ohm }
thru:  { delay: 500 ps, loss: 0.05 dB }
