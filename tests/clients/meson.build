executable('nurbs', 'nurbs.cpp', dependencies : headless_dep)
executable('pictures', 'pictures.cpp', dependencies : headless_dep)
executable('lines', 'lines.cpp', dependencies : headless_dep)
executable('list-overruns', 'list_overruns.cpp', dependencies : headless_dep)
executable('never-destroys', 'never_destroys.cpp', dependencies : headless_dep)
executable('glx', 'glx.cpp', dependencies : [dependency('gl'), dependency('x11')])
executable('egl-device', 'egl_device.cpp', dependencies : [dependency('gl'), dependency('egl')])
shared_module('mock-gpu', 'mock_gpu.cpp', dependencies : dependency('libdrm').partial_dependency(compile_args : true))
executable('osmesa', 'osmesa.cpp', link_with : targets['libOSMesa.so.8'], dependencies : [dependency('gl'), program_dep])
if waffle_dep.found()
  executable('window', 'window.cpp', dependencies : [dependency('gl'), waffle_dep])
endif
executable(
  'copy-context',
  'copy_context.cpp',
  link_with : mesa.get_variable('libmesa'),
  # Of that library, only the one function is kept, and only its part for GL_EVAL_BIT runs.
  link_args : ['-Wl,--gc-sections', '-Wl,--unresolved-symbols=ignore-in-object-files', '-no-pie'],
  dependencies : [headless_dep, dependency('dl'), dependency('threads')],
)
