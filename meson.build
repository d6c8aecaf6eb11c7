project(
  'wedge',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: [
    'c_std=gnu11',
    'cpp_std=c++17',
    'optimization=3',
    'debug=true', # flame graphs name inlined functions from the debug information
    'warning_level=2',
  ],
)

for_wheel = get_option('wheel')
with_programs = get_option('programs').disable_auto_if(meson.is_subproject() or for_wheel).allowed()
languages = with_programs ? ['c', 'cpp'] : ['c']
add_languages(languages, native: false)
cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', language: 'c')
# Only compat/ and the tests of it turn this off.
add_project_arguments('-DWG_NO_DEPRECATED', language: languages)
with_deprecated = '-UWG_NO_DEPRECATED'
add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wconversion',
    '-Wvla',
    '-Wmissing-prototypes',
    '-Wstrict-prototypes',
    '-Wno-missing-field-initializers',
    '-Wno-enum-float-conversion', # constants are enums
    '-gdwarf-aranges',
    # Otherwise a change anywhere moves loops across cache lines, and their times by up to a tenth.
    '-falign-functions=64',
  ),
  language: 'c',
)

# Valgrind 3.19 gives up on Clang's DWARF 5.
add_project_arguments(cc.get_supported_arguments('-fdebug-default-version=4'), language: languages)

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: languages)
endif

root = include_directories('.', 'include')
mpi = dependency(
  {'auto': ['ompi-c', 'mpich'], 'openmpi': ['ompi-c'], 'mpich': ['mpich']}[get_option('mpi_library')],
  required: get_option('mpi').disable_auto_if(for_wheel),
  include_type: 'system',
)
# CMake's search would bring the system's headers into an environment that has a C library of its own, such as conda's.
opencl = dependency('OpenCL', method: 'pkg-config', required: get_option('opencl'), include_type: 'system')
# nvcc refuses a host compiler that is newer than it knows, so finding it is not enough.
nvcc = find_program('nvcc', '/usr/local/cuda/bin/nvcc', native: true, required: get_option('cuda'))
compile_ptx = find_program('tools/compile_ptx.sh')
with_cuda = nvcc.found() and run_command(
  compile_ptx,
  nvcc,
  '/dev/null',
  meson.current_build_dir() / 'empty.ptx',
  check: get_option('cuda').enabled(),
).returncode() == 0
# The formats that need these load them on first use.
expat = dependency('expat', required: get_option('xml'), include_type: 'system')
jansson = dependency('jansson', required: get_option('json'), include_type: 'system')
cgraph = dependency('libcgraph', required: get_option('dot'), include_type: 'system')
archive = dependency('libarchive', required: not for_wheel, include_type: 'system')
isal = dependency('libisal', required: not for_wheel)
papi = dependency('papi', required: get_option('papi').require(with_programs), include_type: 'system')
libdw = dependency('libdw', required: get_option('libdw').require(with_programs), include_type: 'system')
curl = dependency('libcurl', required: with_programs, include_type: 'system')
nettle = dependency('nettle', required: with_programs, include_type: 'system')

# In a conda environment, iconv.h is that of a library apart from the C library. Any one dependency from there brings it in.
loaded_headers = []
iconv = []
foreach loaded : [expat, jansson, cgraph, opencl, mpi, archive]
  headers = loaded.partial_dependency(compile_args: true, includes: true)
  loaded_headers += headers
  if loaded.found() and not cc.links(
    '#include <iconv.h>\nint main(void) { return iconv_open("", "") != 0; }',
    dependencies: headers,
    name: 'iconv in the C library',
  )
    iconv = [cc.find_library('iconv', dirs: loaded.get_variable(pkgconfig: 'libdir'))]
  endif
endforeach
library_deps = loaded_headers + [
  dependency('openmp', language: 'c'),
  dependency('threads'),
  isal,
  iconv,
  cc.find_library('dl'),
  cc.find_library('m'),
]

# Where each library that is loaded on first use lies, as WG_EXPAT_FILE and so on.
library_files = configuration_data()
open_mpi = not mpi.found() or cc.get_define('OPEN_MPI', prefix: '#include <mpi.h>', dependencies: mpi) != ''
foreach key, library : {
  'EXPAT': ['expat', expat],
  'JANSSON': ['jansson', jansson],
  'CGRAPH': ['cgraph', cgraph],
  'ARCHIVE': ['archive', archive],
  'OPENCL': ['OpenCL', opencl],
  'MPI': [open_mpi ? 'mpi' : 'mpich', mpi],
  'PAPI': ['papi', papi],
  'DW': ['dw', libdw],
  'CURL': ['curl', curl],
  'NETTLE': ['nettle', nettle],
}
  folder = library[1].found() ? library[1].get_variable(pkgconfig: 'libdir', default_value: '') : ''
  path = run_command('tools/soname.sh', library[0], folder, cc.cmd_array(), check: true).stdout().strip()
  library_files.set_quoted(f'WG_@key@_FILE', path)
endforeach

# Debian gives each MPI's launcher a name of its own, beside the one that is the system's choice.
launcher = 'mpirun'
own_launcher = open_mpi ? 'mpirun.openmpi' : 'mpirun.mpich'
if mpi.found() and find_program(own_launcher, required: false).found()
  usual = run_command('sh', '-c', 'mpirun --version', check: false).stdout()
  launcher = usual.contains(open_mpi ? 'Open' : 'HYDRA') ? launcher : own_launcher
endif
library_files.set_quoted('WG_MPI_NAME', open_mpi ? 'Open MPI' : 'MPICH')
library_files.set_quoted('WG_MPI_LAUNCHER', launcher)
configure_file(output: 'library_files.h', configuration: library_files)

# The folders below add to these. A variant is named by its file: triangles/merge.c exports
# wg_triangles_merge.
library_sources = []
kernel_symbols = []
variant_symbols = []
solver_symbols = [] # those of the kernels, without readers, builders and orderings
format_symbols = []
isa_sources = {'avx2': [], 'avx512': []}
subdir('common')
subdir('variants')
subdir('compat')

# Only a level's own files get its flags, so the program starts on any x86-64.
avx2_flags = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
isa_flags = {
  'avx2': avx2_flags,
  'avx512': avx2_flags + [
    '-mavx512f',
    '-mavx512bw',
    '-mavx512cd',
    '-mavx512dq',
    '-mavx512vl',
    '-mavx512vbmi',
    '-mavx512vbmi2',
    '-mavx512vpopcntdq',
  ],
}
isa_libraries = []
if host_machine.cpu_family() == 'x86_64'
  foreach isa, flags : isa_flags
    isa_libraries += static_library(
      'wedge_' + isa,
      isa_sources[isa],
      c_args: flags,
      include_directories: root,
      gnu_symbol_visibility: 'hidden',
      dependencies: library_deps,
    )
  endforeach
endif

configure_file(
  output: 'variant_list.h',
  configuration: {
    'WG_EACH_KERNEL(X)': 'X(' + ') X('.join(kernel_symbols) + ')',
    'WG_EACH_SOLVER(X)': 'X(' + ') X('.join(solver_symbols) + ')',
    'WG_EACH_VARIANT(X)': 'X(' + ') X('.join(variant_symbols) + ')',
  },
)
configure_file(
  output: 'format_config.h',
  configuration: {
    'WG_EACH_FORMAT(X)': 'X(' + ') X('.join(format_symbols) + ')',
    'WG_HAS_ISAL': isal.found().to_int(),
    'WG_HAS_EXPAT': expat.found().to_int(),
    'WG_HAS_JANSSON': jansson.found().to_int(),
    'WG_HAS_CGRAPH': cgraph.found().to_int(),
    'WG_HAS_AGREADLINE': (cgraph.found() and cc.has_function('agreadline', dependencies: cgraph)).to_int(),
  },
)
library_settings = {
  'sources': library_sources,
  'c_args': ['-include', 'compat/writable.h'],
  'link_whole': isa_libraries,
  'include_directories': root,
  'gnu_symbol_visibility': 'hidden',
  'dependencies': library_deps,
}
if for_wheel
  libwedge = static_library('wedge', kwargs: library_settings)
  subdir('python')
  subdir_done()
endif
libraries = both_libraries('wedge', kwargs: library_settings, version: meson.project_version(), install: true)
libwedge = libraries.get_static_lib()
subdir('python')
install_subdir('include', install_dir: get_option('includedir'), strip_directory: true)
import('pkgconfig').generate(
  name: 'wedge',
  description: 'Graph kernels: triangles, communities, PageRank, shortest paths, vertex programs',
  libraries: ['-L${libdir}', '-lwedge'],
  libraries_private: [cc.get_id() == 'clang' ? '-lomp' : '-fopenmp', '-pthread', '-ldl', '-lm'] + (iconv.length() > 0 ? ['-liconv'] : []),
  requires_private: 'libisal',
)

# What a project that has this one as a subproject gets.
wedge_dep = declare_dependency(
  link_with: libwedge,
  include_directories: include_directories('include'),
  dependencies: library_deps,
)
meson.override_dependency('wedge', wedge_dep)
# The project's own programs see the inner headers too.
inner_dep = declare_dependency(include_directories: root, dependencies: wedge_dep)

if not with_programs
  if not meson.is_subproject()
    subdir('tests/unit')
  endif
  subdir_done()
endif

# harness/ has no Meson file: subdir('harness') would make a folder where the program has to be.
harness_sources = files(
  'harness/base/base.c',
  'harness/base/datum.c',
  'harness/base/progress.c',
  'harness/base/strings.c',
  'harness/base/units.c',
  'harness/cli/answer.c',
  'harness/cli/arguments.c',
  'harness/cli/bench.c',
  'harness/cli/convert.c',
  'harness/cli/doctor.c',
  'harness/cli/generate.c',
  'harness/cli/help.c',
  'harness/cli/inspect.c',
  'harness/cli/list.c',
  'harness/cli/new.c',
  'harness/cli/options.c',
  'harness/cli/partition.c',
  'harness/cli/rerun.c',
  'harness/cli/show_answer.c',
  'harness/files/files.c',
  'harness/files/formats.c',
  'harness/files/json.c',
  'harness/files/leftovers.c',
  'harness/files/materials.c',
  'harness/files/nesting.c',
  'harness/files/sha256.c',
  'harness/files/streams.c',
  'harness/files/toml.c',
  'harness/files/toml_tree.cpp',
  'harness/machine/describe.c',
  'harness/machine/environment.c',
  'harness/machine/pinning.c',
  'harness/machine/placement.c',
  'harness/measure/against.c',
  'harness/measure/audit.c',
  'harness/measure/build.c',
  'harness/measure/call.c',
  'harness/measure/counters.c',
  'harness/measure/experiment.c',
  'harness/measure/launched.c',
  'harness/measure/loaded_graph.c',
  'harness/measure/outside.c',
  'harness/measure/papi.c',
  'harness/measure/peer.c',
  'harness/measure/peer_inputs.c',
  'harness/measure/printed.c',
  'harness/measure/probes.c',
  'harness/measure/profiler.c',
  'harness/measure/reference.c',
  'harness/measure/resident.c',
  'harness/measure/resume.c',
  'harness/measure/rounds.c',
  'harness/measure/sampler.c',
  'harness/measure/schedule.c',
  'harness/measure/screening.c',
  'harness/measure/simulate.c',
  'harness/measure/stacks.c',
  'harness/measure/supervisor.c',
  'harness/measure/turns.c',
  'harness/plan/catalogue.c',
  'harness/plan/download.c',
  'harness/plan/parameters.c',
  'harness/plan/peers.c',
  'harness/plan/plugins.c',
  'harness/plan/properties.c',
  'harness/plan/provenance.c',
  'harness/plan/selection.c',
  'harness/plan/source.c',
  'harness/plan/study.c',
  'harness/plan/variants.c',
  'harness/process/crash.c',
  'harness/process/launcher.c',
  'harness/process/observe.c',
  'harness/process/process.c',
  'harness/process/program.c',
  'harness/process/signals.c',
  'harness/process/symbols.c',
  'harness/report/across.c',
  'harness/report/compare.c',
  'harness/report/counter_table.c',
  'harness/report/document.c',
  'harness/report/figure.c',
  'harness/report/figures.c',
  'harness/report/fitting.c',
  'harness/report/flame.c',
  'harness/report/gate.c',
  'harness/report/gnuplot.c',
  'harness/report/history.c',
  'harness/report/latex.c',
  'harness/report/method.c',
  'harness/report/overview.c',
  'harness/report/palette.c',
  'harness/report/peers.c',
  'harness/report/pipeline.c',
  'harness/report/render_benchmark.c',
  'harness/report/render_csv.c',
  'harness/report/render_html.c',
  'harness/report/render_latex.c',
  'harness/report/render_markdown.c',
  'harness/report/render_paper.c',
  'harness/report/render_text.c',
  'harness/report/report.c',
  'harness/report/study.c',
  'harness/report/suite.c',
  'harness/report/supersteps.c',
  'harness/report/sweeps.c',
  'harness/report/tables.c',
  'harness/report/versus.c',
  'harness/results/answers.c',
  'harness/results/change.c',
  'harness/results/folder.c',
  'harness/results/join.c',
  'harness/results/profiles.c',
  'harness/results/quality.c',
  'harness/results/ranking.c',
  'harness/results/results.c',
  'harness/results/sample.c',
  'harness/results/settings.c',
  'harness/results/speedup.c',
  'harness/results/statistics.c',
  'harness/results/student.c',
  'harness/results/verdict.c',
  'harness/results/views.c',
)

embedded = custom_target(
  output: 'embedded.c',
  input: files(
    'datasets.toml',
    'peers/gap.toml',
    'peers/gap_bc.sh',
    'peers/gktc.toml',
    'peers/gpop.toml',
    'peers/gve.sh',
    'peers/gve.toml',
    'peers/igraph.toml',
    'peers/ktruss.toml',
    'peers/leidenalg.toml',
    'peers/networkit.toml',
    'peers/networkx.toml',
    'peers/peer.py',
    'peers/rapids.toml',
    'peers/toggle-tree.toml',
    'peers/toggle_tree.sh',
    'peers/wasp.toml',
    'peers/wedge.sh',
    'peers/wedge.toml',
    'peers/whole-process.toml',
    'plots/chart.gp',
    'plots/flame.js',
    'plots/groups.gp',
    'plots/matrix.gp',
    'plots/ratios.gp',
    'plots/report.css',
    'plots/report.js',
    'plots/style.gp',
    'plots/times.gp',
    'studies/cliffs.toml',
    'studies/combiner.toml',
    'studies/edge-rules.toml',
    'studies/file-cache.toml',
    'studies/gain-loop.toml',
    'studies/gap.toml',
    'studies/graphalytics.toml',
    'studies/networkx.toml',
    'studies/ordering.toml',
    'studies/peers.toml',
    'studies/pipeline.toml',
    'studies/scaling.toml',
    'studies/scheduling.toml',
    'templates/kernel.c.in',
    'templates/variant.c.in',
  ),
  command: [find_program('tools/embed.sh'), meson.current_source_dir(), '@INPUT@'],
  capture: true,
)
commit = vcs_tag(
  input: 'harness/commit.h.in',
  output: 'commit.h',
  command: ['git', 'describe', '--always', '--dirty', '--abbrev=12'],
  fallback: 'unknown',
)
flags = ['-O' + get_option('optimization')] + get_option('c_args')
sanitized = get_option('b_sanitize') != 'none'
config = configuration_data({
  'WEDGE_SANITIZED': sanitized.to_int(),
  'WEDGE_HAS_PAPI': papi.found().to_int(),
  'WEDGE_HAS_LIBDW': libdw.found().to_int(),
})
config.set_quoted('WEDGE_VERSION', meson.project_version())
config.set_quoted('WEDGE_HEADERS', meson.current_source_dir() / 'include')
config.set_quoted('WEDGE_FLAGS', ' '.join(flags))
configure_file(output: 'config.h', configuration: config)

# The partial dependencies are loaded when a command needs them, toml++ is compiled in and the C++ runtime is linked
# statically: each would add a millisecond or more to the start of every command.
harness_deps = [
  inner_dep,
  dependency('hwloc', version: '>=2.0'),
  dependency('jansson', version: '>=2.11'),
  papi.partial_dependency(compile_args: true, includes: true),
  curl.partial_dependency(compile_args: true, includes: true),
  nettle.partial_dependency(compile_args: true, includes: true),
  libdw.partial_dependency(compile_args: true, includes: true),
  cc.find_library('rt'),
]
# Only its headers are used, and not every package of it has a file for pkg-config.
cpp = meson.get_compiler('cpp')
toml = dependency('tomlplusplus', method: 'pkg-config', required: false)
toml_args = ['-isystem', (toml.found() ? toml : archive).get_variable(pkgconfig: 'includedir')]
toml_args = toml_args[1] == '/usr/include' ? [] : toml_args
cpp.has_header('toml++/toml.h', args: toml_args, required: true)
# Fedora keeps the static library in a package of its own.
static_cpp = cpp.links(
  '#include <string>\nint main(int count, char **) { return std::string(count, 0).empty(); }',
  args: '-static-libstdc++',
  name: 'a static C++ library',
)
libharness = static_library(
  'harness_core',
  harness_sources,
  embedded,
  commit,
  cpp_args: toml_args + ['-Os'],
  gnu_symbol_visibility: 'hidden',
  dependencies: harness_deps,
)
harness_dep = declare_dependency(
  link_with: libharness,
  # A plugin in C++ brings a runtime of its own, which must not find parts of this one.
  link_args: static_cpp ? ['-static-libstdc++', '-Wl,--exclude-libs,libstdc++.a'] : [],
  dependencies: harness_deps,
)
# A plugin finds the library's functions in the program.
harness = executable(
  'harness',
  'harness/main.c',
  link_whole: libwedge,
  export_dynamic: true,
  dependencies: harness_dep,
  install: true,
)

subdir('mapreduce')
# The harness looks for both beside itself.
wedge_filter = executable(
  'wedge-filter',
  'mapreduce/main.c',
  link_with: filters,
  dependencies: inner_dep,
  install: true,
)
configure_file(
  input: 'mapreduce/wedge_spark.py',
  output: 'wedge_spark.py',
  copy: true,
  install_dir: get_option('bindir'),
)

install_subdir('studies', install_dir: get_option('datadir') / 'wedge')
install_data(
  'tools/completion.bash',
  rename: 'harness',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
install_data('LICENSE', 'README.md', install_dir: get_option('datadir') / 'doc/wedge')
install_subdir('docs', install_dir: get_option('datadir') / 'doc/wedge')
man_page = []
if meson.can_run_host_binaries()
  man_page = custom_target(
    output: 'harness.1',
    command: [find_program('tools/man_page.sh'), harness],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif

summary(
  {
    'MPI, for the mpi variants': mpi.found(),
    'OpenCL, for the opencl variant': opencl.found(),
    'nvcc, for the cuda variant': with_cuda,
    'PAPI, for hardware counters': papi.found(),
    'libdw, for names in flame graphs': libdw.found(),
    'gnuplot, for plots': find_program('gnuplot', required: false).found(),
    'Expat, for GraphML and GEXF': expat.found(),
    'cgraph, for DOT': cgraph.found(),
  },
  section: 'Optional parts',
  bool_yn: true,
)

if not meson.is_subproject()
  subdir('examples')
  subdir('peers')
  subdir('tests')
  subdir('tools')
endif
