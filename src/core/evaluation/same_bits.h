/* SPDX-License-Identifier: MIT */
#pragma once

#include <cstring>

namespace evaluators {

/* Equality for cache keys, which must have no padding: unlike ==, it finds a NaN again. */
template <typename T>
bool same_bits(const T &a, const T &b)
{
   return memcmp(&a, &b, sizeof(T)) == 0; // NOLINT(bugprone-suspicious-memory-comparison)
}

} // namespace evaluators
