# Two small libraries that go beside Mesa's. Any program may load them, so they are never sanitized.
vendor_library = shared_library(
  'GLX_evaluators',
  'vendor.cpp',
  dependencies : dependency('libglvnd'),
  # Linked with the C library, it would ask for a version of it, and stop any program that brings
  # an older one. Without, it takes the functions of whichever the program has.
  link_args : ['-nostdlib', '-Wl,-z,relro,-z,now'],
  cpp_args : ['-fno-exceptions', '-U_FORTIFY_SOURCE', '-U_GLIBCXX_ASSERTIONS'],
  override_options : ['b_sanitize=none', 'b_lundef=false'],
  soversion : '0',
)

no_osmesa = shared_library(
  'OSMesa',
  'no_osmesa.cpp',
  # Programs take their GL functions from libOSMesa too, and would not start without them.
  dependencies : dependency('gl'),
  link_args : ['-Wl,--no-as-needed', '-lGL', '-Wl,--as-needed'],
  override_options : 'b_sanitize=none',
  soversion : '8',
)
