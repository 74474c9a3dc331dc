#!/bin/sh
# usage: copy_library.sh PATCHELF LIBRARY COPY
set -eu

# A new file, so that running programs keep the one that they have mapped.
install -m644 "$2" "$3"

# Debian wants each library to name the C library, and one of src/loader is linked without it.
[ -n "$("$1" --print-needed "$3")" ] || "$1" --add-needed libc.so.6 "$3"

# A library that needs another of Mesa's is to look beside itself. It does so before it tries
# LD_LIBRARY_PATH, which may name a folder with another Mesa.
if "$1" --print-needed "$3" | grep -Eq '^lib(glapi|gallium)'; then
   # shellcheck disable=SC2016
   "$1" --force-rpath --set-rpath '$ORIGIN' "$3"
fi
