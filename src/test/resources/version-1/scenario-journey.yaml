format: locospeed-scenario
format_version: 1
train: train-measured.yaml
route: route-table.yaml
timetable: {journey: journey.json}
