evalrun_sources = files(
  'evalrun/child.cpp',
  'evalrun/driver.cpp',
  'evalrun/main.cpp',
  'evalrun/rasterizer.cpp',
  'evalrun/require.cpp',
  'evalrun/vulkan_devices.cpp',
)
evalrun_args = [
  '-DBUILT_DRIVER="src/driver"',
  '-DINSTALLED_DRIVER="@0@"'.format(bin_to_prefix / driver_dir),
  '-DDRIVER_LIBRARIES="@0@"'.format('","'.join(library_names)),
  '-DHAS_MODULE=@0@'.format(not get_option('stock')),
  '-DHAS_ZINK=' + has_zink.to_string(),
  '-DHAS_UNSAFE_CACHE=@0@'.format(get_option('stock') and mesa_release.version_compare('>= 26')),
  '-DVERSION_TEXT="@0@ (Mesa @1@@2@)"'.format(
    meson.project_version(),
    mesa_release,
    get_option('stock') ? ', stock evaluators' : '',
  ),
]

# evalrun loads Vulkan only for zink. Mesa brings the headers.
vulkan_headers_dep = declare_dependency(include_directories : mesa.get_variable('inc_include'))

install_man('man/evaldemo.1', 'man/evalrun.1')
executable('evaldemo', 'demo.cpp', dependencies : headless_dep, install : true)
