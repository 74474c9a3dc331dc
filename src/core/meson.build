# Only Highway's headers are used: see supported_kernels().
highway_dep = dependency('libhwy', version : '>= 1.0.3')

core = static_library(
  'evaluators',
  'basis.cpp',
  'careful_normal.cpp',
  'channel.cpp',
  'error.cpp',
  'evaluator.cpp',
  'kernels.cpp',
  'map.cpp',
  'tiles.cpp',
  cpp_args : [
    # A fused multiply-add rounds differently, and only some instruction sets have one.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-exceptions',
    '-fno-rtti',
  ],
  include_directories : public_include,
  dependencies : highway_dep.partial_dependency(compile_args : true, includes : true),
  gnu_symbol_visibility : 'hidden',
  pic : true,
  install : not meson.is_subproject(),
)

core_dep = declare_dependency(
  link_with : core,
  include_directories : [public_include, include_directories('.')],
)
