# A scenario to start from. Its train and its line are synthetic, and every value is assumed.
# Units are in the key names. A position is in metres, or a km post such as 4+500.
# docs/files.md describes every key, and --set KEY=VALUE changes any for one run.
format: locospeed-scenario
format_version: 1
name: My first line

# The train as the controller is told it. In place of this block you may name a file:
# ours, TTOBench or railtoolkit, as in "train: my-train.yaml".
train:
  name: Freight train of 720 t
  max_speed_kmh: 100
  mass_factor: 0.06                  # rotating parts add 6% to the inertia
  locomotive:
    mass_t: 88
    axles: 4
    length_m: 20
    resistance: sncf-locomotive      # "locospeed calc resistance" lists the formulas
    traction: {max_force_kn: 300, power_kw: 5000, efficiency: 0.85}
    adhesion: {law: curtius-kniffler}
    dynamic_brake: {max_force_kn: 150, power_kw: 5000, fade_below_kmh: 6, efficiency: 0.85}
    direct_brake: {max_force_kn: 150}
  wagons:                            # the mass and the length are one wagon's
    - {count: 8, mass_t: 79, axles: 4, length_m: 20, resistance: strahl-mixed}
  train_brake: {max_force_kn: 420, build_up_s: 4}

# The line. This too may be a file, or a CSV or xlsx profile table.
route:
  name: West–East line
  stops:
    - {name: West, at_m: 0}
    - {name: Halt, at_m: 4+500, dwell_s: 30}
    - {name: East, at_m: 10+000}
  limits:                            # each runs to the next
    - {from_m: 0, limit_kmh: 80}
    - {from_m: 6+000, limit_kmh: 50}
    - {from_m: 7+000, limit_kmh: 80}
  gradients:                         # uphill towards higher positions; level elsewhere
    - {from_m: 1+000, to_m: 3+500, gradient_permil: 10}
    - {from_m: 7+000, to_m: 9+000, gradient_permil: -8}
  curves:
    - {from_m: 6+100, to_m: 6+900, radius_m: 350}

# To run the other way:
# from: East
# to: West

comfort: {accel_mps2: 0.3, decel_mps2: 0.3, jerk_mps3: 0.2}

controller:
  type: default                      # or paper
  rate_hz: 50

# For the least energy in a given time, in place of the minimum running time:
# timetable: {time_s: 900}

# How the actual train and its sensors differ. The controller is never told.
plant:
  mass_scale: 1.05
  wind_kmh: 10                       # a head wind
sensors:
  speed_noise_kmh: 0.02
  delay_s: 0.04
