format: locospeed-scenario
format_version: 1
train:
  max_speed_kmh: 80
  mass_factor: 0.08
  locomotive:
    mass_t: 80
    axles: 8
    length_m: 40
    resistance: {a_n: 1000}
    traction: {max_force_kn: 90}
    dead_time_s: 0.5
  train_brake: {max_force_kn: 100, build_up_s: 1.5}
route:
  geometry: line.geojson
  geometry_start_m: 100
  limits: [{from_m: 100, to_m: 900, limit_kmh: 60}]
controller: {positioning: odometer, odometry_error_percent: 4}
plant:
  dead_time_error_s: 0.1
  dead_band_percent: 2
  traction_gain: 0.95
  brake_gain: 1.1
  shoe_bite_percent: 20
  gradient_error_permil: 2
sensors:
  speed_refresh_hz: 2.5
  speed_blind_below_kmh: 1.5
  wheel_error_percent: -2
  balises: {every_m: 300, before_stops_m: [60, 8], error_m: 0.02}
