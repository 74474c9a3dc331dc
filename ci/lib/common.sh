# shellcheck shell=bash
# Sourced by the scripts in ci/. It is shell because a new machine may not have Python yet.
set -euo pipefail
# shellcheck source=ci/lib/help.sh
source "$(dirname "${BASH_SOURCE[0]}")/help.sh"
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

fail() {
   echo "error: $*" >&2
   exit 1
}

# The distribution's modules belong to its own Python, which need not be the first on PATH.
python=python3
[[ ! -x /usr/bin/python3 ]] || python=/usr/bin/python3

# Prints "PACKAGE PROBE" for each dependency of the given groups.
dependencies_of() {
   local group package probe
   while read -r group package probe; do
      [[ " $* " != *" $group "* ]] || echo "$package $probe"
   done <"$root/ci/dependencies.txt"
}

install_with_apt() {
   local installed package choice missing=() chosen=() sudo=()
   installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
   while read -r package _; do
      grep -qxF "installed ${package//|/$'\n'installed }" <<<"$installed" || missing+=("$package")
   done < <(dependencies_of "$@")
   ((${#missing[@]})) || return 0

   echo "Installing: ${missing[*]}"
   if ((EUID != 0)); then
      command -v sudo >/dev/null || fail "cannot install packages without sudo. As root, install: ${missing[*]}"
      sudo=(sudo)
   fi
   # One unreachable source among several is no reason to stop: the install will tell.
   "${sudo[@]}" apt-get -qq update || true
   for package in "${missing[@]}"; do
      for choice in ${package//|/ }; do
         ! apt-cache show "$choice" &>/dev/null || break
      done
      chosen+=("$choice")
   done
   "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends \
      --no-upgrade "${chosen[@]}" >/dev/null || fail "apt could not install: ${chosen[*]}"
}

name_missing() {
   local probe name missing=()
   while read -r _ probe; do
      name=${probe#*:}
      case $probe in
      program:*) command -v "$name" || missing+=("the program $name") ;;
      pc:*) pkg-config --exists "$name" || missing+=("the development files of $name") ;;
      py:*) "$python" -c "import $name" || missing+=("the Python module $name") ;;
      esac &>/dev/null
   done < <(dependencies_of "$@")
   ((${#missing[@]} == 0)) ||
      fail "install these with your package manager:$(printf '\n  %s' "${missing[@]}")"
}

# Makes sure of the dependencies of the given groups.
need() {
   if command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
      install_with_apt "$@"
   else
      name_missing "$@"
   fi
}

# run_script JOB.MODULE "GROUPS" ARGUMENTS...: hands over to ci/lib/JOB/MODULE.py.
run_script() {
   local name=$1 groups=$2
   shift 2
   need "$groups"
   exec "$python" "$root/ci/lib" "$name" "$@"
}
