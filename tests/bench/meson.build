# CMake would find the system's library from inside a conda environment, whose compiler cannot use it.
benchmark_dep = dependency('benchmark', method : 'pkg-config', required : get_option('tests'))
if benchmark_dep.found() and gl_header_dep.found()
  benchmark(
    'kernels',
    executable(
      'kernels-bench',
      'kernels_bench.cpp',
      dependencies : [core_dep, gl_header_dep, benchmark_dep],
    ),
    timeout : 600,
  )
endif

if get_option('driver')
  executable(
    'gl-bench',
    'cad.cpp',
    'gl_bench.cpp',
    'other_calls.cpp',
    'pots.cpp',
    'random_nets.cpp',
    'random_scene.cpp',
    'scenes.cpp',
    'sheets.cpp',
    'worst_cases.cpp',
    '../common/allocations.cpp',
    dependencies : headless_dep,
    export_dynamic : true,
  )
endif
