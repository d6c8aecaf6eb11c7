# With -Dfuzz=true these are libFuzzer's programs, which tools/fuzz.sh runs. Otherwise they replay
# the corpus, in the `fuzz` suite.
fuzz_programs = []
foreach name, more : {
  'text': files('graphs.c'),
  'binary': files('graphs.c'),
  'checkpoint': [],
  'filters': filter_sources,
  'results': [],
  'settings': [],
}
  fuzz_programs += executable(
    name,
    [name + '.c', 'fuzz.c', more] + (get_option('fuzz') ? [] : ['replay.c']),
    link_args: ['-Wl,--wrap=exit,--wrap=sysconf,--wrap=mmap64,--wrap=crc32_iscsi']
    + (get_option('fuzz') ? ['-fsanitize=fuzzer'] : []),
    dependencies: harness_dep,
  )
endforeach
