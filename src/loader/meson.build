# Two small libraries that go beside Mesa's. Any program may load them, so they are never sanitized.
vendor_library = shared_library(
  'GLX_evaluators',
  'vendor.cpp',
  dependencies : [dependency('dl'), dependency('libglvnd')],
  override_options : 'b_sanitize=none',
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
