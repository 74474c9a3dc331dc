# Sources, not a library: Mesa compiles them into libmesa with its own flags and headers.
glue_dep = declare_dependency(
  sources : files(
    'draw.cpp',
    'entry_points.cpp',
    'immediate.cpp',
    'lists.cpp',
    'maps.cpp',
    'meshes.cpp',
    'module.cpp',
    'release.cpp',
    'route.cpp',
    'stats.cpp',
  ),
  compile_args : '-DEVALUATORS_VERSION="@0@"'.format(meson.project_version()),
  include_directories : public_include,
  link_with : core,
)
meson.override_dependency('mesa-evaluators-glue', glue_dep)
