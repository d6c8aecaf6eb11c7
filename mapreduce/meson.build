filters = static_library(
  'filters',
  ['classic.c', 'degrees.c', 'parts.c', 'records.c', 'table.c'],
  dependencies: inner_dep,
)
