# A synthetic regional service. Every value is assumed.
format: locospeed-scenario
format_version: 1
name: Regional service

train: ../trains/regional-unit.yaml
route: ../routes/branch-line.yaml
timetable: {file: ../timetables/regional.csv}
comfort: {accel_mps2: 0.9, decel_mps2: 0.7, jerk_mps3: 0.6}
