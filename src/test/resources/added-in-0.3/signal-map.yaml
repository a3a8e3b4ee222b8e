format: locospeed-signal-map
format_version: 1
inputs:
  speed: {topic: speed, unit: mph}
  position: {topic: place, unit: mi, max_age_ms: 500}
  force: {topic: effort, unit: klbf}
outputs:
  force: {topic: request, path: effort, unit: "%"}
  train_brake: {topic: request, path: air, unit: "%"}
  intervention: {topic: request, path: intervention}
