# A slow brake and a coarse position, for a driver who has to draw up. The train and the line are synthetic.
format: locospeed-scenario
format_version: 1
train:
  max_speed_kmh: 100
  mass_factor: 0.06
  locomotive:
    mass_t: 90
    axles: 4
    length_m: 20
    resistance: sncf-locomotive
    traction: {max_force_kn: 300, power_kw: 4000}
    dynamic_brake: {max_force_kn: 150, power_kw: 4000, fade_below_kmh: 6}
    direct_brake: {max_force_kn: 150}
  wagons:
  - {count: 10, mass_t: 50, axles: 4, length_m: 18, resistance: strahl-mixed}
  train_brake: {max_force_kn: 354}
  air_brake: {position: G}
route:
  stops:
  - {at_m: 0}
  - {at_m: 1000}
  limits:
  - {from_m: 0, limit_kmh: 60}
sensors: {position_resolution_m: 0.5}
