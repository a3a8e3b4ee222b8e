# Each end is held up for a second, as on a busy machine.
format: locospeed-bench
format_version: 1
name: Faults when either end pauses, and both talk again afterwards

scenario: level-line.yaml
start_kmh: 30
duration_s: 9

events:
  - {at_s: 0.5, command: engage}
  - {at_s: 1.5, pause_plant: true}
  - {at_s: 2.5, pause_plant: false}
  - {at_s: 3.5, command: engage}
  - {at_s: 5, pause_controller: true}
  - {at_s: 6.5, pause_controller: false}
  - {at_s: 7.7, command: engage}

expect:
  - {from_s: 2.1, to_s: 3.4, mode: fault, reason: state_timeout, demand_kn: {max: 0}}
  - {from_s: 4, to_s: 4.9, mode: auto}
  - {from_s: 6.3, to_s: 7.6, force_kn: {max: 5}}
  - {from_s: 7.1, to_s: 7.6, mode: fault, reason: state_timeout}
  - {from_s: 8.2, mode: auto}
