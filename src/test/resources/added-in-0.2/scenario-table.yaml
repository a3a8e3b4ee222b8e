format: locospeed-scenario
format_version: 1
train: ../version-1/train-measured.yaml
route: two-lines.xlsx
table: {sheets: [Limits], where: [Line=north], encoding: UTF-8}
