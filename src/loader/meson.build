# Small libraries that go beside Mesa's. Any program may load them, so they are never sanitized.

# evalrun preloads this one. Linked with the C library, it would ask for a version of it, and stop
# any program that brings an older one. Without, it takes the functions of whichever the program has.
preload_args = ['-fno-exceptions', '-fno-stack-protector', '-fvisibility-inlines-hidden', '-O2']
preload_link_args = ['-nostdlib', '-Wl,-z,relro,-z,now']
preload_options = ['b_sanitize=none', 'b_lundef=false']
loader_targets = {
  'libevalrun.so' : shared_library(
    'evalrun',
    'guard.cpp',
    'linked_osmesa.cpp',
    'redirect.cpp',
    cpp_args : [preload_args, '-DIS_32_BIT_TWIN=false'],
    link_args : preload_link_args,
    override_options : preload_options,
  ),
}
loader_links = {'libEGL_evaluators.so.0' : 'libEGL_mesa.so.0'}

# The dynamic linker replaces $PLATFORM in LD_PRELOAD with one of these names.
if host_machine.cpu_family() == 'x86_64'
  loader_targets += {
    'libevalrun-i686.so' : shared_library(
      'evalrun-i686',
      'guard.cpp',
      cpp_args : [preload_args, '-m32', '-DIS_32_BIT_TWIN=true'],
      link_args : [preload_link_args, '-m32'],
      override_options : preload_options,
    ),
  }
  loader_links += {'libevalrun-i586.so' : 'libevalrun-i686.so'}
  # The last two are what a shell and make leave of it, if they expand the value again.
  foreach name : ['x86_64', 'haswell', 'xeon_phi', '', 'LATFORM']
    loader_links += {'libevalrun-@0@.so'.format(name) : 'libevalrun.so'}
  endforeach
endif

no_osmesa = shared_library(
  'OSMesa',
  'no_osmesa.cpp',
  # Programs take their GL functions from libOSMesa too, and would not start without them.
  dependencies : dependency('gl'),
  link_args : ['-Wl,--no-as-needed', '-lGL', '-Wl,--as-needed'],
  override_options : 'b_sanitize=none',
  soversion : '8',
)
