format: locospeed-scenario
format_version: 1
train: ../version-1/train-measured.yaml
route:
  geometry: line.geojson
  limits: [{from_m: 0, to_m: 800, limit_kmh: 60}]
controller: {positioning: gnss}
supervision: {position_bound_m: 40}
tolerances: {stop_m: 5}
sensors:
  gnss:
    error_m: 1
    correlation_s: 10
    rate_hz: 2
    outages: [{from_m: 200, to_m: 300}]
    multipath: [{from_m: 400, to_m: 450, offset_m: 30}]
