"""What is in the archive, and programs on it: on this machine, and in two new roots."""
import os
import re
import shutil
import subprocess

import pytest
import yaml
from mesa_source.support import ROOT
from servers import xvfb

NOBODY = "65534"


@pytest.fixture(scope="module")
def binaries(prefix):
    return [path for path in prefix.rglob("*") if path.is_file() and not path.is_symlink()
            and path.read_bytes().startswith(b"\x7fELF")]


def test_it_is_small_and_has_the_manual_and_the_licences(archive, prefix):
    assert archive.stat().st_size < 40e6
    docs = prefix / "share/doc/mesa-evaluators"
    assert (docs / "docs/ci.md").exists() and (prefix / "share/man/man1/evalrun.1").exists()
    parts = re.findall(r"(?m)^==== ([\w-]+)", (docs / "copyright").read_text(errors="replace"))
    assert {"mesa-evaluators", "Mesa", "llvmdev", "libhwy", "libstdcxx", "libglu", "libgl",
            "xorg-libx11", "libxcb", "libdrm", "libpng"} <= set(parts)


def test_nothing_needs_a_newer_glibc(run, binaries):
    versions = re.findall(r"Name: GLIBC_2\.(\d+)", run("readelf", "--version-info", *binaries))
    assert max(map(int, versions)) <= 28


def test_driver_neither_needs_nor_exports_llvm_or_the_cpp_runtime(run, binaries):
    driver = [path for path in binaries if path.parent.name in ("driver", "bin")]
    assert len(driver) > 6
    assert not re.findall(r"libLLVM|libstdc|libgcc", run("readelf", "--dynamic", *driver))
    exported = run("nm", "--dynamic", "--defined-only", *driver)
    assert "OSMesaCreateContext" in exported and not re.search(" (_Z|LLVM|_Unwind|__cxa)", exported)


def test_hosts_libraries_win(build, prefix, run):
    """This machine has glvnd and X, so only private libraries come from the archive."""
    with xvfb() as display:
        output = run(prefix / "bin/evalrun", "env", "LD_DEBUG=libs", build / "tests/clients/glx",
                     **display)
    loaded = re.findall(r"calling init: (\S+)", output)
    assert any(path.endswith("/libxcb-dri3.so.0") for path in loaded)
    assert all("/driver/lib" in path and "/../" not in path or "-evaluators.so" in path
               for path in loaded if path.startswith(str(prefix)))
    assert run(prefix / "bin/evalrun", "printenv", "LD_LIBRARY_PATH", LD_LIBRARY_PATH="") == (
        f"{prefix}/lib/mesa-evaluators/driver\n")


def test_program_brings_its_own_llvm_and_cpp_runtime(prefix, environment, run):
    script = """import ctypes, sys
ctypes.CDLL(sys.argv[1], ctypes.RTLD_GLOBAL).LLVMContextCreate()
gl = ctypes.CDLL("libOSMesa.so.8")
gl.OSMesaCreateContext.restype = ctypes.c_void_p
pixel = ctypes.create_string_buffer(4)
gl.OSMesaMakeCurrent(ctypes.c_void_p(gl.OSMesaCreateContext(0x1908, None)), pixel, 0x1401, 1, 1)
gl.glRecti(-1, -1, 1, 1), gl.glFinish(), print(pixel.raw.hex())"""
    llvm = next(environment.glob("lib/libLLVM.so.*"))
    assert run(prefix / "bin/evalrun", "--require", environment / "bin/python", "-c", script,
               llvm) == "ffffffff\n"


@pytest.mark.parametrize("rasterizer, profiles", [("llvmpipe", ["spec", "evaluators"]),
                                                  ("softpipe", ["spec"]), ("zink", ["spec"])])
def test_profiles(build, prefix, run, tmp_path, rasterizer, profiles):
    run(prefix / "bin/evalrun", "-r", rasterizer, build / "evalpiglit", *profiles, cwd=tmp_path)


@pytest.fixture(scope="module", params=["glibc-2.28", "debian-13"])
def root(request, work, archive, environment, run):
    """It has the archive in /opt, and programs in /programs. Neither has any library of GL."""
    if os.geteuid() or subprocess.run(["unshare", "--mount", "true"]).returncode:
        pytest.skip("a new root needs root, and permission to mount file systems")
    root = work / request.param
    if request.param == "debian-13":
        run(ROOT / "ci/lib/systems/new-debian-13", root)
    else:
        shutil.copytree(environment / "x86_64-conda-linux-gnu/sysroot/lib64", root / "lib64",
                        symlinks=True, ignore=lambda _, names: [
                            name for name in names
                            if not re.match(r"(ld|lib(c|m|dl|rt|pthread))[-.].*so", name)])
    for name in ("opt", "proc", "programs", "tmp"):
        (root / name).mkdir(exist_ok=True)
    (root / "tmp").chmod(0o1777)
    run("tar", "-xf", archive, "-C", root / "opt", "--strip-components=1")

    # They bring libX11, as a host with an X server would.
    private = root / "opt/lib/mesa-evaluators"
    for name, libraries in {"glx": ["-lGL", "-lX11"],
                            "osmesa": [private / "driver/libOSMesa.so.8"]}.items():
        run(environment / "bin/c++", ROOT / f"tests/clients/{name}.cpp", "-static-libstdc++",
            "-static-libgcc", *libraries, "-Wl,--allow-shlib-undefined", "-o",
            root / "programs" / name)
        run("patchelf", "--set-rpath", "/opt/lib/mesa-evaluators/bundled", root / "programs" / name)
    return root


def as_nobody(root, *variables):
    return ["env", "-i", "XDG_CACHE_HOME=/tmp", *variables, shutil.which("unshare"), "--mount",
            "--pid", "--fork", "--mount-proc", f"--root={root}", "--wd=/tmp", "--setuid", NOBODY,
            "--setgid", NOBODY]


@pytest.mark.parametrize("program, end", [("/opt/bin/evaldemo", None),
                                          ("/programs/glx", "1024 pixels\n"),
                                          ("/programs/osmesa", "depth: 4096 pixels\n")])
def test_program_in_a_new_root_without_root(root, run, program, end):
    with xvfb("-ac") as display:
        output = run(*as_nobody(root, f"DISPLAY={display['DISPLAY']}"), "/opt/bin/evalrun",
                     "--require", program)
    assert "llvmpipe" in output and "(evaluators " in output
    assert output.endswith(end) if end else (root / "tmp/demo.png").stat().st_uid == int(NOBODY)


def test_conformance_test_in_a_new_root_without_root(root, run):
    output = run(*as_nobody(root), "/opt/bin/evalrun", "/opt/bin/conformance-test", status=1)
    assert output.endswith(" passed, 1 failed\n") and "under_a_vertex_shader" in output


def test_conformance_test_takes_the_hosts_driver(build, prefix, run):
    output = run(build / "evalrun", prefix / "bin/conformance-test", "--driver")
    assert run(build / "evalrun", build / "tests/piglit/conformance-test", "--driver") == output


def test_cache_key_is_stable(action, run_step):
    keys = {run_step(action["sources"])["key"] for _ in range(2)}
    assert len(keys) == 1 and re.fullmatch(r"mesa-evaluators-X64-[0-9a-f]{32}", *keys)


def test_release_has_both_packages_and_their_checksums(archive, prefix, run, run_step, tmp_path):
    """gh is a stand-in."""
    workflow = yaml.safe_load((ROOT / ".github/workflows/release.yml").read_text())
    (tmp_path / "gh").write_text('#!/bin/sh\necho "$@" >../published\n')
    (tmp_path / "gh").chmod(0o755)
    (tmp_path / "files").mkdir()
    (tmp_path / "files/mesa-evaluators_1_amd64.deb").write_text("package")
    run_step(workflow["jobs"]["release"]["steps"][-1], cwd=tmp_path / "files", ARCHIVE=str(archive),
             GITHUB_REF_NAME="v1", PATH=f"{tmp_path}:{prefix}/bin:/usr/bin")
    assert run("sha256sum", "--check", "SHA256SUMS", cwd=tmp_path / "files").count("OK") == 2
    assert {"v1", "./SHA256SUMS", f"./{archive.name}", "./mesa-evaluators_1_amd64.deb"} <= set(
        (tmp_path / "published").read_text().split())
