/* SPDX-License-Identifier: MIT */
#include "map.h"

#include <algorithm>
#include <cstring>
#include <type_traits>

namespace evaluators {
namespace {

struct AxisNames {
   const char *first, *equal, *stride, *order;
};

constexpr AxisNames curve_names = {"u1", "equal to u2", "stride", "order"};
constexpr AxisNames u_names = {"u1", "equal to u2", "ustride", "uorder"};
constexpr AxisNames v_names = {"v1", "equal to v2", "vstride", "vorder"};

Error check_axis(const MapAxis &axis, int components, const AxisNames &names)
{
   if (axis.first == axis.last)
      return {gl::invalid_value, names.first, axis.first, names.equal};
   if (axis.order < 1 || axis.order > max_order)
      return {gl::invalid_value, names.order, double(axis.order), "not in 1..30"};
   if (axis.stride < components)
      return {gl::invalid_value, names.stride, double(axis.stride), "less than one control point"};
   return {};
}

MapAxis v_axis(const MapArguments &arguments)
{
   return arguments.dimensions == 2 ? arguments.v : MapAxis{};
}

int components_of(const MapArguments &checked)
{
   return targets[find_target(checked.target)->index].components;
}

template <int Components, typename T>
void copy_net(const MapArguments &arguments, Vec4 *points)
{
   /* Each point is stored whole: the kernels could not load it quickly from separate stores. */
   using Whole = uint64_t __attribute__((vector_size(sizeof(Vec4))));

   const auto *source = static_cast<const T *>(arguments.points);
   const ptrdiff_t ustride = arguments.u.stride, vstride = arguments.v.stride;
   const int height = v_axis(arguments).order;
   const auto copy = [&](auto width) {
      for (int j = 0; j < height; j++) {
         for (int i = 0; i < width; i++) {
            const T *from = source + j * vstride + i * ustride;
            const auto half = [=](int first) {
               std::array<float, 2> pair{};
               for (int c = first; c < std::min(first + 2, Components); c++)
                  pair[c - first] = float(from[c]);
               uint64_t bits = 0;
               memcpy(&bits, pair.data(), sizeof(bits));
               return bits;
            };
            const Whole point = {half(0), half(2)};
            memcpy(points++, &point, sizeof(point));
         }
      }
   };
   /* Unrolled for cubics. */
   arguments.u.order == 4 ? copy(std::integral_constant<int, 4>()) : copy(arguments.u.order);
}

template <typename T>
constexpr std::array copiers = {copy_net<1, T>, copy_net<2, T>, copy_net<3, T>, copy_net<4, T>};

void copy_net(const MapArguments &arguments, int components, Vec4 *points)
{
   (arguments.doubles ? copiers<double> : copiers<float>)[components - 1](arguments, points);
}

/* In GL's usual order, with v varying fastest. */
template <int Components, typename T>
void pack_net(const MapArguments &arguments, float *copy)
{
   const auto *points = static_cast<const T *>(arguments.points);
   const ptrdiff_t width = arguments.u.order, ustride = arguments.u.stride;
   const ptrdiff_t height = v_axis(arguments).order, vstride = arguments.v.stride;
   for (ptrdiff_t i = 0; i < width; i++) {
      for (ptrdiff_t j = 0; j < height; j++, copy += Components) {
         std::array<float, Components> point;
         std::copy_n(points + i * ustride + j * vstride, Components, point.begin());
         memcpy(copy, point.data(), sizeof(point));
      }
   }
}

template <typename T>
constexpr std::array packers = {pack_net<1, T>, pack_net<2, T>, pack_net<3, T>, pack_net<4, T>};

} // namespace

Error check_map(const MapArguments &arguments)
{
   const bool surface = arguments.dimensions == 2;
   const auto target = find_target(arguments.target);
   if (!target || target->dimensions != arguments.dimensions) {
      if (!surface && arguments.dimensions != 1)
         return {gl::invalid_value, "dimensions", double(arguments.dimensions), "not 1 or 2"};
      return {gl::invalid_enum, "target", double(arguments.target),
              surface ? "not a GL_MAP2 target" : "not a GL_MAP1 target"};
   }

   const int components = targets[target->index].components;
   if (const Error error = check_axis(arguments.u, components, surface ? u_names : curve_names))
      return error;
   if (const Error error = surface ? check_axis(arguments.v, components, v_names) : Error{})
      return error;
   if (!arguments.points)
      return {gl::invalid_value, "points", 0, "a NULL pointer"};
   return {};
}

int packed_size(const MapArguments &arguments)
{
   return arguments.u.order * v_axis(arguments).order * components_of(arguments);
}

MapArguments pack_points(const MapArguments &arguments, float *copy)
{
   const int components = components_of(arguments);
   MapArguments packed = arguments;
   packed.u.stride = components * v_axis(arguments).order;
   packed.v.stride = components;
   packed.points = copy;
   packed.doubles = false;

   (arguments.doubles ? packers<double> : packers<float>)[components - 1](arguments, copy);
   return packed;
}

void Map::reset(TargetId target)
{
   dimensions = target.dimensions;
   components = targets[target.index].components;
   u = v = MapAxis{};
   points[0] = targets[target.index].initial;
   std::fill_n(&points[1], array_slack, Vec4{});
}

void Map::define(const MapArguments &checked)
{
   u = {checked.u.first, checked.u.last, 0, checked.u.order};
   if (dimensions == 2)
      v = {checked.v.first, checked.v.last, 0, checked.v.order};
   copy_net(checked, components, points.data());
   std::fill_n(&points[u.order * v.order], array_slack, Vec4{});
}

} // namespace evaluators
