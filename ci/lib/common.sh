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
python=python3 in_conda=
[[ ! -x /usr/bin/python3 ]] || python=/usr/bin/python3
# An environment like that of ci/environment.yml brings all of its own tools.
if [[ ${CONDA_PREFIX-} && -x $CONDA_PREFIX/bin/meson && -x $CONDA_PREFIX/bin/llvm-config ]]; then
   python=$CONDA_PREFIX/bin/python3 in_conda=1
   export LLVM_CONFIG=$CONDA_PREFIX/bin/llvm-config
fi

# has KIND:NAME. ci/dependencies.txt describes the kinds.
has() {
   local name=${1#*:}
   case $1 in
   program:*) command -v "$name" ;;
   file:*) compgen -G "$name" ;;
   header:*) c++ -E -x c++ -include "$name" /dev/null ;;
   pc:*) pkg-config --exists "${name/>=/ >= }" ;;
   py:*) "$python" -c "import importlib.util as u, sys; sys.exit(not u.find_spec('$name'))" ;;
   python:*) "$python" -c "import sys; sys.exit(sys.version_info < (${name/./, }))" ;;
   esac &>/dev/null </dev/null
}

# Sets `missing` and `optional` to Debian's packages, and `reasons` to what was looked for.
find_missing() {
   local groups names package probes probe wanted
   missing=() optional=() reasons=()
   while read -r groups package probes; do
      wanted=
      IFS=, read -ra names <<<"$groups"
      for probe in "${names[@]}"; do
         [[ " $* " != *" ${probe%\?} "* || $wanted == required ]] ||
            { [[ $probe == *\? ]] && wanted=optional || wanted=required; }
      done
      [[ $wanted ]] || continue
      read -ra probes <<<"$probes"
      for probe in "${probes[@]}"; do
         ! has "$probe" || continue 2
      done
      if [[ $wanted == optional ]]; then
         optional+=("$package")
      else
         missing+=("$package")
         reasons+=("${probes[0]/:/ } (Debian's $package)")
      fi
   done <"$root/ci/dependencies.txt"
}

# Of each a|b, it takes the first that apt offers.
install_with_apt() {
   local package choice chosen=() sudo=()
   ((EUID == 0)) || sudo=(sudo)
   echo "Installing: $*"
   # One unreachable source among several is no reason to stop: the install will tell.
   "${sudo[@]}" apt-get -qq update || true
   for package; do
      for choice in ${package//|/ }; do
         [[ $(LC_ALL=C apt-cache policy "$choice") != *"Candidate: "[0-9]* ]] ||
            { chosen+=("$choice") && break; }
      done
   done
   "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends \
      --no-upgrade "${chosen[@]}" >/dev/null || true
}

# Makes sure of the dependencies of the given groups. Optional ones come along if apt has to run.
need() {
   local missing optional reasons
   find_missing "$@"
   if ((${#missing[@]})) && [[ ! $in_conda ]] && has program:apt-get &&
      { ((EUID == 0)) || has program:sudo; }; then
      install_with_apt "${missing[@]}" "${optional[@]}"
      [[ ! -x /usr/bin/python3 ]] || python=/usr/bin/python3
      find_missing "$@"
   fi
   ((${#missing[@]} == 0)) || fail "these are missing or too old:$(printf '\n  %s' "${reasons[@]}")
Install them with your package manager, or build with conda, which needs no root:
see \"With conda\" in docs/building.md."
}

# run_script JOB.MODULE "GROUPS" ARGUMENTS...: hands over to ci/lib/JOB/MODULE.py.
run_script() {
   local name=$1 groups=$2
   shift 2
   need "$groups"
   exec "$python" "$root/ci/lib" "$name" "$@"
}
