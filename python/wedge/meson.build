package_dir = python.get_install_dir(pure: false) / 'wedge'
python_package = []
foreach name : [
  '__init__.py',
  '_arcs.py',
  '_backend_graph.py',
  '_backend_paths.py',
  '_calls.py',
  '_core.pyi',
  '_files.py',
  '_from_networkx.py',
  '_from_pandas.py',
  '_from_pairs.py',
  '_from_scipy.py',
  '_graph.py',
  '_result.py',
  '_runs.py',
  '_settings.py',
  'networkx_backend.py',
  'py.typed',
  'scanpy.py',
]
  configure_file(input: name, output: name, copy: true, install: for_wheel, install_dir: package_dir)
endforeach

# A wheel carries the libraries that the module cannot start without. Each copy has a name of its own,
# so that it never stands in for another package's. LLVM's OpenMP refuses to be loaded twice.
carried = []
if for_wheel and find_program('patchelf', required: false).found()
  folders = cc.get_id() == 'gcc' ? {'gomp': ''} : {}
  if isal.found()
    folders += {'isal': isal.get_variable(pkgconfig: 'libdir', default_value: '')}
  endif
  foreach name, folder : folders
    carried += custom_target(
      output: f'lib@name@-wedge.so',
      command: ['sh', carry, name, folder, '@OUTPUT@', cc.cmd_array()],
      install: true,
      install_dir: package_dir,
    )
  endforeach
endif

core = shared_module(
  '_core',
  core_sources,
  name_prefix: '',
  name_suffix: 'abi3.so',
  c_args: ['-DPy_LIMITED_API=0x030B0000', '-isystem', python_headers, '-DWEDGE_VERSION="@0@"'.format(meson.project_version())],
  include_directories: root,
  gnu_symbol_visibility: 'hidden',
  link_with: [libwedge] + carried,
  link_args: '-Wl,--exclude-libs,ALL',
  install_rpath: carried.length() > 0 ? '$ORIGIN' : '',
  dependencies: library_deps,
  install: for_wheel,
  install_dir: package_dir,
)

python_package += custom_target(
  output: ['_kernels.py', '_kernels.pyi'],
  input: core,
  command: [python, generate, 'kernels', '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
  install: for_wheel,
  install_dir: package_dir,
)
