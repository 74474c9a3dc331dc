piglit_suite = executable(
  'evaluators-test',
  'capture.cpp',
  'commands.cpp',
  'differential.cpp',
  'errors.cpp',
  'faults.cpp',
  'limits.cpp',
  'list_primitives.cpp',
  'lists.cpp',
  'main.cpp',
  'memory.cpp',
  'mesa_faults.cpp',
  'meshes.cpp',
  'numerics.cpp',
  'objects.cpp',
  'order.cpp',
  'player.cpp',
  'settings.cpp',
  'state.cpp',
  'state_steps.cpp',
  'steps.cpp',
  'support.cpp',
  'threads.cpp',
  allocations,
  dependencies : [headless_dep, dependency('gtest'), dependency('threads')],
  # The driver must find the allocator that the tests wrap.
  export_dynamic : true,
  override_options : 'optimization=1',
  install : true,
  install_dir : private_dir,
)

install_subdir('../../piglit-profiles', install_dir : data_dir)
configure_file(
  input : evalpiglit_source,
  output : 'evalpiglit',
  configuration : {
    'SUITE' : bin_to_prefix / private_dir / 'evaluators-test',
    'PROFILES' : bin_to_prefix / data_dir / 'piglit-profiles',
  },
  install_dir : get_option('bindir'),
  install_mode : 'rwxr-xr-x',
)
