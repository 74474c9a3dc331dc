/* SPDX-License-Identifier: MIT */
/* The nine kinds of map (table 21.1), which exist once for curves and once for surfaces. */
#pragma once

#include "map_arguments.h"
#include "tokens.h"

namespace evaluators {

struct Target {
   int components;
   std::optional<Attribute> feeds;
   Vec4 initial;
};

/* In the order of their tokens. Of two targets that feed one attribute, the later one wins. */
constexpr std::array<Target, target_count> targets = {{
   {4, color, {1, 1, 1, 1}},
   {1, std::nullopt, {1}}, /* index: Mesa has no colour-index mode */
   {3, normal, {0, 0, 1}},
   {1, tex_coord, {0}},
   {2, tex_coord, {0, 0}},
   {3, tex_coord, {0, 0, 0}},
   {4, tex_coord, {0, 0, 0, 1}},
   {3, position, {0, 0, 0}},
   {4, position, {0, 0, 0, 1}},
}};

struct TargetId {
   int dimensions;
   unsigned index; /* into `targets` */
};

constexpr std::optional<TargetId> find_target(unsigned token)
{
   if (token - gl::map1_color_4 < targets.size())
      return TargetId{1, token - gl::map1_color_4};
   if (token - gl::map2_color_4 < targets.size())
      return TargetId{2, token - gl::map2_color_4};
   return std::nullopt;
}

} // namespace evaluators
