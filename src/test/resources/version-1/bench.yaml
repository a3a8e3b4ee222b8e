format: locospeed-bench
format_version: 1
name: Every key
scenario: {train: train-measured.yaml, route: route-table.yaml}
clock: virtual
duration_s: 6
start_kmh: 30
events:
  - {at_s: 0.1, delay_ms: 10, loss_percent: 1, link: up, driver_force_kn: 20, restart_tcms: false}
  - {at_s: 0.2, frozen_speed: false, speed_offset_kmh: 0, position_offset_m: 0}
  - {at_s: 0.3, driver_override: false, traction_available: true}
  - {at_s: 0.5, set_speed_kmh: 40, command: engage}
  - {at_s: 1, publish: {topic: state, payload: not JSON, retain: false, pad_to_bytes: 20}}
expect:
  - {from_s: 2, to_s: 5, mode: auto, reason: [engaged], demand_kn: {min: 1, max: 240}, demand_brake_kn: 0}
  - {at_end: true, force_kn: {min: 1}, brake_kn: 0, speed_kmh: {min: 30}, overspeed_kmh: 0}
  - {at_end: true, stop_error_m: {max: 0}, rejected_messages: 1, faults: 0}
