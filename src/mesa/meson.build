# SPDX-License-Identifier: MIT
# Sources, not a library: Mesa compiles them into libmesa with its own flags and headers. Each folder
# includes only those after it.
glue_dep = declare_dependency(
  sources : files(
    'api/entry_points.cpp',
    'api/hooks.cpp',
    'dlist/loopback.cpp',
    'dlist/read_back.cpp',
    'dlist/record.cpp',
    'dlist/vertex_run.cpp',
    'exec/batcher.cpp',
    'exec/commands.cpp',
    'exec/flush_table.cpp',
    'exec/immediate.cpp',
    'exec/module.cpp',
    'exec/primitive.cpp',
    'exec/stock_buffer.cpp',
    'exec/throttle.cpp',
    'exec/vertex_template.cpp',
    'draw/drawer.cpp',
    'draw/index_plan.cpp',
    'draw/inputs.cpp',
    'draw/key.cpp',
    'draw/materials.cpp',
    'draw/planes.cpp',
    'draw/quads.cpp',
    'debug/options.cpp',
    'debug/report.cpp',
    'debug/stats.cpp',
    'release/release.cpp',
  ),
  compile_args : ['-DHAVE_EVALUATORS', '-DEVALUATORS_VERSION="@0@"'.format(meson.project_version())],
  include_directories : include_directories('api'),
  dependencies : core_dep,
  # Mesa runs the script, since it knows where its source is.
  variables : {'generator' : meson.current_source_dir() / 'generate/generate.py'},
)
