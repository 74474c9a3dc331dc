# shellcheck shell=bash
# Sourced first by every script. For -h or --help it prints the comment at the top of that script,
# and exits. It is shell because a new machine may not have Python yet.

build_options="
The build options are:
  --mesa RELEASE      22.3.6, 25.0.7 or 26.1.6 (default: the release already built in
                      DIR; for a new DIR, your distribution's release if it is one of
                      these, otherwise the newest)
  --mesa-source PATH  copy this Mesa tarball or source tree instead of downloading one
  --dir DIR           the build directory (default: build)"

print_help() {
   local line text=
   while IFS= read -r line && [[ $line == "#"* && $line != "# shellcheck"* ]]; do
      [[ $line == "#!"* ]] || text+=${line:2}$'\n'
   done <"$0"
   printf '%s' "$text"
   [[ $text != *"[BUILD OPTION]"* ]] || echo "$build_options"
}

for argument; do
   [[ $argument != -h && $argument != --help ]] || { print_help && exit; }
done
