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

# This stands in for a wrap, which would not notice a changed patch. Reading the patch below makes
# Meson run it again when that changes.
prepared = run_command(
  python,
  files('../../ci/lib/mesa_source.py'),
  '--release=' + get_option('mesa'),
  '--source=' + get_option('mesa_source'),
  check : false,
)
if prepared.returncode() != 0
  error(prepared.stderr().strip())
endif
mesa_release = prepared.stdout().split()[0]
mesa_folder = prepared.stdout().split()[1]
import('fs').read(meson.project_source_root() / 'subprojects/patches/mesa-@0@.patch'.format(mesa_release))

mesa_options = [
  'evaluators=@0@'.format(not get_option('stock')),
  'warning_level=1',
  'vulkan-drivers=',
  'platforms=x11',
  'glx=dri',
  'egl=enabled',
  'gbm=disabled',
  'llvm=enabled',
  'shared-llvm=enabled',
  # Left on auto, these would make the driver depend on whatever is installed.
  'gallium-va=disabled',
  'gallium-vdpau=disabled',
  'gallium-xa=disabled',
  'libunwind=disabled',
  'lmsensors=disabled',
  'valgrind=disabled',
  'zstd=disabled',
]

# Each library's variable in Mesa and the name that it is loaded by, those that others need first.
if mesa_release.version_compare('>= 25')
  mesa_options += ['gallium-drivers=llvmpipe,softpipe', 'glvnd=enabled']
  # Without ES, this release's EGL has no configuration for a program that names no API.
  mesa_options += ['gles1=enabled', 'gles2=enabled']
  libraries = [['libgallium_dri', 'libgallium-@0@.so'.format(mesa_release)]]
else
  mesa_options += ['gallium-drivers=swrast', 'glvnd=true', 'gles1=disabled', 'gles2=disabled']
  libraries = [['libglapi', 'libglapi.so.0'], ['libgallium_dri', 'swrast_dri.so']]
endif
libraries += [['libegl', 'libEGL_mesa.so.0'], ['libgl', 'libGLX_mesa.so.0']]

mesa = subproject(mesa_folder, default_options : mesa_options)
assert(
  mesa.get_variable('with_evaluators') != get_option('stock'),
  'The option "stock" cannot change once a build directory is set up.',
)
gallium_library = mesa.get_variable('libgallium_dri')

driver_files = []
library_names = []
foreach library : libraries
  library_names += library[1]
  driver_files += custom_target(
    input : mesa.get_variable(library[0]),
    output : library[1],
    # A new file, so that running programs keep the one that they have mapped.
    command : ['install', '-m644', '@INPUT@', '@OUTPUT@'],
    build_by_default : true,
    install : true,
    install_dir : private_dir / 'driver',
  )
endforeach

configure_file(input : 'egl_vendor.json', output : '@PLAINNAME@', copy : true, install_dir : private_dir / 'driver')
