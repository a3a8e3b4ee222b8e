# What `locospeed run` runs by default: the train of Günindi and Ülker (2024), with no deviation from its data.
# The line's gradients, curves and stop positions are stand-ins: see docs/paper.md.
format: locospeed-scenario
format_version: 1
name: Irmak to Yahşihan

train: ../trains/e5000.yaml          # what the controller is told
route: ../routes/irmak-kirikkale.yaml
from: Irmak
to: Yahşihan

comfort:
  accel_mps2: 0.1
  decel_mps2: 0.1
  jerk_mps3: 0.1                     # stand-in: the paper does not print its jerk filter
