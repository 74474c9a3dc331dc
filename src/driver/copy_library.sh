#!/bin/sh
# usage: copy_library.sh PATCHELF LIBRARY COPY
set -eu

# A new file, so that running programs keep the one that they have mapped.
install -m644 "$2" "$3"

# The preloaded library is linked with no other. It needs libdl before glibc 2.34.
case $3 in
*/libevalrun.so) "$1" --add-needed libdl.so.2 --add-needed libc.so.6 "$3" ;;
esac

# A library that needs another of Mesa's is to look beside itself. It does so before it tries
# LD_LIBRARY_PATH, which may name a folder with another Mesa. An absolute folder is the compiler's.
if "$1" --print-needed "$3" | grep -Eq '^lib(glapi|gallium)'; then
   folders=$("$1" --print-rpath "$3" | tr : '\n' | sed -n 's|^/|:/|p' | tr -d '\n')
   "$1" --force-rpath --set-rpath "\$ORIGIN$folders" "$3"
fi
