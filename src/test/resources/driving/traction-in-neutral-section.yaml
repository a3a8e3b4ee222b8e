# A light train with late readings leaves a neutral section at speed. The train and the line are synthetic.
format: locospeed-scenario
format_version: 1
train:
  max_speed_kmh: 120
  mass_factor: 0.08
  train_brake: {max_force_kn: 280, build_up_s: 1.5}
  locomotive:
    mass_t: 200
    axles: 24
    length_m: 108
    resistance: {a_n: 2500, b_n_per_mps: 40, c_n_per_mps2: 6}
    traction: {max_force_kn: 260, power_kw: 3000}
    dynamic_brake: {max_force_kn: 234, power_kw: 3000, fade_below_kmh: 6}
route:
  stops:
  - {at_m: 0, dwell_s: 0}
  - {at_m: 5085, dwell_s: 0}
  limits:
  - {from_m: 0, limit_kmh: 120}
  gradients:
  - {from_m: 0, to_m: 900, gradient_permil: -10}
  - {from_m: 2200, to_m: 5085, gradient_permil: -9}
  signals:
  - {at_m: 1650, facing: up, aspect: green}
  - {at_m: 2550, facing: up, aspect: green}
  neutral_sections:
  - {from_m: 1067, to_m: 1167}
from: 0
to: 5085
signal_changes:
- {signal_m: 1650, aspect: yellow, passing_m: 1}
- {signal_m: 2550, aspect: red, passing_m: 1}
- {signal_m: 2550, aspect: green, passing_m: 1650, after_s: 100}
sensors: {delay_s: 0.3, speed_resolution_kmh: 0.25, position_resolution_m: 0.5, speed_noise_kmh: 0.1}
controller: {delay_s: 0.3}
plant: {mass_scale: 0.85}
