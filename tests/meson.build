# The suites are `unit` (cmocka), `cli` (pytest, on the built program) and `real` (pytest, on the
# graphs under WEDGE_DATA). A suite whose tool or data is missing is reported as skipped.
skip = [find_program('sh'), '-c', 'echo "$0"; exit 77']

gossip = static_library('gossip', 'unit/gossip.c', dependencies: wedge_dep)
on_ranks = executable('on_ranks', 'unit/on_ranks.c', link_with: gossip, dependencies: wedge_dep)

cmocka = dependency('cmocka', required: false)
if cmocka.found()
  test_support = static_library('test_support', 'unit/support.c', dependencies: [wedge_dep, cmocka])
  foreach name : [
    'sort',
    'read',
    'build',
    'order',
    'generate',
    'triangles',
    'clique',
    'louvain',
    'pregel',
    'pinning',
    'counters',
    'statistics',
  ]
    program = executable(
      'test_' + name,
      f'unit/test_@name@.c',
      link_with: [test_support, gossip],
      dependencies: [harness_dep, cmocka],
    )
    # Threads that outnumber the CPUs must sleep at a barrier, not spin.
    test(name, program, suite: 'unit', timeout: 900, env: {'OMP_WAIT_POLICY': 'passive'})
  endforeach
else
  test('unit', skip[0], args: [skip[1], skip[2], 'cmocka is missing'], suite: 'unit')
endif

test_plugins = [example_plugin]
foreach name : ['faulty', 'future']
  test_plugins += shared_module(name, f'plugins/@name@.c', name_prefix: '', dependencies: plugin_dep)
endforeach

pytest = find_program('pytest-3', 'pytest', required: false)
foreach suite, names : {
  'cli': [
    'answers',
    'usage',
    'formats',
    'tables',
    'convert',
    'catalogue',
    'runs',
    'faults',
    'studies',
    'reports',
    'peers',
    'scores',
    'partition',
    'ranks',
  ],
  'real': ['snap', 'files', 'communities', 'paths'],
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
      },
      depends: [harness, components, on_ranks] + test_plugins + peer_plugins,
      suite: suite,
      timeout: 900,
    )
  endforeach
endforeach
