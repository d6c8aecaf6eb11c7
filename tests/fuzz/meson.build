# With -Dfuzz=true these are libFuzzer's programs, which tools/fuzz.sh runs. Otherwise they replay
# the corpus, in the `fuzz` suite.
fuzz_support = static_library(
  'fuzz_support',
  ['fuzz.c', 'graphs.c'] + (get_option('fuzz') ? [] : ['replay.c']),
  dependencies: harness_dep,
)
fuzz_programs = []
foreach name : [
  'text',
  'binary',
  'documents',
  'arrays',
  'truth',
  'checkpoint',
  'filters',
  'results',
  'settings',
]
  fuzz_programs += executable(
    name,
    name + '.c',
    link_whole: fuzz_support,
    link_with: filters,
    link_args: ['-Wl,--wrap=exit,--wrap=sysconf,--wrap=mmap64,--wrap=crc32_iscsi']
    + (get_option('fuzz') ? ['-fsanitize=fuzzer'] : []),
    dependencies: harness_dep,
  )
endforeach
