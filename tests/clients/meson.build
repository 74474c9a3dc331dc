executable('nurbs', 'nurbs.cpp', dependencies : headless_dep)
executable('fault-picture', 'fault_picture.cpp', dependencies : headless_dep)
executable('list-overruns', 'list_overruns.cpp', dependencies : headless_dep)
executable('never-destroys', 'never_destroys.cpp', dependencies : headless_dep)
executable('glx', 'glx.cpp', dependencies : [dependency('gl'), dependency('x11')])
executable(
  'copy-context',
  'copy_context.cpp',
  link_with : mesa.get_variable('libmesa'),
  # Of that library, only the one function is kept, and only its part for GL_EVAL_BIT runs.
  link_args : ['-Wl,--gc-sections', '-Wl,--unresolved-symbols=ignore-in-object-files', '-no-pie'],
  dependencies : [headless_dep, dependency('dl'), dependency('threads')],
)
