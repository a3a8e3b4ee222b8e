# A freight train under ETCS, on the synthetic valley line. Its brake percentage is assumed, and the national values are the defaults.
format: locospeed-scenario
format_version: 1
name: A freight train under ETCS

train: ../trains/e5000.yaml
route: ../routes/valley-line.yaml
etcs: {position: freight_g, lambda_pct: 70}
