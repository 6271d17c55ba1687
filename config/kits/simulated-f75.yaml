# The simulator's kit. For a real kit, copy this file and enter the maker's figures.
# A standard may also be a Touchstone file beside this one, such as "open: open.s1p".
title: Simulated 75-ohm F kit
impedance: 75 ohm
open:  { delay: 50 ps, capacitance: 40 fF } # Delays are one way.
short: { delay: 55 ps }
load:  { resistance: 75 ohm }
thru:  { delay: 500 ps, loss: 0.05 dB } # At 1 GHz. Loss grows with the root of frequency.
