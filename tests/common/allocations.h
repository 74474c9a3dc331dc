/* Counts the calling thread's heap allocations, in any library, and makes some of them fail. */
#pragma once

#include <functional>

namespace allocations {

/* False where the C library's allocator cannot be wrapped, as under AddressSanitizer. */
bool observable();

/* Returns how many allocations `work` asked for. The one with index `failing` gets no memory, and
 * with `rest_fails` nor do those after it.
 */
long count(const std::function<void()> &work, long failing = -1, bool rest_fails = false);

/* Meanwhile, no aligned allocation of 512 KiB or more gets memory. */
void refuse_large(const std::function<void()> &work);

} // namespace allocations
