/* Counts the calling thread's heap allocations, in any library, and makes one of them fail. */
#pragma once

#include <functional>

namespace allocations {

/* False where the C library's allocator cannot be wrapped, as under AddressSanitizer. */
bool observable();

/* Returns how many allocations `work` asked for. The one with index `failing` gets no memory. */
long count(const std::function<void()> &work, long failing = -1);

} // namespace allocations
