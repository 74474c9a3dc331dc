"""The one series of patches for all releases of Mesa. docs/porting.md describes it."""
import os
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .releases import RELEASES, Branch, Release, branch_of
from .support import SUBPROJECTS, Failure

PATCHES = SUBPROJECTS / "patches"

AUTHOR = "mesa-evaluators <noreply@mesa-evaluators.invalid>"

# The folders, in their order.
KINDS = ("fixes", "optional", "hooks")
KINDS_FOR_USERS = ("fixes", "hooks")

# Paths that Mesa has changed. A patch may have either.
MOVED = [("meson.options", "meson_options.txt"), ("src/mesa/glapi/glapi/", "src/mapi/glapi/")]


def files_changed_in(diff: str) -> list[str]:
    return re.findall(r"(?m)^\+\+\+ b/(\S+)", diff)


def other_names(name: str) -> list[str]:
    return [name.replace(one, other) for pair in MOVED for one, other in (pair, pair[::-1])
            if name.startswith(one)]


@dataclass(frozen=True)
class Patch:
    path: Path

    @property
    def kind(self) -> str:
        return self.path.parent.name

    @property
    def message(self) -> str:
        return self.path.read_text().partition("\n---\n")[0].partition("Subject: ")[2]

    @property
    def diff(self) -> str:
        return self.path.read_text().partition("\n---\n")[2]

    @property
    def files(self) -> set[str]:
        return {each for name in files_changed_in(self.diff) for each in (name, *other_names(name))}

    def diff_for(self, tree: Path) -> bytes:
        diff = self.diff
        for name in files_changed_in(diff):
            for other in other_names(name) if not (tree / name).exists() else ():
                diff = diff.replace(f"/{name}", f"/{other}")
        return diff.encode()

    def bound(self, tag: str) -> Branch | None:
        match = re.search(rf"(?m)^{tag}: (\S+)", self.message)
        return branch_of(match[1]) if match else None

    def concerns(self, release: Release) -> bool:
        after, before = self.bound("After"), self.bound("Before")
        return (not after or release.branch > after) and (not before or release.branch < before)

    def must_apply(self, release: Release) -> bool:
        """Between a bound and the nearest tested release, the bug may have come or gone."""
        known = [each.branch for each in RELEASES if self.concerns(each)] or [release.branch]
        return bool(release.suite) or self.kind == "hooks" or not (
            self.kind == "optional" or (self.bound("After") and release.branch < known[0])
            or (self.bound("Before") and release.branch > known[-1]))


def all_patches(*kinds: str) -> list[Patch]:
    return [Patch(path) for kind in kinds or KINDS
            for path in sorted(PATCHES.glob(f"{kind}/*.patch"))]


def series(release: Release, *kinds: str) -> list[Patch]:
    return [patch for patch in all_patches(*kinds) if patch.concerns(release)]


def git_apply(tree: Path, diff: bytes, *flags: str) -> str:
    """Applies all of the diff and returns "", or none of it and returns git's complaint.

    One line of context must match on each side, where more do not. git is kept from any repository
    around the tree, and from the user's settings.
    """
    done = subprocess.run(["git", "apply", "-C1", "--whitespace=nowarn", *flags], input=diff,
                          cwd=tree, capture_output=True, env={
                              "PATH": os.environ["PATH"], "GIT_DIR": os.devnull,
                              "GIT_CONFIG_NOSYSTEM": "1"})
    return "" if done.returncode == 0 else done.stderr.decode(errors="replace").strip() or "failed"


def is_in(tree: Path, patch: Patch) -> bool:
    return not git_apply(tree, patch.diff_for(tree), "--reverse", "--check")


def functions_changed_in(diff: str) -> set[str]:
    """The starts of their names, since some have grown."""
    found, name = set(), ""
    for line in diff.splitlines():
        if match := re.match(r"(?:@@ .* @@ |[ +])(?:[a-z]+ \*?)*(\w{1,18})\w*\(", line):
            name = match[1]
        elif line.startswith("@@"):
            name = ""
        elif re.match(r"[+-] +\S", line):
            found.add(name)
    return found


def apply_patch(patch: Patch, tree: Path) -> str:
    """Returns why it does not apply, or "". One line of context can match in another function, so
    that counts as a failure too.
    """
    diff = patch.diff_for(tree)
    before = {tree / name: (tree / name).read_bytes() for name in patch.files
              if (tree / name).is_file()}
    if complaint := git_apply(tree, diff):
        reasons = re.findall(r"(?m)^error: (?!.*does not apply$)(.*)", complaint)
        return "; ".join(reasons).replace("patch failed:", "the hunk at") or complaint

    made = b"".join(subprocess.run(["diff", "--unified", "--show-c-function", "-", path],
                                   input=old, stdout=subprocess.PIPE).stdout
                    for path, old in before.items()).decode(errors="replace")
    if missed := functions_changed_in(patch.diff) - functions_changed_in(made):
        for path, old in before.items():
            path.write_bytes(old)
        return f"the hunk in {', '.join(sorted(missed))}... matches only in another function"
    return ""


def apply_each(patches: list[Patch], tree: Path, release: Release) -> Iterator[Patch]:
    """Yields each patch once it is applied. The tree is a copy, since a failure leaves those."""
    failures = []
    for patch in patches:
        name = f"{patch.kind}/{patch.path.name}"
        if is_in(tree, patch):
            print(f"note: skipping {name}, which this Mesa already has", flush=True)
        elif not (reason := apply_patch(patch, tree)):
            yield patch
        elif patch.must_apply(release):
            failures.append(f"{name}: {reason}")
        else:
            print(f"note: skipping {name}, which does not apply to this Mesa", flush=True)
    if failures:
        raise Failure("\n  ".join([f"nothing was changed, because these patches do not apply to "
                                   f"Mesa {release.version}. docs/porting.md says what to do.",
                                   *failures]))
