# The package is laid out in this folder of the build, where the tests import it. Only a wheel's build
# installs it.
with_python = false
wanted = get_option('python').disable_auto_if(
  meson.is_subproject() or meson.is_cross_build() or get_option('b_sanitize') != 'none',
)
python = import('python').find_installation(required: for_wheel ? true : wanted)
if not python.found()
  subdir_done()
endif
python_headers = python.get_path('include')
if python.language_version().version_compare('<3.11') or not import('fs').exists(python_headers / 'Python.h')
  assert(not for_wheel and not wanted.enabled(), 'The package needs Python 3.11 or later, with its headers (python3-dev).')
  subdir_done()
endif
with_python = true

# For tools/install_python.sh.
configure_file(output: 'interpreter', command: ['echo', python.full_path()], capture: true)

core_sources = files(
  'core/arrays.c',
  'core/calls.c',
  'core/depth_first.c',
  'core/describe.c',
  'core/module.c',
  'core/networkx.c',
  'core/read.c',
  'core/save.c',
  'core/solve.c',
)
generate = files('generate.py')
subdir('wedge')

configure_file(
  input: '_wedge_dispatch.py',
  output: '_wedge_dispatch.py',
  copy: true,
  install: for_wheel,
  install_dir: python.get_install_dir(pure: false),
)
python_package += custom_target(
  output: '_wedge_backend_info.py',
  input: '_wedge_dispatch.py',
  command: [python, generate, 'backend-info', '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
  install: for_wheel,
  install_dir: python.get_install_dir(pure: false),
)
