/* SPDX-License-Identifier: MIT */
/* Compiles kernels-inl.h for each of Highway's targets, and chooses among them at run time. */

/* A fallback even where the compiler's baseline has vectors, and none of the targets whose vectors
 * have no size at compile time.
 */
#ifdef __arm__ /* whose NEON only estimates quotients and roots, and has no denormals */
#define HWY_COMPILE_ONLY_SCALAR
#else
#define HWY_COMPILE_ALL_ATTAINABLE
#endif
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

/* With a sanitizer's checks in every inlined copy, GCC would take over 13 minutes and 3 GB. */
#ifdef __SANITIZE_ADDRESS__
#include <hwy/base.h>
#undef HWY_INLINE
#undef HWY_FLATTEN
#define HWY_INLINE inline
#define HWY_FLATTEN
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "evaluation/kernels.cpp"
#include <hwy/foreach_target.h>

#include "kernels-inl.h"
#include "view-inl.h"

namespace evaluators::HWY_NAMESPACE {

inline const Kernels *kernels()
{
   static const Kernels table = {
      std::is_same_v<Wide, ScalarLanes> ? "scalar" : hwy::TargetName(HWY_TARGET),
      for_map,
      locate,
      box_is_inside,
   };
   return &table;
}

} // namespace evaluators::HWY_NAMESPACE

#if HWY_ONCE
namespace evaluators {

/* Highway's own dispatch is not used. It keeps one choice for the whole process, and it needs
 * libhwy, which calibrates a timer for 5 ms when it loads: every GL program would pay for that.
 */
const Kernels *supported_kernels(int n)
{
   struct Candidate {
      const Kernels *(*get)(); /* null if this compiler cannot build it */
      bool supported;
   };

#if HWY_ARCH_X86
   const auto all = [](auto... features) { return (bool(features) && ...); };
#define HAS(feature) __builtin_cpu_supports(feature)
   const bool sse4 = all(HAS("sse4.2"), HAS("pclmul"), HAS("aes"));
   const bool avx2 = all(sse4, HAS("avx2"), HAS("bmi"), HAS("bmi2"), HAS("fma"));
   const bool avx3 = all(avx2, HAS("avx512f"), HAS("avx512vl"), HAS("avx512dq"), HAS("avx512bw"));
#endif

   const std::initializer_list<Candidate> candidates = {
#if HWY_ARCH_X86
      {HWY_CHOOSE_AVX3(kernels), avx3},
      {HWY_CHOOSE_AVX2(kernels), avx2},
      {HWY_CHOOSE_SSE4(kernels), sse4},
      {HWY_CHOOSE_SSSE3(kernels), all(HAS("ssse3"))},
#else
      {&HWY_STATIC_DISPATCH(kernels), !(HWY_STATIC_TARGET & (HWY_SCALAR | HWY_EMU128))},
#endif
      {HWY_CHOOSE_FALLBACK(kernels), true},
   };
   for (const Candidate &candidate : candidates) {
      if (candidate.get && candidate.supported && n-- == 0)
         return candidate.get();
   }
   return nullptr;
}

const Kernels &scalar_kernels()
{
   return *(HWY_CHOOSE_FALLBACK(kernels))();
}

} // namespace evaluators
#endif
