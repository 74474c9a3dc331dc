# shellcheck shell=bash disable=SC2154
# Sourced after common.sh.

# Runs this script again in the environment of ci/environment.yml, which it makes once.
enter_conda() {
   local sum folder conda
   [[ $(uname -m) == x86_64 ]] || fail "the portable archive can be built on x86-64 only"
   read -r sum _ < <(cksum "$root/ci/environment.yml")
   folder=${XDG_CACHE_HOME:-$HOME/.cache}/mesa-evaluators/conda-$sum
   [[ ${CONDA_PREFIX-} != "$folder" ]] || return 0

   if [[ ! -e $folder/complete ]]; then
      # GitHub's runners have the last.
      for conda in micromamba mamba conda "${CONDA-}/bin/conda" ""; do
         ! has "program:$conda" || break
      done
      [[ $conda ]] || fail "the portable archive needs micromamba, mamba or conda on PATH"
      echo "Making the environment $folder"
      rm -rf "$folder"
      "$conda" env create --yes --quiet --prefix "$folder" --file "$root/ci/environment.yml" \
         >/dev/null || fail "$conda could not make the environment"
      touch "$folder/complete"
   fi
   # The caller's flags could name its own processor or libraries.
   unset CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS PKG_CONFIG_PATH LD_LIBRARY_PATH
   CONDA_PREFIX=$folder PATH=$folder/bin:$PATH exec "$0" "$@"
}
