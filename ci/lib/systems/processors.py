"""Other processors: the compilers for each, and the libraries and the emulator that tests need."""
from dataclasses import dataclass
from pathlib import Path

from mesa_source.downloads import apt_options, made_once
from mesa_source.releases import distribution_codename
from mesa_source.support import DOWNLOADS, output_of

PACKAGES = ["libgtest-dev", "librapidcheck-dev", "libhwy-dev", "libhwy1*", "libgl-dev"]


@dataclass(frozen=True)
class Processor:
    debian: str
    triplet: str
    family: str  # as Meson names it
    qemu: tuple[str, ...]
    flags: tuple[str, ...] = ()
    endian: str = "little"

    @property
    def emulator(self) -> list[str]:
        return [*self.qemu, "-L", f"/usr/{self.triplet}"]

    def compiler(self, name: str, language: str) -> list[str]:
        plus = language == "cpp"
        if name == "gcc":
            return [f"{self.triplet}-{'g++' if plus else 'gcc'}", *self.flags]
        return ["clang++" if plus else "clang", f"--target={self.triplet}", *self.flags]

    def libraries(self) -> Path:
        """Unpacks PACKAGES beside the other downloads, and returns their folder of libraries."""
        def unpack(folder: Path) -> Path:
            options = apt_options(f"deb [arch={self.debian}]", distribution_codename(), folder)
            output_of("apt-get", *options, f"-oAPT::Architecture={self.debian}",
                      f"-oAPT::Architectures={self.debian}", "download", *PACKAGES, cwd=folder)
            for package in folder.glob("*.deb"):
                output_of("dpkg-deb", "-x", package, folder / "root")
            return folder / "root"
        unpacked = made_once(DOWNLOADS / f"{distribution_codename()}-{self.debian}", unpack)
        return next(unpacked.glob("usr/lib/*-linux-*"))

    def cross_file(self, compiler: str) -> str:
        libraries = self.libraries()
        return f"""\
[binaries]
c = {["ccache", *self.compiler(compiler, "c")]}
cpp = {["ccache", *self.compiler(compiler, "cpp")]}
ar = '{self.triplet}-ar'
strip = '{self.triplet}-strip'
pkgconfig = 'pkg-config'

[properties]
needs_exe_wrapper = true
pkg_config_libdir = '{libraries}/pkgconfig'

[built-in options]
cpp_link_args = ['-L{libraries}', '-Wl,-rpath,{libraries}']

[host_machine]
system = 'linux'
cpu_family = '{self.family}'
cpu = '{self.family}'
endian = '{self.endian}'
"""


PROCESSORS = {
    "arm64": Processor("arm64", "aarch64-linux-gnu", "aarch64",
                       ("qemu-aarch64", "-cpu", "cortex-a53")),
    "arm64-sve": Processor("arm64", "aarch64-linux-gnu", "aarch64",
                           ("qemu-aarch64", "-cpu", "max,sve-default-vector-length=32"),
                           ("-march=armv8.2-a+sve",)),
    "i686": Processor("i386", "i686-linux-gnu", "x86", ("qemu-i386", "-cpu", "max")),
    "armhf": Processor("armhf", "arm-linux-gnueabihf", "arm", ("qemu-arm",)),
    "armhf-neon": Processor("armhf", "arm-linux-gnueabihf", "arm", ("qemu-arm",),
                            ("-mfpu=neon-vfpv4",)),
    "s390x": Processor("s390x", "s390x-linux-gnu", "s390x", ("qemu-s390x",), endian="big"),
}
