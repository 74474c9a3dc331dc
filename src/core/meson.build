# SPDX-License-Identifier: MIT
# Only Highway's headers are used: see supported_kernels().
highway_dep = dependency('libhwy', version : '>= 1.0.3')

core_include = [public_include, include_directories('.')]

core = static_library(
  'evaluators',
  'evaluation/basis.cpp',
  'evaluation/careful_normal.cpp',
  'evaluation/channel.cpp',
  'evaluation/error.cpp',
  'evaluation/evaluator.cpp',
  'evaluation/kernels.cpp',
  'evaluation/map.cpp',
  'evaluation/pole.cpp',
  'evaluation/precise_tangents.cpp',
  'evaluation/rounding.cpp',
  'evaluation/view.cpp',
  'tessellation/draw_call.cpp',
  'tessellation/indexer.cpp',
  'tessellation/point_queue.cpp',
  'tessellation/tiles.cpp',
  cpp_args : [
    # A fused multiply-add rounds differently, and only some instruction sets have one.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-exceptions',
    '-fno-rtti',
  ],
  include_directories : core_include,
  dependencies : highway_dep.partial_dependency(compile_args : true, includes : true),
  gnu_symbol_visibility : 'hidden',
  pic : true,
  install : not meson.is_subproject(),
)

core_dep = declare_dependency(link_with : core, include_directories : core_include)
