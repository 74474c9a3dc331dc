# Sources, not a library: Mesa compiles them into libmesa with its own flags and headers.
glue_dep = declare_dependency(
  sources : files(
    'clipping.cpp',
    'debug.cpp',
    'draw.cpp',
    'entry_points.cpp',
    'gather.cpp',
    'guard.cpp',
    'immediate.cpp',
    'inputs.cpp',
    'lists.cpp',
    'literal.cpp',
    'maps.cpp',
    'meshes.cpp',
    'module.cpp',
    'records.cpp',
    'release.cpp',
    'report.cpp',
    'route.cpp',
    'stats.cpp',
    'strips.cpp',
    'takeover.cpp',
    'throttle.cpp',
    'vertex_run.cpp',
  ),
  compile_args : '-DEVALUATORS_VERSION="@0@"'.format(meson.project_version()),
  include_directories : core_include,
  link_with : core,
  # Mesa runs the script, since it has the description of the API.
  variables : {'guard_thunks' : meson.current_source_dir() / 'guard_thunks.py'},
)
meson.override_dependency('mesa-evaluators-glue', glue_dep)
