#include "allocations.h"

#include <cerrno>
#include <cstdlib>

namespace allocations {
namespace {

thread_local long asked = 0;
thread_local long doomed = -1;
thread_local bool dooms_the_rest = false, refuses_large = false;

} // namespace

long count(const std::function<void()> &work, long failing, bool rest_fails)
{
   asked = 0;
   doomed = failing;
   dooms_the_rest = rest_fails;
   work();
   doomed = -1;
   return asked;
}

void refuse_large(const std::function<void()> &work)
{
   refuses_large = true;
   work();
   refuses_large = false;
}

bool observable()
{
   return count([] {
             void *volatile memory = malloc(1);
             free(memory);
          }) == 1;
}

} // namespace allocations

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)

namespace {

bool refuse()
{
   const bool refuses = allocations::asked++ == allocations::doomed;
   allocations::doomed += refuses && allocations::dooms_the_rest;
   return refuses;
}

} // namespace

/* A program's own definitions take the place of the C library's. */
// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
extern "C" {

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

void *malloc(size_t size) noexcept
{
   return refuse() ? nullptr : __libc_malloc(size);
}

void *calloc(size_t count, size_t size) noexcept
{
   return refuse() ? nullptr : __libc_calloc(count, size);
}

void *realloc(void *memory, size_t size) noexcept
{
   return refuse() ? nullptr : __libc_realloc(memory, size);
}

void *aligned_alloc(size_t alignment, size_t size) noexcept
{
   return refuse() || (allocations::refuses_large && size >= 512 << 10)
             ? nullptr
             : __libc_memalign(alignment, size);
}

int posix_memalign(void **memory, size_t alignment, size_t size) noexcept
{
   *memory = aligned_alloc(alignment, size);
   return *memory ? 0 : ENOMEM;
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)

#endif
