evalpiglit_source = files('launcher.py')
evalpiglit_modules = files(
  '__init__.py',
  'main.py',
  'pictures.py',
  'piglit.py',
  'profiles.py',
  'report.py',
  'suite.py',
  'support.py',
)

install_data(evalpiglit_modules, install_dir : private_dir / 'evalpiglit')
install_man('../man/evalpiglit.1')
install_subdir('../../../piglit-profiles', install_dir : data_dir)
configure_file(
  input : evalpiglit_source,
  output : 'evalpiglit',
  configuration : {
    'MODULES' : bin_to_prefix / private_dir,
    'PROGRAMS' : bin_to_prefix / private_dir,
    'PROFILES' : bin_to_prefix / data_dir / 'piglit-profiles',
  },
  install_dir : get_option('bindir'),
  install_mode : 'rwxr-xr-x',
)

# The profiles for plain `piglit run` name the programs by absolute path. So each is written twice:
# here for the prefix, and by the top meson.build for the build directory.
programs_dir = meson.project_build_root() / 'tests/piglit'
exported_profiles = meson.can_run_host_binaries() ? suite_programs : {}
export_command = [find_program('python3'), '-B', '-m', 'evalpiglit.export', '@INPUT@', '@OUTPUT@']
export_settings = {
  'depend_files' : [evalpiglit_modules, files('export.py')],
  'env' : {'PYTHONPATH' : meson.current_source_dir() / '..', 'ASAN_OPTIONS' : 'detect_leaks=0'},
  'build_by_default' : true,
}
foreach name, program : exported_profiles
  custom_target(
    'installed-' + name,
    input : '../../../piglit-profiles' / name + '.txt',
    output : name + '.xml.gz',
    command : [export_command, program, get_option('prefix') / private_dir],
    install : true,
    install_dir : data_dir / 'piglit-profiles',
    kwargs : export_settings,
  )
endforeach
