#!/usr/bin/env python3
"""Drives a synthetic point mass through `locospeed control --stdio`. Give it the command that starts locospeed."""

import json
import subprocess
import sys

STEP_S, INERTIA_KG, TRAIN_BRAKE_N, STOP_M = 0.02, 780e3, 420e3, 900  # Assumed values.

command = [*sys.argv[1:], "control", "config/scenarios/starter.yaml", "--to", str(STOP_M), "--stdio", "--out", "out/pipe"]
with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1) as control:
    print(json.dumps({"action": "engage"}), file=control.stdin)  # A command gets no answer.
    speed = position = force = 0.0
    for seq in range(int(600 / STEP_S)):
        state = {"seq": seq, "t_s": seq * STEP_S, "speed_mps": speed, "position_m": position, "force_n": force}
        print(json.dumps(state), file=control.stdin)
        demand = json.loads(control.stdout.readline())
        if demand["mode"] != "auto":
            sys.exit(f"The controller does not drive: {demand['reason']}")

        force += (demand["force_n"] - force) * STEP_S / 0.2
        brake = demand["direct_brake_n"] + demand["train_brake"] * TRAIN_BRAKE_N
        drag = 14e3 + 50 * speed**2
        speed = max(0.0, speed + (force - brake - drag) / INERTIA_KG * STEP_S)
        position += speed * STEP_S
        if speed == 0 and position > STOP_M / 2:
            break

print(f"At {position:.2f} m after {seq * STEP_S:.1f} s.")
sys.exit(abs(position - STOP_M) > 1)
