format: locospeed-signal-map
format_version: 1
name: Every key
inputs:
  seq: {topic: "in/{unit}", path: count}
  time: {topic: "in/{unit}", path: ts, unit: ms}
  speed: {topic: "in/{unit}", path: "axles[0].v", unit: km/h, scale: 0.1, sign: -1, offset: 2}
  position: {topic: "in/{unit}/odometer", unit: km, max_age_s: 2}
  force: {topic: "in/{unit}", path: f, unit: kN}
  slip: {topic: "in/{unit}", path: slip}
  traction_available: {topic: "in/{unit}/inhibit", sign: -1}
  driver_override: {topic: "in/{unit}/lever"}
outputs:
  seq: {topic: out, path: seq}
  ack_seq: {topic: out, path: ack}
  mode: {topic: out, path: mode}
  reason: {topic: out, path: why}
  force: {topic: out, path: f, unit: daN, whole: true}
  traction: {topic: out, path: pull, unit: kN}
  dynamic_brake: {topic: out, path: ed, unit: kN}
  direct_brake: {topic: out, path: direct, unit: kN}
  train_brake: {topic: out, path: air, unit: "%"}
  train_brake_request: {topic: out, path: ask, unit: fraction}
  sand: {topic: out, path: sand}
  engaged: {topic: out, path: active}
  valid: {topic: out, path: valid, unit: s}
  reference: {topic: out, path: ref, unit: mph}
