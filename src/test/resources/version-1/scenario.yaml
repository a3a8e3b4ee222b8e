format: locospeed-scenario
format_version: 1
name: Every key
train: train.yaml
route: route.yaml
from: A
to: C
dwell_s: 15
restrictions: [{name: Works, from_m: 2400, to_m: 2500, limit_kmh: 45}]
signal_changes: [{signal_m: 3700, aspect: yellow, passing_m: 2100, after_s: 1}]
restriction_changes: [{from_m: 3300, to_m: 3400, limit_kmh: 40, passing_m: 1000, after_s: 2}]
timetable: {time_s: 560}
driver: {reaction_s: 1.5}
comfort: {accel_mps2: 0.4, decel_mps2: 0.35, jerk_mps3: 0.3}
controller:
  type: default
  rate_hz: 25
  gains: gains.yaml
  kp_per_s: 0.55
  ki_per_s2: 0.025
  speed_margin_kmh: 0.5
  time_margin_s: 2
  brake_share: 0.6
  delay_s: 0.04
  ignore: [notches]
supervision:
  state_timeout_s: 0.3
  frozen_speed_s: 3
  speed_jump_kmh: 6
  position_jump_m: 25
  roll_back_m: 0.8
  overspeed_kmh: 4
  overspeed_s: 6
plant:
  train: train-measured.yaml
  mass_scale: 1.02
  mass_factor: 0.07
  wagon_resistance: db-loaded
  resistance_scale: 1.1
  traction_scale: 0.95
  max_adhesion: 0.28
  force_lag_s: 0.25
  train_brake_scale: 0.9
  train_brake_build_up_s: 4.5
  driver_reaction_s: 3
  wind_kmh: 12
  rail_adhesion: 0.4
  patches: [{name: Wet, from_m: 2600, to_m: 2700, adhesion: 0.25}]
sensors:
  speed_noise_kmh: 0.01
  speed_resolution_kmh: 0.01
  position_noise_m: 0.02
  position_resolution_m: 0.01
  force_noise_kn: 0.5
  delay_s: 0.04
  force_measured: true
  slip_reported: false
seed: 7
tolerances: {overspeed_kmh: 1, stop_m: 2, roll_back_m: 1.5}
