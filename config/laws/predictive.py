#!/usr/bin/env python3
"""A small model-predictive law, for --law-command. Its horizon and weight are assumed values.

It plans one steady acceleration a for the next horizon_s seconds. The train is then predicted at
v + a*t and the reference at v_ref + a_ref*t, and a minimises

    the mean of (reference - train)^2 over the horizon  +  weight_s2 * (a - the last a)^2

within the traction and the brakes that there are. It plans again in each cycle.
"""

import json
import sys

POINTS = 10

for line in sys.stdin:
    x = json.loads(line)
    horizon_s = x["parameters"].get("horizon_s", 2.5)
    weight_s2 = x["parameters"].get("weight_s2", 0.5)
    times = [horizon_s * (k + 1) / POINTS for k in range(POINTS)]
    error = x["reference_mps"] - x["speed_mps"]
    last = (x["last_force_n"] - x["load_n"]) / x["inertia_kg"]

    # The cost is a parabola in a, so its least value within limits is at the vertex or at a limit.
    pull = sum(t * (error + x["reference_accel_mps2"] * t) for t in times) / POINTS + weight_s2 * last
    accel = pull / (sum(t * t for t in times) / POINTS + weight_s2)
    force = min(x["max_traction_n"], max(-x["max_brake_n"], x["load_n"] + x["inertia_kg"] * accel))
    print(json.dumps({"force_n": force, "planned_mps2": accel}), flush=True)
