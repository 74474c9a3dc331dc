#!/bin/sh
# usage: copy_library.sh PATCHELF LIBRARY COPY
set -eu

# A new file, so that running programs keep the one that they have mapped.
install -m644 "$2" "$3"

# A library that needs another of Mesa's has a search path into the build tree. The copy is to look
# beside itself, and before LD_LIBRARY_PATH, which may name a folder with another Mesa.
if [ -n "$("$1" --print-rpath "$3")" ]; then
   # shellcheck disable=SC2016
   "$1" --force-rpath --set-rpath '$ORIGIN' "$3"
fi
