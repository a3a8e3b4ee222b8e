# The signal goes to red while the broker is down, so only the plant's picture can tell of it.
format: locospeed-bench
format_version: 1
name: Learns of a red that came while the broker was down

scenario:
  train: ../../config/trains/e5000.yaml
  route:
    name: Synthetic level line
    end_m: 2000
    limits: [{from_m: 0, limit_kmh: 60}]
    signals: [{at_m: 190, facing: up, aspect: green}]
  signal_changes: [{signal_m: 190, aspect: red, after_s: 2}]
  comfort: {accel_mps2: 0.1, decel_mps2: 0.3, jerk_mps3: 0.3}
start_kmh: 30
duration_s: 10

events:
  - {at_s: 0.5, command: engage}
  - {at_s: 1.5, broker: down}
  - {at_s: 3, broker: up}
  - {at_s: 6.5, command: engage}

expect:
  - {from_s: 5.5, to_s: 6.4, mode: fault, reason: state_timeout}
  - {from_s: 7, mode: auto}
  - {from_s: 8.5, demand_brake_kn: {min: 200}}
