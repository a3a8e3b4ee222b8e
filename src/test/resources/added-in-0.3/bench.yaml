format: locospeed-bench
format_version: 1
scenario: ../link/signal-at-400-m.yaml
duration_s: 6
events:
  - {at_s: 0.5, command: engage}
  - {at_s: 1, failure: {part: traction, left_percent: 50}}
  - {at_s: 3, failure: {input: speed, kind: absent, for_s: 1}}
expect:
  - {from_s: 5, reason: state_timeout, warning: none}
