# SPDX-License-Identifier: MIT
project(
  'mesa-evaluators',
  ['c', 'cpp'],
  version : '0.4.0',
  license : 'MIT',
  meson_version : '>= 1.0.0',
  default_options : [
    'buildtype=release',
    'b_ndebug=if-release',
    'c_std=c11',
    'cpp_std=c++17',
    'warning_level=2',
    'pkgconfig.relocatable=true',
  ],
)

# Every processor is to round as IEEE 754 says, after each operation.
cpp = meson.get_compiler('cpp')
if host_machine.cpu_family() == 'x86' and get_option('sse2')
  # The x87 keeps more digits, until the compiler happens to store a value.
  add_project_arguments('-msse2', '-mfpmath=sse', '-mstackrealign', language : 'cpp')
elif host_machine.cpu_family() == 'arm'
  # NEON flushes denormals here, and Clang vectorizes with it all the same. Highway's headers
  # name a 16-bit float, which GCC has only by the last flag.
  add_project_arguments(
    cpp.get_supported_arguments('-fno-vectorize', '-fno-slp-vectorize', '-mfp16-format=ieee'),
    language : 'cpp',
  )
endif

# With vm.mmap_rnd_bits=32, a position-independent program may land in the sanitizers' own memory.
program_dep = declare_dependency(
  link_args : get_option('b_sanitize') == 'none' ? [] : '-no-pie',
)

doc_dir = get_option('datadir') / 'doc/mesa-evaluators'

# conformance-test needs neither the core nor Highway.
if not get_option('suite_only') or dependency('libhwy', required : false).found()
  public_include = include_directories('include')
  subdir('src/core')
  subdir('src/mesa')

  # Inside a user's Mesa tree (see ci/add-to-mesa), the module is all that is wanted.
  if meson.is_subproject()
    subdir_done()
  endif

  install_headers('include/evaluators/evaluator.h', subdir : 'evaluators')
  example = files('src/examples/bpt_to_obj.cpp')
  install_data(example, 'src/examples/ball.bpt', install_dir : doc_dir / 'examples')
  import('pkgconfig').generate(
    name : 'mesa-evaluators',
    description : 'OpenGL evaluators without a GL context',
    libraries : ['-L${libdir}', '-levaluators'],
    install_dir : get_option('libdir') / 'pkgconfig',
  )
endif

with_driver = get_option('driver') and not get_option('suite_only')
if with_driver or get_option('suite_only')
  private_dir = get_option('libdir') / 'mesa-evaluators'
  data_dir = get_option('datadir') / 'mesa-evaluators'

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

  subdir('src/tools/headless')
endif

if with_driver
  subdir('src/loader')
  subdir('src/driver')
  subdir('src/tools')

  # Defined here so that it lands at the top of the build directory.
  evalrun = executable(
    'evalrun',
    evalrun_sources,
    cpp_args : evalrun_args,
    dependencies : [dependency('dl'), program_dep, vulkan_headers_dep],
    install : true,
  )

  install_data('README.md', 'CHANGELOG.md', install_dir : doc_dir)
  install_subdir('docs', install_dir : doc_dir)
endif

if get_option('suite_only') or (with_driver and not get_option('stock'))
  subdir('tests/piglit')
endif
if get_option('tests').allowed() and not get_option('suite_only')
  subdir('tests')
endif

if get_option('suite_only') or is_variable('evaluators_test')
  subdir('src/tools/evalpiglit')
  # The twin of the installed one, at the top of the build directory.
  evalpiglit = configure_file(
    input : evalpiglit_source,
    output : 'evalpiglit',
    configuration : {
      'MODULES' : meson.current_source_dir() / 'src/tools',
      'PROGRAMS' : 'tests/piglit',
      'PROFILES' : meson.current_source_dir() / 'piglit-profiles',
    },
  )
  foreach name, program : exported_profiles
    custom_target(
      input : 'piglit-profiles' / name + '.txt',
      output : name + '.xml.gz',
      command : [export_command, program, programs_dir],
      kwargs : export_settings,
    )
  endforeach

  if not find_program('piglit', required : false).found()
    message('Skipping the piglit tests: piglit is not installed.')
  elif with_driver
    foreach rasterizer : ['llvmpipe', 'softpipe']
      test(
        'piglit-' + rasterizer,
        evalrun,
        args : ['-r', rasterizer, evalpiglit, '--results', 'results/piglit' / rasterizer],
        depends : [conformance_test, evaluators_test, driver_files],
        is_parallel : false,
        timeout : 1800,
      )
    endforeach
  else
    test('spec', evalpiglit, args : ['spec', '--results', 'results'], depends : conformance_test, timeout : 1800)
  endif
endif
