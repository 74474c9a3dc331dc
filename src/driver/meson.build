# Builds Mesa as a subproject, and gathers its libraries in one folder for evalrun.

# Mesa generates code with Mako, which the first python3 on PATH may lack.
found = run_command(
  'sh',
  '-c',
  'for p in python3 /usr/bin/python3; do "$p" -c "import mako" && command -v "$p" && exit; done',
  check : false,
)
if found.returncode() != 0
  error('Mesa needs a Python 3 with the Mako module.')
endif
python = find_program(found.stdout().strip())
meson.override_find_program('python3', python)
# Mesa 26 tries these names first, and stops at one that is on PATH but does not run.
foreach minor : range(10, 17)
  meson.override_find_program('python3.@0@'.format(minor), python)
endforeach

fs = import('fs')

# This stands in for a wrap, which would not notice a changed patch. Reading the patches below makes
# Meson run it again when one changes.
prepared = run_command(
  python,
  '-m',
  'mesa_source',
  '--release=' + get_option('mesa'),
  '--source=' + get_option('mesa_source'),
  '--stock=' + get_option('stock').to_string(),
  '--root=' + meson.project_source_root(),
  env : {'PYTHONPATH' : meson.current_source_dir()},
  check : false,
)
if prepared.returncode() != 0
  error(prepared.stderr().strip())
elif prepared.stderr() != ''
  warning(prepared.stderr().strip())
endif
lines = prepared.stdout().strip().split('\n')
mesa_release = lines[0]
mesa_folder = lines[1]
wayland_protocols = lines[2]
foreach index : range(3, lines.length())
  fs.read(lines[index])
endforeach

has_wayland = true
foreach name, version : {
  'wayland-protocols' : wayland_protocols,
  'wayland-client' : '1.18',
  'wayland-server' : '1.18',
  'wayland-scanner' : '1.15',
  'wayland-egl-backend' : '3',
}
  found = dependency(name, version : '>= ' + version, required : false, allow_fallback : false)
  has_wayland = has_wayland and found.found()
endforeach

# Mesa's options change between releases, so each is looked up.
options_file = meson.project_source_root() / 'subprojects' / mesa_folder / 'meson'
options_file += fs.exists(options_file + '.options') ? '.options' : '_options.txt'
known = ''.join(fs.read(options_file).split())
loads_by_path = known.contains('option(\'dri-search-path\'')

mesa_options = []
foreach name, value : {
  'evaluators' : 'true',
  'vulkan-drivers' : '',
  'gallium-drivers' : known.contains('\'softpipe\'') ? 'llvmpipe,softpipe,zink' : 'swrast,zink',
  'platforms' : has_wayland ? 'x11,wayland' : 'x11',
  'glx' : 'dri',
  'egl' : 'enabled',
  'gbm' : 'disabled',
  'osmesa' : 'true',
  'glvnd' : known.contains('\'glvnd\',type:\'boolean\'') ? 'true' : 'enabled',
  'llvm' : 'enabled',
  'shared-llvm' : 'enabled',
  # dlopen() reads this path as the caller's folder.
  'dri-search-path' : '$ORIGIN',
  # Without ES, a later release's EGL has no configuration for a program that names no API.
  'gles1' : loads_by_path ? 'disabled' : 'enabled',
  'gles2' : loads_by_path ? 'disabled' : 'enabled',
  # Left on auto, these would make the driver depend on whatever is installed.
  'display-info' : 'disabled',
  'gallium-va' : 'disabled',
  'gallium-vdpau' : 'disabled',
  'gallium-xa' : 'disabled',
  'libunwind' : 'disabled',
  'lmsensors' : 'disabled',
  'spirv-tools' : 'disabled',
  'valgrind' : 'disabled',
  'zstd' : 'disabled',
}
  if known.contains('option(\'@0@\','.format(name))
    mesa_options += name + '=' + value
  endif
endforeach
mesa_options += 'warning_level=1'

# Since Meson 1.8, a subproject's own defaults for these win over what its parent was given.
if meson.version().version_compare('>= 1.8')
  foreach name : ['buildtype', 'optimization', 'debug', 'b_ndebug']
    mesa_options += '@0@=@1@'.format(name, get_option(name))
  endforeach
endif

meson.override_dependency(
  'mesa-evaluators-glue',
  declare_dependency(
    dependencies : glue_dep,
    sources : files('witness.cpp'),
    compile_args : '-DEVALUATORS_HAS_LAUNCHER',
    variables : {'generator' : glue_dep.get_variable(internal : 'generator')},
  ),
)

subproject('new-trees')
mesa = subproject(mesa_folder, default_options : mesa_options)
has_zink = mesa.get_variable('with_gallium_zink')
has_wayland = mesa.get_variable('with_platform_wayland')
has_osmesa = mesa.get_variable('with_osmesa', false)
summary({'zink' : has_zink, 'Wayland' : has_wayland, 'OSMesa' : has_osmesa}, bool_yn : true)

# Each library, under the name that it is loaded by.
gallium = mesa.get_variable('libgallium_dri')
has_dri_drivers = gallium.name() == 'gallium_dri'
targets = {}
glapi = mesa.get_variable('libglapi', gallium)
if glapi.name() == 'glapi' and not glapi.full_path().endswith('.a')
  targets += {'libglapi.so.0' : glapi}
endif
targets += {
  (has_dri_drivers ? 'swrast_dri.so' : fs.name(gallium.full_path())) : gallium,
  'libEGL_mesa.so.0' : mesa.get_variable('libegl'),
  'libGLX_mesa.so.0' : mesa.get_variable('libgl'),
  'libOSMesa.so.8' : has_osmesa ? mesa.get_variable('libosmesa') : no_osmesa,
}
targets += loader_targets

# The other names that programs load them by.
links = loader_links + {'libOSMesa.so' : 'libOSMesa.so.8', 'libOSMesa.so.6' : 'libOSMesa.so.8'}
if has_zink and has_dri_drivers
  links += {'zink_dri.so' : 'swrast_dri.so'}
endif

driver_dir = private_dir / 'driver'
copy_library = [find_program('copy_library.sh'), find_program('patchelf')]
driver_files = []
foreach name, target : targets
  driver_files += custom_target(
    input : target,
    output : name,
    command : [copy_library, '@INPUT@', '@OUTPUT@'],
    build_by_default : true,
    install : true,
    install_dir : driver_dir,
    install_mode : 'rw-r--r--',
  )
endforeach

foreach name, target : links
  driver_files += custom_target(
    output : name,
    command : ['ln', '-sf', target, '@OUTPUT@'],
    build_by_default : true,
  )
  install_symlink(name, pointing_to : target, install_dir : driver_dir)
endforeach
library_names = targets.keys() + links.keys()

configure_file(input : 'egl_vendor.json', output : '@PLAINNAME@', copy : true, install_dir : driver_dir)
