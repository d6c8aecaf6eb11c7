# The suites are `unit` (cmocka), `cli` (pytest, on the built program), `fuzz` (the fuzzers' corpus),
# `install` (pytest, on an installed copy), `real` (pytest, on the graphs under WEDGE_DATA) and `python`. A suite
# whose tool or data is missing is reported as skipped. The few tests that take minutes are also in the
# suite `long`, which runs only when it is named.
add_test_setup('usual', exclude_suites: 'long', is_default: true)
subdir('unit')
subdir('fuzz')
subdir('cuda')

test_plugins = example_plugins
foreach name : ['faulty', 'careless', 'future']
  test_plugins += shared_module(name, f'plugins/@name@.c', name_prefix: '', c_args: with_deprecated, dependencies: plugin_dep)
endforeach

test_plugins += shared_module('stages', 'plugins/stages.c', name_prefix: '', dependencies: plugin_dep)
test_plugins += shared_module('in_cpp', 'plugins/in_cpp.cpp', kwargs: cpp_plugin)
test_plugins += shared_module('v1', 'samples/v1/plugin.c', name_prefix: '')
test_plugins += shared_module('a5382cb', 'samples/a5382cb/plugin.c', name_prefix: '', c_args: with_deprecated, dependencies: plugin_dep)

long_tests = ['spark', 'subproject', 'released', 'paths', 'gpu_check', 'paper']
# These start many processes, through code that other tests reach too. The sanitizers leave them out.
driving_tests = ['inputs_on_ranks', 'studies', 'tutorial', 'authors', 'signals', 'machines', 'observed']

pytest = find_program('pytest-3', 'pytest', required: false)
foreach suite, names : {
  'cli': [
    'answers',
    'usage',
    'formats',
    'tables',
    'inputs',
    'rules',
    'documents',
    'corners',
    'outputs',
    'inputs_on_ranks',
    'convert',
    'catalogue',
    'runs',
    'faults',
    'careless',
    'observed',
    'endings',
    'signals',
    'limits',
    'machines',
    'samples',
    'studies',
    'suites',
    'reports',
    'plots',
    'graph_tables',
    'joins',
    'resume',
    'rerun',
    'paper',
    'compare',
    'noise',
    'peers',
    'plugins',
    'authors',
    'parameters',
    'unread',
    'tutorial',
    'scores',
    'centralities',
    'cliffs',
    'pagerank',
    'louvain',
    'partition',
    'ranks',
    'blocked',
    'device',
    'cuda',
    'mapreduce',
    'spark',
  ],
  'fuzz': ['corpus'],
  'install': ['prefix', 'subproject', 'released', 'gpu_check'],
  'real': ['snap', 'files', 'communities', 'paths', 'references'],
}
  foreach name : names
    if not pytest.found()
      test(name, skip[0], args: [skip[1], skip[2], 'pytest is missing'], suite: suite)
      continue
    endif
    test(
      name,
      pytest,
      args: ['-q', '-rs', '-p', 'no:cacheprovider', files(f'@suite@/test_@name@.py')],
      env: {
        'WEDGE_BUILD': meson.project_build_root(),
        'PYTHONDONTWRITEBYTECODE': '1',
        'OMP_WAIT_POLICY': 'passive',
        # The harness, Open MPI and PoCL keep memory until they exit. The unit tests look for leaks.
        'ASAN_OPTIONS': 'detect_leaks=0',
      },
      depends: [harness, wedge_filter, libraries, man_page, components, on_ranks, stand_in] + test_plugins + peer_plugins + fuzz_programs,
      suite: [suite] + (name in long_tests ? ['long'] : []) + (name in driving_tests ? ['driving'] : []),
      priority: name in ['paths', 'spark', 'ranks', 'blocked', 'runs', 'prefix'] ? 1 : 0, # the longest go first
      timeout: 900,
    )
  endforeach
endforeach

foreach name : ['graphs', 'tables', 'steps', 'kernels', 'processes', 'networkx', 'by_priority', 'scanpy', 'manual', 'packaging']
  if not with_python
    test(name, skip[0], args: [skip[1], skip[2], 'this build has no Python package'], suite: 'python')
    continue
  endif
  test(
    name,
    find_program('python/run.sh'),
    args: ['-q', '-rs', '-p', 'no:cacheprovider', files(f'python/test_@name@.py')],
    env: {'WEDGE_BUILD': meson.project_build_root(), 'OMP_WAIT_POLICY': 'passive'},
    depends: [harness] + python_package,
    suite: ['python'] + (name in ['by_priority', 'packaging'] ? ['long'] : []),
    priority: name in ['scanpy', 'packaging'] ? 1 : 0,
    timeout: 900,
  )
endforeach
