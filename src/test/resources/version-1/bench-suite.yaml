format: locospeed-bench
format_version: 1
name: A suite
include: [bench.yaml]
