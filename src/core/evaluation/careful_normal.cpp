/* SPDX-License-Identifier: MIT */
/* Deciding what is zero is the hard part. The pole of a rational patch, or one that came from
 * cos(pi / 2) or from a file, is collapsed only up to the rounding of its control points. A thin
 * patch is as small there, but it does not grow away from the edge, and so keeps its own normals.
 */
#include "careful_normal.h"

namespace evaluators {
namespace {

/* Below this share of the terms that cancel in it, a value may be the rounding of doubles. */
constexpr double double_noise = 0x1p-44;

/* A step that is short enough to give a limit as accurately as a float holds it. */
constexpr double short_step = 0x1p-20;

double to_edge(Parameter at)
{
   return std::min(at.t, at.s);
}

bool is_on_edge(Parameter at)
{
   return std::abs(to_edge(at)) < short_step;
}

Parameter step_inward(Parameter at, double distance)
{
   const double step = at.t <= at.s ? distance : -distance;
   return {at.t + step, at.s - step};
}

/* What the rounding of doubles can add to the normal. */
Real4 noise_in(const TangentPair &at)
{
   return (cross_change(at.u, at.v_terms) + cross_change(at.v, at.u_terms)) * double_noise;
}

Vec4 unit(const Real4 &normal)
{
   const double size = largest(normal);
   if (!std::isfinite(normal.x() + normal.y() + normal.z()) || size < 0x1p-1000)
      return CarefulNormals::none;

   const Real4 n = size > 0x1p-400 && size < 0x1p400 ? normal : normal * (1 / size);
   const Real4 result = n * (1 / std::sqrt(n.x() * n.x() + n.y() * n.y() + n.z() * n.z()));
   return {float(result.x()), float(result.y()), float(result.z()), 1};
}

} // namespace

[[gnu::noinline]] void CarefulNormals::examine()
{
   examined_ = true;
   edges_examined_ = {};
   has_area_.reset();
   tangents_.bind(*map_);

   Vec4 size{};
   for (int i = 0; i < map_->u.order * map_->v.order; i++) {
      for (int c = 0; c < 4; c++)
         size[c] = std::max(size[c], std::abs(map_->points[i][c]));
   }
   size_ = Real4::of(size);
   float_rounding_ = float_rounding(*map_, size_);
   largest_tangent_change_ = largest(size_) * (map_->components == 4 ? 2 * size_.w() : 1);
   longest_collapsed_ = largest_rounding_bound(size_, map_->components == 4, float_rounding_);
   if (map_->u.order == 1 || map_->v.order == 1)
      has_area_ = false;
}

/* The normal's change if each control point moved by the size of the net. */
Real4 CarefulNormals::sensitivity(const TangentPair &tangents) const
{
   const Real4 tangent_change = size_ * tangents.factors.w() + tangents.factors * size_.w();
   return cross_change(abs(tangents.u) + abs(tangents.v), tangent_change);
}

/* Opposite corners are quick to try, and one collapsed edge cannot spoil both. Failing that: the
 * normal is a polynomial, and if it is zero at two irrational places, it counts as zero everywhere.
 */
bool CarefulNormals::has_area()
{
   const auto spans = [&](const TangentPair &tangents) {
      return exceeds(tangents.normal(), sensitivity(tangents) * double_noise);
   };
   const auto area_at = [&](double u, double v) {
      return spans(tangents_.at({u, 1 - u}, {v, 1 - v}));
   };
   if (!has_area_)
      has_area_ = spans(tangents_.at_corner(false)) || spans(tangents_.at_corner(true)) ||
                  area_at(0.3183098861837907, 0.5772156649015329) ||
                  area_at(0.6931471805599453, 0.4142135623730951);
   return *has_area_;
}

std::optional<Real4> CarefulNormals::at_pole(const Parameter &u, const Parameter &v)
{
   for (const bool along_u : {true, false}) {
      const Parameter across = along_u ? v : u;
      if (std::abs(to_edge(across)) > 0x1p-4)
         continue;

      const Edge edge = {along_u, across.s < across.t};
      const int index = 2 * edge.along_u + edge.at_end;
      if (!edges_examined_[index])
         poles_[index].examine(*map_, edge, size_, float_rounding_);
      edges_examined_[index] = true;
      if (const auto normal = poles_[index].normal(along_u ? u : v, to_edge(across)))
         return normal;
   }
   return std::nullopt;
}

/* A quick test that is true wherever is_collapsed() is, for either tangent. */
bool CarefulNormals::may_be_collapsed(const TangentPair &tangents) const
{
   return !exceeds(tangents.u, longest_collapsed_) || !exceeds(tangents.v, longest_collapsed_);
}

/* Whether the tangent along u, or else along v, is no longer than rounding can make it of control
 * points that are equal.
 */
bool CarefulNormals::is_collapsed(const Real4 &tangent, bool along_u, const Parameter &u,
                                  const Parameter &v) const
{
   if (exceeds(tangent, longest_collapsed_))
      return false;

   /* The tangent blends the differences of control points, and this blends their bounds. */
   const bool rational = map_->components == 4;
   const int width = map_->u.order - along_u, height = map_->v.order - !along_u;
   const int step = along_u ? 1 : map_->u.order;
   const Powers u_powers(width, u), v_powers(height, v);
   Real4 bound{};
   for (int j = 0; j < height; j++) {
      for (int i = 0; i < width; i++) {
         const double weight = u_powers.weight(width - 1, i) * v_powers.weight(height - 1, j);
         const Vec4 *point = &map_->points[j * map_->u.order + i];
         const Real4 a = Real4::of(point[0]), b = Real4::of(point[step]);
         if (weight != 0)
            bound = bound + rounding_bound(a, b, rational, float_rounding_) * std::abs(weight);
      }
   }
   return !exceeds(tangent, bound);
}

/* Where the normal vanishes on an edge or in a corner, the limit is the way in which it grows.
 * Taking the difference leaves out what rounding has put in place of the zero.
 */
std::optional<Real4> CarefulNormals::on_edge(const Parameter &u, const Parameter &v,
                                             const TangentPair &here)
{
   const auto step = [](Parameter at) { return is_on_edge(at) ? short_step : 0; };
   const Real4 normal = here.normal();
   if (step(u) + step(v) == 0)
      return std::nullopt;
   const bool is_noise = !exceeds(normal, sensitivity(here) * double_noise);
   if (!is_noise && !may_be_collapsed(here))
      return std::nullopt;

   const TangentPair inside = tangents_.at(step_inward(u, step(u)), step_inward(v, step(v)));
   const Real4 growth = inside.normal() - normal;
   const bool root_is_close = largest(normal) * short_step <= 0x1p-8 * largest(growth);
   if (!root_is_close || !exceeds(growth, noise_in(here) + noise_in(inside)))
      return std::nullopt;

   /* The slowest test comes last. */
   if (is_noise || is_collapsed(here.u, true, u, v) || is_collapsed(here.v, false, u, v))
      return growth;
   return std::nullopt;
}

/* Takes a bound that is coarser than those of near_noise(), and much quicker to find. */
bool CarefulNormals::is_well_above_noise(const TangentPair &here, const Real4 &normal) const
{
   const double terms = largest_tangent_change_ + largest(here.u_terms + here.v_terms);
   return largest(normal) > 4 * double_noise * largest(abs(here.u) + abs(here.v)) * terms;
}

/* For a short tangent on an edge, or a cross product that may be no more than rounding. */
[[gnu::noinline]] std::optional<Real4>
CarefulNormals::near_noise(const Parameter &u, const Parameter &v, const TangentPair &here)
{
   if (const auto limit = on_edge(u, v, here))
      return limit;
   const Real4 product = here.normal();
   if (exceeds(product, max(noise_in(here), sensitivity(here) * double_noise)))
      return product;

   /* Walk inward, off the diagonal in case the surface is folded along it. */
   for (const double step : {short_step, 0x1p-14, 0x1p-9, 0x1p-5, 0x1p-2}) {
      const TangentPair inside = tangents_.at(step_inward(u, step), step_inward(v, 0.7 * step));
      if (exceeds(inside.normal(), noise_in(inside) * 0x1p8))
         return inside.normal();
   }
   return std::nullopt;
}

[[gnu::flatten]] Vec4 CarefulNormals::at(const Parameter &u, const Parameter &v)
{
   if (!examined_)
      examine();
   if (!has_area())
      return none;

   if (const auto limit = at_pole(u, v))
      return unit(*limit);

   const TangentPair here = tangents_.at(u, v);
   const Real4 product = here.normal();
   const bool may_need_limit = (is_on_edge(u) || is_on_edge(v)) && may_be_collapsed(here);
   if (!may_need_limit && is_well_above_noise(here, product))
      return unit(product);

   const std::optional<Real4> normal = near_noise(u, v, here);
   return normal ? unit(*normal) : none;
}

} // namespace evaluators
