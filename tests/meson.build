gtest_dep = dependency('gtest_main', required : get_option('tests'))
rapidcheck_dep = cpp.find_library('rapidcheck', required : get_option('tests'))
# The tests take GL's tokens from its header, so that they check the core's own.
gl_header_dep = dependency('gl', required : get_option('tests'))
gl_header_dep = gl_header_dep.partial_dependency(compile_args : true, includes : true)
if gtest_dep.found() and rapidcheck_dep.found() and gl_header_dep.found()
  unit_tests = executable(
    'unit-tests',
    'unit/indexer_test.cpp',
    'unit/maps_test.cpp',
    'unit/normals_test.cpp',
    'unit/poles_test.cpp',
    'unit/topology_test.cpp',
    'unit/values_test.cpp',
    'unit/view_test.cpp',
    dependencies : [core_dep, highway_dep, gl_header_dep, gtest_dep, program_dep, rapidcheck_dep],
    # Optimizing them would take longer than it saves.
    override_options : 'optimization=1',
  )
  test('unit', unit_tests, env : ['RC_PARAMS=seed=1'], protocol : 'gtest', timeout : 600)
else
  message('Skipping the unit tests: they need GoogleTest, RapidCheck and GL/gl.h.')
endif

subdir('bench')
if get_option('driver')
  waffle_dep = dependency('waffle-1', required : get_option('tests'))
  subdir('clients')
  subdir('gpu')
  executable('gl4es-bugs', 'gl4es/bugs.cpp', dependencies : [dependency('gl'), dependency('x11'), program_dep])
endif

executable('bpt-to-obj', example, dependencies : [core_dep, gl_header_dep, program_dep])

executable('mesh-hash', 'systems/mesh_hash.cpp', dependencies : core_dep)

# The core needs coverage instrumentation too, so the flag is on the whole build. In other builds
# the target is there only to give clang-tidy its flags.
executable(
  'commands-fuzzer',
  'fuzz/commands_fuzzer.cpp',
  dependencies : [core_dep, program_dep],
  link_args : '-fsanitize=fuzzer',
  build_by_default : '-fsanitize=fuzzer-no-link' in get_option('cpp_args'),
)
