format: locospeed-scenario
format_version: 1
train: ../version-1/train-measured.yaml
route: ../version-1/route-table.yaml
to: 0+040
restriction_changes: [{from_m: 20, to_m: 25, limit_kmh: 5, after_s: 1}]
controller: {rate_hz: 5}
supervision: {takeover_s: 10}
