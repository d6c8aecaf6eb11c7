project(
  'wedge',
  'c',
  'cpp',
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

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', language: 'c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wconversion',
    '-Wvla',
    '-Wmissing-prototypes',
    '-Wstrict-prototypes',
    '-Wno-missing-field-initializers',
    '-gdwarf-aranges',
  ),
  language: 'c',
)

root = include_directories('.')
library_deps = [
  dependency('openmp', language: 'c'),
  dependency('threads'),
  dependency('libisal'),
  cc.find_library('m'),
]

# The folders below add to these. A variant is named by its file: triangles/merge.c exports
# wg_triangles_merge.
library_sources = []
variant_symbols = []
isa_sources = {'avx2': [], 'avx512': []}
subdir('common')
subdir('variants')

# Only a level's own files get its flags, so the program starts on any x86-64.
avx2_flags = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
isa_flags = {
  'avx2': avx2_flags,
  'avx512': avx2_flags + [
    '-mavx512f',
    '-mavx512bw',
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
      dependencies: library_deps,
    )
  endforeach
endif

configure_file(
  output: 'variant_list.h',
  configuration: {'WG_EACH_VARIANT(X)': 'X(' + ') X('.join(variant_symbols) + ')'},
)
libwedge = static_library(
  'wedge',
  library_sources,
  link_whole: isa_libraries,
  dependencies: library_deps,
)
wedge_dep = declare_dependency(
  link_with: libwedge,
  include_directories: root,
  dependencies: library_deps,
)
