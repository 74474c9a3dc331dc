# Optimizing the runner and conformance-test would take longer than it saves.
runner_dep = declare_dependency(
  link_with : static_library(
    'runner',
    'runner/driver.cpp',
    'runner/expected_failures.cpp',
    'runner/names.cpp',
    'runner/pictures.cpp',
    'runner/platform.cpp',
    'runner/process.cpp',
    'runner/report.cpp',
    'runner/runner.cpp',
    dependencies : picture_dep,
    override_options : 'optimization=0',
  ),
  include_directories : include_directories('..'),
  dependencies : picture_dep,
)

conformance_test = executable(
  'conformance-test',
  'spec/errors.cpp',
  'spec/evaluation.cpp',
  'spec/grids.cpp',
  'spec/lists.cpp',
  'spec/main.cpp',
  'spec/maps.cpp',
  'spec/meshes.cpp',
  'spec/normals.cpp',
  'spec/state.cpp',
  'spec/support/calls.cpp',
  'spec/support/checks.cpp',
  'spec/support/nets.cpp',
  'spec/support/observe.cpp',
  'spec/support/pixels.cpp',
  'spec/support/surface.cpp',
  'spec/support/trials.cpp',
  dependencies : [runner_dep, dependency('egl'), dependency('x11')],
  override_options : 'optimization=0',
  install : true,
  install_dir : private_dir,
)
install_symlink(
  'conformance-test',
  pointing_to : bin_to_prefix / private_dir / 'conformance-test',
  install_dir : get_option('bindir'),
)
install_man('../../src/tools/man/conformance-test.1')
suite_programs = {'spec' : conformance_test}

rules_deps = [
  dependency('gtest', method : 'pkg-config', required : get_option('tests')),
  dependency('waffle-1', required : get_option('tests')),
  dependency('threads'),
  get_variable('core_dep', dependency('', required : false)),
  get_variable('headless_dep', dependency('', required : false)),
]
foreach each : rules_deps
  if not each.found()
    message('Skipping evaluators-test: it needs GoogleTest, waffle, Highway and GLU.')
    subdir_done()
  endif
endforeach

evaluators_test = executable(
  'evaluators-test',
  'differential/bracket_steps.cpp',
  'differential/by_vertices.cpp',
  'differential/differential.cpp',
  'differential/evaluator_steps.cpp',
  'differential/lister.cpp',
  'differential/player.cpp',
  'differential/state_steps.cpp',
  'differential/steps.cpp',
  'mesa_faults/crashes.cpp',
  'mesa_faults/fault.cpp',
  'mesa_faults/lists.cpp',
  'mesa_faults/primitives.cpp',
  'mesa_faults/state.cpp',
  'mesa_faults/zink.cpp',
  'rules/batches.cpp',
  'rules/commands.cpp',
  'rules/constants.cpp',
  'rules/culling.cpp',
  'rules/errors.cpp',
  'rules/faults.cpp',
  'rules/invisible.cpp',
  'rules/limits.cpp',
  'rules/list_primitives.cpp',
  'rules/list_read_back.cpp',
  'rules/lists.cpp',
  'rules/main.cpp',
  'rules/memory.cpp',
  'rules/meshes.cpp',
  'rules/no_flush.cpp',
  'rules/no_flush_stage.cpp',
  'rules/numerics.cpp',
  'rules/order.cpp',
  'rules/rules.cpp',
  'rules/state.cpp',
  'rules/threads.cpp',
  'support/capture.cpp',
  'support/context.cpp',
  'support/objects.cpp',
  'support/settings.cpp',
  'support/support.cpp',
  'support/vertex_drawing.cpp',
  '../common/allocations.cpp',
  dependencies : [rules_deps, runner_dep],
  # The driver must find the allocator that the tests wrap.
  export_dynamic : true,
  override_options : 'optimization=1',
  install : true,
  install_dir : private_dir,
)
suite_programs += {'evaluators' : evaluators_test}
