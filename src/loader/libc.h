/* What the preloaded library uses of the C library. It is declared here because a 64-bit system
 * need not have the headers for the 32-bit build.
 */
#pragma once

struct LoadedObject {
   const char *path;
   void *base;
   const char *symbol;
   void *address;
};

extern "C" {
extern char *program_invocation_name;

/* Before glibc 2.34 it is in libdl, which the 32-bit build does not ask for. */
[[gnu::weak]] int dladdr(const void *address, LoadedObject *object);
char *dlerror();
void *dlopen(const char *name, int flags);
void *dlsym(void *handle, const char *name);

int access(const char *path, int mode);
int dprintf(int file, const char *format, ...);
int execv(const char *path, char **arguments);
unsigned long getauxval(unsigned long type);
char *realpath(const char *path, char *resolved);
char *secure_getenv(const char *name);
int setenv(const char *name, const char *value, int overwrite);
int unsetenv(const char *name);
[[noreturn]] void _exit(int status); // NOLINT(bugprone-reserved-identifier)
}

constexpr int path_max = 4096;
using Path = char[path_max]; // NOLINT(modernize-avoid-c-arrays)

constexpr int at_base = 7;
constexpr int rtld_deepbind = 8;
constexpr int rtld_lazy = 1;
constexpr int rtld_noload = 4;
constexpr long rtld_next = -1;
constexpr int standard_error = 2;
