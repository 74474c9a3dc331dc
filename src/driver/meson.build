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
endif
lines = prepared.stdout().strip().split('\n')
mesa_release = lines[0]
mesa_folder = lines[1]
wayland_protocols = lines[2]
foreach index : range(3, lines.length())
  import('fs').read(lines[index])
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

mesa_options = get_option('stock') ? [] : ['evaluators=true']
mesa_options += [
  'warning_level=1',
  'vulkan-drivers=',
  has_wayland ? 'platforms=x11,wayland' : 'platforms=x11',
  'glx=dri',
  'egl=enabled',
  'gbm=disabled',
  'llvm=enabled',
  'shared-llvm=enabled',
  # Left on auto, these would make the driver depend on whatever is installed.
  'gallium-va=disabled',
  'libunwind=disabled',
  'lmsensors=disabled',
  'valgrind=disabled',
  'zstd=disabled',
]
if mesa_release.version_compare('< 26')
  mesa_options += ['gallium-vdpau=disabled', 'gallium-xa=disabled']
else
  mesa_options += ['display-info=disabled', 'spirv-tools=disabled']
endif

# Since Meson 1.8, a subproject's own defaults for these win over what its parent was given.
if meson.version().version_compare('>= 1.8')
  foreach name : ['buildtype', 'optimization', 'debug', 'b_ndebug']
    mesa_options += '@0@=@1@'.format(name, get_option(name))
  endforeach
endif

# Each library's variable in Mesa and the name that it is loaded by.
if mesa_release.version_compare('>= 25')
  mesa_options += ['gallium-drivers=llvmpipe,softpipe,zink', 'glvnd=enabled']
  # Without ES, this release's EGL has no configuration for a program that names no API.
  mesa_options += ['gles1=enabled', 'gles2=enabled']
  libraries = [['libgallium_dri', 'libgallium-@0@.so'.format(mesa_release)]]
else
  mesa_options += ['gallium-drivers=swrast,zink', 'glvnd=true', 'gles1=disabled', 'gles2=disabled']
  # This release loads its driver by a path. dlopen() reads this one as the caller's folder.
  mesa_options += 'dri-search-path=$ORIGIN'
  libraries = [['libglapi', 'libglapi.so.0'], ['libgallium_dri', 'swrast_dri.so']]
endif
libraries += [['libegl', 'libEGL_mesa.so.0'], ['libgl', 'libGLX_mesa.so.0']]

has_osmesa = mesa_release.version_compare('< 25.1')
if has_osmesa
  mesa_options += 'osmesa=true'
endif

subproject('new-trees')
mesa = subproject(mesa_folder, default_options : mesa_options)
# A build directory keeps the options that it was first set up with.
has_zink = mesa.get_variable('with_gallium_zink')
has_wayland = mesa.get_variable('with_platform_wayland')
has_osmesa = mesa.get_variable('with_osmesa', false)
summary({'zink' : has_zink, 'Wayland' : has_wayland, 'OSMesa' : has_osmesa}, bool_yn : true)

targets = {}
foreach library : libraries
  targets += {library[1] : mesa.get_variable(library[0])}
endforeach
targets += {
  'libOSMesa.so.8' : has_osmesa ? mesa.get_variable('libosmesa') : no_osmesa,
  'libGLX_evaluators.so.0' : vendor_library,
}

# The other names that programs load them by.
links = {'libOSMesa.so' : 'libOSMesa.so.8', 'libOSMesa.so.6' : 'libOSMesa.so.8'}
if has_zink and mesa_release.version_compare('< 25')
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
  # install_symlink() would refuse to replace the file that release 0.1.0 installed as zink_dri.so.
  meson.add_install_script(
    find_program('sh'), '-c', 'ln -sf "$0" "$MESON_INSTALL_DESTDIR_PREFIX/$1"', target, driver_dir / name,
  )
endforeach
library_names = targets.keys() + links.keys()

configure_file(input : 'egl_vendor.json', output : '@PLAINNAME@', copy : true, install_dir : driver_dir)
