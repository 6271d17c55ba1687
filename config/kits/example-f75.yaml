# A template for a real kit. These figures describe ideal standards: replace them with those from your kit's maker.
# A standard may also be a Touchstone file beside this one, such as "open: open.s1p", which is the more accurate way.
title: 75-ohm F kit
impedance: 75 ohm
open:  { delay: 0 ps, capacitance: 0 fF } # Delays are one way.
short: { delay: 0 ps, inductance: 0 pH }
load:  { resistance: 75 ohm }
thru:  { delay: 0 ps, loss: 0 dB } # At 1 GHz. Loss grows with the root of frequency.
# For a jumper, or any thru without a data sheet, write "thru: unknown". The station then measures it.
