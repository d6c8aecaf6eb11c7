filter_sources = files('classic.c', 'degrees.c', 'parts.c', 'records.c', 'table.c')
