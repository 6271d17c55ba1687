"""Judges three-port files against GD/J 094-2020 table 3 with scikit-rf, and prints one JSON object a file."""
import contextlib
import json
import sys

import numpy as np

with contextlib.redirect_stdout(sys.stderr):
    import skrf

IN, TV, DP = range(3)
MATCH = [(5, 65, 16), (87, 550, 16), (550, 1000, 14)]

# The parameters (to, from), the band in MHz, the limit in dB, and whether it is a minimum.
LIMITS = [
    ([(TV, IN)], 5, 65, 45, True),
    ([(TV, IN)], 87, 1000, 5, False),
    ([(DP, IN)], 5, 1000, 5, False),
    ([(TV, DP), (DP, TV)], 5, 65, 60, True),
    ([(TV, DP), (DP, TV)], 87, 1000, 26, True),
    *[([(port, port)], *band, True) for port in (IN, DP) for band in MATCH],
    *[([(TV, TV)], *band, True) for band in MATCH[1:]],
]

for path in sys.argv[1:]:
    network = skrf.Network(path)
    megahertz, loss = network.f / 1e6, -network.s_db
    values, passes = [], True
    for parameters, low, high, limit, is_minimum in LIMITS:
        inside = (megahertz >= low) & (megahertz <= high)
        traces = [loss[:, to, source] for to, source in parameters]
        points = np.concatenate([part for t in traces for part in (t[inside], np.interp([low, high], megahertz, t))])
        values.append(float(points.min() if is_minimum else points.max()))
        passes &= values[-1] >= limit if is_minimum else values[-1] <= limit
    print(json.dumps({"file": path, "outcome": "pass" if passes else "fail", "values": values}))
