# A synthetic run with the sensors and the actuators of a real train. Every value is assumed.
# "sweep --equipment" draws the errors of the actual train anew for each run: see docs/positioning.md.
format: locospeed-scenario
format_version: 1
name: A freight train on odometry and balises

train: ../trains/e5000.yaml
route: ../routes/valley-line.yaml
comfort: {accel_mps2: 0.3, decel_mps2: 0.3, jerk_mps3: 0.2}
tolerances: {stop_m: 1}

controller:
  rate_hz: 10
  positioning: odometer

sensors:
  wheel_error_percent: 2
  speed_resolution_kmh: 1
  speed_refresh_hz: 2.5
  speed_blind_below_kmh: 1.5
  force_measured: false
  balises: {every_m: 1400, before_stops_m: [250, 60, 8], error_m: 0.03}

plant:
  dead_band_percent: 3
  shoe_bite_percent: 30
  gradient_error_permil: 3
