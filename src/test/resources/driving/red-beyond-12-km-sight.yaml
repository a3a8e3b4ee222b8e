# A red signal that takes over 12 km of braking. The train and the line are synthetic.
format: locospeed-scenario
format_version: 1
train:
  max_speed_kmh: 320
  mass_factor: 0.08
  locomotive:
    mass_t: 430
    axles: 32
    length_m: 200
    resistance: {a_n: 2700, b_n_per_mps: 115, c_n_per_mps2: 6.9}
    traction: {max_force_kn: 280, power_kw: 8800}
  train_brake: {max_force_kn: 170, build_up_s: 1.5}
route:
  stops:
  - {at_m: 0}
  - {at_m: 45000}
  limits:
  - {from_m: 0, limit_kmh: 320}
  gradients:
  - {from_m: 25000, to_m: 41000, gradient_permil: -20}
  signals:
  - {at_m: 40000, facing: up, aspect: red}
signal_changes:
- {signal_m: 40000, aspect: green, after_s: 1200}
