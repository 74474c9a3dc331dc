# All that builds the driver on x86-64, from conda-forge. docs/building.md shows its use.
name: mesa-evaluators
channels: [conda-forge, nodefaults]
dependencies:
  # The oldest C library that the result runs on.
  - sysroot_linux-64 =2.28
  - gcc =14.3.0
  - gxx =14.3.0
  - conda-gcc-specs =14.3.0
  - binutils =2.44
  - llvmdev =19.1.7
  - meson =1.9.1
  - ninja =1.13
  - pkg-config =0.29.2
  - patchelf =0.17.2
  - python =3.12
  - mako =1.3
  - pyyaml =6.0
  - packaging =25.0
  - bison =3.8.2
  - flex =2.6.4
  - git =2
  - diffutils =3
  - tar =1
  - xz =5.8
  - libhwy =1.2.0
  - libglvnd-devel =1.7.0
  - libgl-devel =1.7.0
  - libegl-devel =1.7.0
  - libopengl-devel =1.7.0
  - libglu =9.0.3
  - libpng =1.6
  - libdrm =2.4.125
  - expat =2.7
  - zlib =1.3
  - zstd =1.5.7
  - libxml2-devel =2
  - libxcb =1.17.0
  - xorg-xorgproto =2024.1
  - xorg-libx11 =1.8
  - xorg-libxext =1.3
  - xorg-libxfixes =6.0
  - xorg-libxrandr =1.5
  - xorg-libxshmfence =1.3
  - xorg-libxxf86vm =1.1
