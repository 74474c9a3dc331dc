# It works from Mesa 26 on. Before that, the target is there only to give clang-tidy its flags.
has_caps_struct = mesa_release.version_compare('>= 26')
shared_module(
  'changed-caps',
  'changed_caps.cpp',
  cpp_args : [
    mesa.get_variable('pre_args'),
    '-DDRIVER_LIBRARY="@0@"'.format(library_names[0]),
    '-DHAS_CAPS_STRUCT=@0@'.format(has_caps_struct.to_int()),
  ],
  dependencies : [
    dependency('dl'),
    declare_dependency(
      include_directories : [
        mesa.get_variable('inc_include'),
        mesa.get_variable('inc_src'),
        mesa.get_variable('inc_gallium'),
      ],
      dependencies : mesa.get_variable('idep_mesautil').partial_dependency(includes : true, sources : true),
    ).as_system(),
  ],
  build_by_default : has_caps_struct,
)
