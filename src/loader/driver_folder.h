/* The preloaded library lies in the driver's folder. */
#pragma once

#include "libc.h"

/* As evalrun's. */
constexpr int own_failure = 125;

constexpr const char *osmesa = "libOSMesa.so.8";

inline const char *base_name(const char *path)
{
   const char *slash = __builtin_strrchr(path, '/');
   return slash ? slash + 1 : path;
}

/* The file of the program or library that holds this address, or null. */
inline const char *file_at(const void *address)
{
   LoadedObject object = {};
   return address && dladdr && dladdr(address, &object) ? object.path : nullptr;
}

/* The path that a file would have in the driver's folder. */
struct InDriverFolder {
   explicit InDriverFolder(const char *file)
   {
      const char *self = file_at("an address in this library");
      if (self)
         __builtin_snprintf(path, path_max, "%.*s%s", int(base_name(self) - self), self,
                            base_name(file));
   }

   Path path = "";
};

/* One of the two paths may lead through a link. */
inline bool is_ours(const char *file)
{
   const InDriverFolder expected(file);
   Path theirs, ours;
   return __builtin_strcmp(file, expected.path) == 0 ||
          (realpath(file, theirs) && realpath(expected.path, ours) &&
           __builtin_strcmp(theirs, ours) == 0);
}
