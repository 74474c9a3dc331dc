# The way from the installed programs back to the prefix, which keeps it relocatable.
assert(
  not import('fs').is_absolute(get_option('libdir')) and not import('fs').is_absolute(get_option('bindir')),
  'libdir and bindir must be inside the prefix.',
)
up = []
foreach _ : get_option('bindir').split('/')
  up += '..'
endforeach
bin_to_prefix = '/'.join(up)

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

gl_deps = [dependency('egl'), dependency('gl'), dependency('glu'), dependency('libpng')]
headless_dep = declare_dependency(
  link_with : static_library('headless', 'headless.cpp', 'shapes.cpp', dependencies : gl_deps),
  include_directories : include_directories('.'),
  dependencies : gl_deps,
)

install_man('man/evaldemo.1', 'man/evalrun.1')
evalpiglit_source = files('evalpiglit.py')
executable('evaldemo', 'demo.cpp', dependencies : headless_dep, install : true)
