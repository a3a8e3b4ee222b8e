# The scenario of most test cases: the paper's train on a synthetic level line.
format: locospeed-scenario
format_version: 1
train: ../../config/trains/e5000.yaml
route:
  name: Synthetic level line
  end_m: 5000
  limits: [{from_m: 0, limit_kmh: 60}]
comfort: {accel_mps2: 0.1, decel_mps2: 0.3, jerk_mps3: 0.3}
sensors: {speed_noise_kmh: 0.03}     # assumed
