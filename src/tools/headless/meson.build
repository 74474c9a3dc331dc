picture_deps = [dependency('gl'), dependency('libpng')]
picture_dep = declare_dependency(
  link_with : static_library('picture', 'gl_strings.cpp', 'image.cpp', dependencies : picture_deps),
  include_directories : include_directories('.'),
  dependencies : [picture_deps, program_dep],
)

glu_dep = dependency('glu', required : with_driver)
if glu_dep.found()
  gl_deps = [dependency('egl'), glu_dep, picture_dep]
  headless_dep = declare_dependency(
    link_with : static_library('headless', 'headless.cpp', 'shapes.cpp', dependencies : gl_deps),
    dependencies : gl_deps,
  )
endif
