format: locospeed-bench
format_version: 1
scenario: ../link/signal-at-400-m.yaml
duration_s: 6
events:
  - {at_s: 0.5, pause_plant: true, pause_controller: true}
  - {at_s: 1, pause_plant: false, pause_controller: false, broker: down}
  - {at_s: 2, broker: up}
  - at_s: 3
    lineside:
      signals: [{position_m: 400, aspect: red}]
      restrictions: [{from_m: 100, to_m: 200, speed_kmh: 30}]
  - {at_s: 4, command: engage}
expect:
  - {from_s: 5, mode: auto}
