/* SPDX-License-Identifier: MIT */
/* glGetMap for one map. */
#pragma once

#include "map.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <type_traits>

namespace evaluators {

/* Section 2.2.2: an integer query rounds to the nearest value that it can return. */
template <typename T>
T convert_answer(float value)
{
   if constexpr (std::is_integral_v<T>)
      return std::isnan(value) ? 0 : T(std::clamp<double>(std::round(value), INT_MIN, INT_MAX));
   else
      return value;
}

/* GL's order is the transpose of ours: v varies fastest. */
template <typename T>
[[gnu::noinline]] void copy_coefficients(const Map &map, T *values)
{
   for (int i = 0; i < map.u.order; i++) {
      for (int j = 0; j < map.v.order; j++) {
         const float *point = map.points[j * map.u.order + i].data();
         values = std::transform(point, point + map.components, values, convert_answer<T>);
      }
   }
}

template <typename T>
[[gnu::noinline]] void copy_domain(const Map &map, T *values)
{
   const std::array ends = {map.u.first, map.u.last, map.v.first, map.v.last};
   std::transform(ends.begin(), ends.begin() + 2 * map.dimensions, values, convert_answer<T>);
}

template <typename T>
Error query_map(const Map &map, unsigned query, int size, T *values)
{
   const auto &[dimensions, components, u, v, points] = map;
   if (query != gl::coeff && query != gl::order && query != gl::domain)
      return {gl::invalid_enum, "query", double(query), "not GL_COEFF, GL_ORDER or GL_DOMAIN"};
   if (size < 0)
      return {gl::invalid_value, "bufSize", double(size), "negative"};

   const int count = query == gl::coeff   ? u.order * v.order * components
                     : query == gl::order ? dimensions
                                          : 2 * dimensions;
   if (size_t(size) < count * sizeof(T))
      return {gl::invalid_operation, "bufSize", double(size), "too small for the answer"};
   if (!values)
      return {gl::invalid_value, "v", 0, "a NULL pointer"};

   if (query == gl::coeff) {
      copy_coefficients(map, values);
   } else if (query == gl::domain) {
      copy_domain(map, values);
   } else {
      values[0] = T(u.order);
      if (dimensions == 2)
         values[1] = T(v.order);
   }
   return {};
}

} // namespace evaluators
