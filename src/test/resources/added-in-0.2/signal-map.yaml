format: locospeed-signal-map
format_version: 1
inputs:
  speed: {topic: drive, path: v, unit: km/h}
  position: {topic: drive, path: s, unit: m}
  latitude: {topic: gnss, path: lat, unit: deg}
  longitude: {topic: gnss, path: lon, unit: deg}
  gnss_accuracy: {topic: gnss, path: error, unit: m}
outputs:
  force: {topic: request, unit: kN}
