"""evalrun --require"""
import os
import pty
import select
import shlex
import signal
import subprocess
import sys

import pytest


@pytest.fixture
def draw(build):
    """A shell command that makes a context."""
    return shlex.join([str(build / "tests/piglit/evaluators-test"), "--any-driver", "--driver"])


@pytest.fixture
def job(build):
    return lambda script: [build / "evalrun", "--require", "sh", "-c", script]


@pytest.mark.parametrize("script, status", [
    ("{draw}", 0), ("{draw}; exit 7", 7), ("cd /; sh -c \"{draw}\"", 0),
    ("true & {draw} & {draw} & wait", 0), ("env -i {draw}; {draw}", 0),
    ("{draw}; kill -SEGV $$", -signal.SIGSEGV), ("{draw}; kill -KILL $$", -signal.SIGKILL),
])
def test_job_that_used_the_driver_ends_as_the_program(run, job, draw, tmp_path, script, status):
    output = run(*job(script.format(draw=draw)), status=status, TMPDIR=str(tmp_path))
    assert "evalrun:" not in output and not list(tmp_path.iterdir())


@pytest.mark.parametrize("script, end", [
    ("true", "exited with status 0"), ("exit 7", "exited with status 7"),
    ("kill $$", "killed by signal 15"), ("env -i {draw}; true", "exited with status 0"),
    ("{stock} {draw}", "exited with status 0"),
])
def test_job_that_did_not_fails(run, stock, job, draw, tmp_path, script, end):
    script = script.format(draw=draw, stock=shlex.quote(str(stock / "evalrun")))
    output = run(*job(script), status=125, TMPDIR=str(tmp_path))
    assert end in output and "none of its processes made a GL context" in output
    assert not list(tmp_path.iterdir())


def test_jobs_nest(build, run, job, draw):
    run(build / "evalrun", "--require", *job(draw))
    inner = shlex.join(map(str, job("true")))
    run(*job(f"{draw}; {inner}"), status=125)


def test_own_statuses(build, stock, run):
    run(build / "evalrun", "--require", "no-such-program", status=127)
    run(build / "evalrun", "--require", "/dev/null", status=126)
    assert "/none" in run(build / "evalrun", "--require", "true", status=125, TMPDIR="/none")
    assert "stock Mesa" in run(stock / "evalrun", "--require", "true", status=125)


def test_driver_changes_no_file_that_has_content(build, run, draw, tmp_path):
    (tmp_path / "notes").write_text("mine")
    for name in ("notes", "absent"):
        run(build / "evalrun", "sh", "-c", draw, MESA_EVAL_WITNESS=str(tmp_path / name))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize("sent, status", [(signal.SIGTERM, -signal.SIGTERM), (signal.SIGUSR1, 9),
                                          (signal.SIGKILL, -signal.SIGKILL)])
def test_signal_reaches_the_program(job, draw, tmp_path, sent, status):
    script = f"{draw} >/dev/null; trap 'exit 9' USR1; echo ready; while :; do sleep 0.05; done"
    with subprocess.Popen(job(script), stdout=subprocess.PIPE,
                          env=os.environ | {"TMPDIR": str(tmp_path)}) as process:
        assert process.stdout.readline() == b"ready\n"
        process.send_signal(sent)
        assert process.wait(60) == status
        # The pipe ends only when the program has.
        assert select.select([process.stdout], [], [], 60)[0] and not process.stdout.read()


def test_program_starts_with_the_callers_signal_state(build, run):
    show = ["grep", "^Sig[BI]", "/proc/self/status"]
    caller = ["env", "--ignore-signal=CHLD,HUP", "--block-signal=USR2", build / "evalrun"]
    assert run(*caller, "--require", *show, status=125).startswith(run(*caller, *show))


def test_signal_to_every_evalrun_reaches_the_program(job, draw):
    """As `kill $(pidof evalrun)` sends it."""
    with subprocess.Popen(job(f"{draw} >/dev/null; echo ready; exec sleep 600"),
                          stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"ready\n"
        children = subprocess.check_output(["pgrep", "-P", str(process.pid)]).split()
        for number in [*map(int, children), process.pid]:
            if os.readlink(f"/proc/{number}/exe").endswith("/evalrun"):
                os.kill(number, signal.SIGTERM)
        assert process.wait(60) == -signal.SIGTERM


def test_temporary_folder_may_be_full(run, job, draw, tmp_path):
    own_mounts = ["unshare", "--map-root-user", "--mount"]
    if subprocess.run([*own_mounts, "true"]).returncode != 0:
        pytest.skip("this user cannot mount a file system")
    fill = 'mount -t tmpfs -o size=4k none "$TMPDIR" && ! cat /dev/zero >"$TMPDIR/all" && "$@"'
    run(*own_mounts, "sh", "-c", fill, "sh", *job(draw), TMPDIR=str(tmp_path))


@pytest.mark.parametrize("sender", ["terminal", "kill"])
def test_signal_arrives_once(build, sender):
    program = """import signal
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGRTMIN])
print("ready", flush=True)
number = signal.sigwait([signal.SIGINT, signal.SIGRTMIN])
print("again" if signal.sigtimedwait([number], 0.5) else "once", flush=True)"""
    master, terminal = pty.openpty()
    with subprocess.Popen(["setsid", "--ctty", build / "evalrun", "--require", sys.executable, "-c",
                           program], stdin=terminal, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"ready\n"
        if sender == "terminal":
            os.write(master, b"\x03")
        else:
            # Two of these never merge into one.
            os.kill(process.pid, signal.SIGRTMIN)
        assert process.stdout.read() == b"once\n"
    os.close(master)
    os.close(terminal)
