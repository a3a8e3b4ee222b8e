format: locospeed-scenario
format_version: 1
train: train-unit.yaml
route:
  km_jumps: [{from_m: 0+500, to_m: 0+300}]
  stops: [{name: A, at_m: 0}, {name: B, at_m: 0+250}, {name: C, at_m: 0+400/2}, {name: D, at_m: 0+800}]
  limits:
    - {from_m: 0, limit_kmh: 50, direction: up}
    - {from_m: 0, limit_kmh: 30, direction: down}
timetable:
  file: timetable.csv
  changes:
    - {stop: B, arrival: "00:00:25", departure: "00:00:45", after_s: 1}
    - {stop: C, skip: true, passing_m: 100}
plant:
  calls: [{stop: B, held_s: 5, load_change_t: 8, told: true}]
