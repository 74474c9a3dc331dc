# shellcheck shell=bash
# Sourced first by every script. For -h or --help it prints the comment at the top of that script,
# and exits. It is shell because a new machine may not have Python yet.

releases=()
while read -r release _; do
   [[ $release == "#" ]] || releases+=("$release")
done <"$(dirname "${BASH_SOURCE[0]}")/../../src/driver/releases.txt"

build_options="
The build options are:
  --mesa RELEASE      a tested release (default: the release already built in DIR; for a
                      new DIR, the newest that your tools can build, or your
                      distribution's own if that is among those)
  --mesa-source PATH  copy this Mesa tarball or source tree, of any release from 22.3 on,
                      instead of downloading one
  --dir DIR           the build directory (default: build)"

print_help() {
   local line text=
   while IFS= read -r line && [[ $line == "#"* && $line != "# shellcheck"* ]]; do
      [[ $line == "#!"* ]] || text+=${line:2}$'\n'
   done <"$0"
   printf '%s' "$text"
   [[ $text != *"[BUILD OPTION]"* ]] || echo "$build_options"
   [[ $text != *"[BUILD OPTION]"* && $text != *RELEASE* ]] ||
      printf '\nThe tested releases of Mesa are: %s\n' "${releases[*]}"
}

for argument; do
   [[ $argument != -h && $argument != --help ]] || { print_help && exit; }
done
