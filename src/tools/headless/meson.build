gl_deps = [dependency('egl'), dependency('gl'), dependency('glu'), dependency('libpng')]
headless_dep = declare_dependency(
  link_with : static_library(
    'headless',
    'gl_strings.cpp',
    'headless.cpp',
    'image.cpp',
    'shapes.cpp',
    dependencies : gl_deps,
  ),
  include_directories : include_directories('.'),
  dependencies : [gl_deps, program_dep],
)
