"""Users' own profiles, as people type them and as earlier releases shipped them."""
from pathlib import Path

import pytest
from evalpiglit.piglit import upstream_tests
from evalpiglit.profiles import Listed, read_listed, select
from evalpiglit.suite import CONFORMANCE, EVALUATORS, subtests_of, tests_of as listed_by
from evalpiglit.support import Failure

KNOWN = dict.fromkeys(["a@lines", "a@line loop", "a@points", "b@points"], [])
PROFILE = "# für José\n^a@lines$\n\n^b@\n"
LISTED = "[trop coûteux]\nwhere = ^llvmpipe\nresult = crash\ntests =\n  a@lines\n  a@line loop\n"

AS_TYPED = {
    "plain": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "trailing spaces": lambda text: text.replace("\n", " \t\n").encode(),
    "lines of spaces": lambda text: text.replace("\n", "\n   \n").encode(),
    "indented": lambda text: ("  " + text.replace("\n", "\n  ")).encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}


@pytest.fixture
def file(tmp_path):
    def file(contents):
        (tmp_path / "own").write_bytes(contents)
        return tmp_path / "own"
    return file


@pytest.mark.parametrize("form", AS_TYPED)
def test_as_people_type_them(file, form):
    assert list(select(file(AS_TYPED[form](PROFILE)), KNOWN)) == ["a@lines", "b@points"]
    listed = file(AS_TYPED[form](LISTED))
    assert read_listed(listed, "llvmpipe", set()) == dict.fromkeys(
        ["a@lines", "a@line loop"], Listed(["crash"], "trop coûteux"))
    assert read_listed(listed, "softpipe", set()) == {}


@pytest.mark.parametrize("value, results", [("Fail", ["fail"]), ("", ["fail"]),
                                            ("FAIL, crash # bug 12", ["fail", "crash"])])
def test_results_as_people_type_them(file, value, results):
    listed = file(f"[why]\nresult = {value}\ntests = a@lines\n".encode())
    assert read_listed(listed, "", set()) == {"a@lines": Listed(results, "why")}


def test_comment_in_another_encoding(file):
    assert list(select(file(PROFILE.encode("latin-1")), KNOWN)) == ["a@lines", "b@points"]


@pytest.mark.parametrize("line, names", [(b"@line ", ["a@line loop"]), (b" loop", ["a@line loop"]),
                                         (b"lines|^b@ ", ["a@lines", "b@points"])])
def test_space_counts_only_where_a_name_has_it(file, line, names):
    assert list(select(file(line), KNOWN)) == names


@pytest.mark.parametrize("contents, message", [
    (b"", "own:1: the profile names no test"),
    (b"# only\n  \n", "own:2: the profile names no test"),
    (b"^b@\n\n^a@(lines\n", r"own:3: \^a@\(lines is not a valid regular expression"),
    (b"a{99999999999999999999}", "own:1: .* is not a valid regular expression"),
    ("^b@".encode("utf-16"), "own:1: this is not UTF-8"),
    (b"^b@\n^c@\n", r"own:2: no test matches \^c@"),
])
def test_bad_profile_names_its_line(file, contents, message):
    with pytest.raises(Failure, match=message):
        select(file(contents), KNOWN)


@pytest.mark.parametrize("contents, message", [
    (b"# as in where = (llvm\n[why]\n\nwhere = (llvm\n", r"own:4: \(llvm is not a valid regular"),
    (b"tests = a@lines\n", "own', line: 1"),
    (b"[why]\ntests =\na@lines\n", r"own'\s+\[line  3\]"),
    (b"# result = failed\n[why]\nresult = failed\n", "own:3: the results are .*, not failed"),
    (b"[why]\n[why]\n", r"own' \[line  2\]"),
])
def test_bad_list_names_its_line(file, contents, message):
    with pytest.raises(Failure, match=message):
        read_listed(file(contents), "llvmpipe", set())


@pytest.mark.parametrize("contents, warning", [
    (b"[why]\nwhere = llvm # only there\n", "own:2: quotes and comments are read as part"),
    (b"[why]\nwhere = 'llvm'\n", "own:2: quotes and comments are read as part"),
    (b"[why]\nTest = evaluators@a@b\n", "own:2: the keys are tests, where and result, not test"),
    (b"[why]\nwhere = llvm\n tests = evaluators@a@b\n", "own:2: the next line is indented"),
    (b"[why]\ntests =\n evaluators@a@b\n evaluators@a@*\n", "own:4: evaluators@a@* has no effect"),
    (b"[why]\ntests = evaluators@a@b # bug 12\n", "own:2: evaluators@a@b # bug 12 has no effect"),
])
def test_what_has_no_effect_gets_a_warning(file, capsys, contents, warning):
    read_listed(file(contents), "llvmpipe", {"evaluators@a@b"})
    [line] = capsys.readouterr().err.splitlines()
    assert warning in line


def test_line_selects_every_test_that_it_matches(file):
    known = dict.fromkeys(["conformance@normals", "shaders@normals"], [])
    assert select(file(b"normals"), known) == known


def test_stored_profiles_still_name_their_tests(build, capsys):
    stored = Path(__file__).parent / "stored/profiles"
    first, second = (build / "tests/piglit" / name for name in (CONFORMANCE, EVALUATORS))
    known = listed_by(first, False) | listed_by(second, False) | upstream_tests()
    selected = select(stored / "evaluators.txt", known) | select(stored / "upstream.txt", known)
    # Their fails.ini knows nothing of these.
    assert not any(name.startswith("conformance@") for name in selected)

    usable = subtests_of(first) | subtests_of(second) | known.keys()
    for name in ("fails.ini", "skips.ini"):
        assert read_listed(stored / name, "llvmpipe; Mesa 25.0", usable)
    assert capsys.readouterr().err == ""
