# shellcheck shell=bash
# Sourced by .ci/run and ci/matrix, which run several scripts and add up their results.
set -uo pipefail
# shellcheck source=ci/lib/help.sh
source "$(dirname "${BASH_SOURCE[0]}")/help.sh"
cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit
log=$(mktemp) recap=$(mktemp)
trap 'rm -f "$log" "$recap"' EXIT
passed=0 failed=0 may_be_offline=

# Runs a script that ends with its totals. One that fails without saying so counts as a failure.
# With may_be_offline set, one that cannot download its release is a skip.
run() {
   local start=$SECONDS status failures=0
   "$@" 2>&1 | tee "$log"
   status=$?
   printf '%4d seconds: %s\n' $((SECONDS - start)) "$*" >>"$recap"
   if [[ $status == 75 && $may_be_offline ]]; then
      echo "*** SKIPPED: $*, because Mesa's source or Meson cannot be downloaded. ***" >>"$recap"
      return
   fi

   if [[ $(tail -n 1 "$log") =~ ^([0-9]+)\ passed,\ ([0-9]+)\ failed$ ]]; then
      passed=$((passed + BASH_REMATCH[1]))
      failures=${BASH_REMATCH[2]}
   fi
   failed=$((failed + (status != 0 && failures == 0 ? 1 : failures)))
   if ((status != 0)); then
      printf '\n== %s failed, and ended with:\n' "$*" >>"$recap"
      tail -n 40 "$log" >>"$recap"
   fi
}

# test_release RELEASE ARGUMENTS...: ci/test in build/ if that has the release, else beside it.
test_release() {
   local release=$1 folder=build may_be_offline=1
   shift
   # A CI service must not stay green with fewer tests.
   [[ ! ${CI-} ]] || may_be_offline=
   [[ $(build/evalrun --version 2>&1) == *"Mesa $release)"* ]] || folder=build-${release%.*}
   run ci/test --mesa "$release" --dir "$folder" "$@"
}

# A CI service may keep only the end of the log.
finish() {
   echo
   cat "$recap"
   ((passed + failed > 0)) || { echo "Nothing was tested." && failed=1; }
   echo "$passed passed, $failed failed"
   ((failed == 0))
}
