/* SPDX-License-Identifier: MIT */
/* The normals that the kernels cannot resolve. What holds for a whole patch or edge is found once,
 * by the first point that needs it. So a normal does not depend on which points came before.
 */
#pragma once

#include "pole.h"
#include "precise_tangents.h"

namespace evaluators {

class CarefulNormals {
public:
   static constexpr Vec4 none = {0, 0, 0, 1};

   /* Call again when the map changes. */
   void bind(const Map &map)
   {
      map_ = &map;
      examined_ = false;
   }

   /* Of unit length. Where the tangents vanish or are parallel, it is the limit from inside the
    * patch. It is `none` for a patch without area, and for input that is not finite.
    */
   Vec4 at(const Parameter &u, const Parameter &v);

   /* True if every normal is `none`, as far as is known yet. */
   [[nodiscard]] bool all_none() const { return examined_ && has_area_ == false; }

private:
   void examine();
   bool has_area();
   [[nodiscard]] Real4 sensitivity(const TangentPair &tangents) const;
   [[nodiscard]] bool is_well_above_noise(const TangentPair &here, const Real4 &normal) const;
   [[nodiscard]] bool may_be_collapsed(const TangentPair &tangents) const;
   [[nodiscard]] bool is_collapsed(const Real4 &tangent, bool along_u, const Parameter &u,
                                   const Parameter &v) const;
   std::optional<Real4> at_pole(const Parameter &u, const Parameter &v);
   std::optional<Real4> on_edge(const Parameter &u, const Parameter &v, const TangentPair &here);
   std::optional<Real4> near_noise(const Parameter &u, const Parameter &v, const TangentPair &here);

   const Map *map_ = nullptr;
   bool examined_ = false;

   Real4 size_; /* the largest of each component in the net */
   double float_rounding_;
   /* The most that a tangent would change if each control point moved by `size_`. */
   double largest_tangent_change_;
   Real4 longest_collapsed_; /* a tangent beyond this is surely real */
   std::optional<bool> has_area_;
   std::array<bool, 4> edges_examined_;
   std::array<Pole, 4> poles_;
   PreciseTangents tangents_;
};

} // namespace evaluators
