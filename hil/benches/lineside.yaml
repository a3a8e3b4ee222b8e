# The bench publishes the pictures. The second is older than the first, and the third is malformed.
format: locospeed-bench
format_version: 1
name: Obeys the lineside picture, and waits for it after an outage

scenario: level-line.yaml
start_kmh: 30
duration_s: 14

events:
  - {at_s: 0.5, command: engage}
  - {at_s: 1, lineside: {restrictions: [{from_m: 120, to_m: 400, speed_kmh: 10}]}}
  - {at_s: 2, publish: {topic: lineside, payload: '{"seq": 5, "signals": [], "restrictions": []}'}}
  - {at_s: 2.2, publish: {topic: lineside, payload: '{"seq": 9000000, "restrictions": "none"}'}}
  - {at_s: 4.5, broker: down}
  - {at_s: 5.5, broker: up}
  - {at_s: 8.5, command: engage}
  - {at_s: 9.5, lineside: {}}
  - {at_s: 10, command: engage}

expect:
  - {from_s: 3.5, to_s: 4.4, mode: auto, demand_brake_kn: {min: 200}, rejected_messages: 2}
  - {from_s: 8, to_s: 9.9, mode: fault}
  - {from_s: 10.5, mode: auto}
  - {from_s: 13.5, demand_kn: {min: 0}}
