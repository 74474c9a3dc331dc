#include "rules.h"

#include <utility>

namespace suite {
namespace {

/* The first row counts whose text is the start of "GROUP.NAME". */
constexpr std::initializer_list<std::pair<const char *, int>> rules = {
   {"commands.", 1},
   {"constants.", 11},
   {"differential.earlier", 14},
   {"differential.vertices", 14},
   {"differential.finish", 11},
   {"differential.lists", 9},
   {"differential.meshes_fit", 12},
   {"differential.stock", 12},
   {"differential.", 1},
   {"errors.", 8},
   {"faults.unfilled_mesh", 1},
   {"faults.flat_cell", 1},
   {"faults.ranges", 10},
   {"faults.list_", 9},
   {"faults.null_points", 8},
   {"faults.patches", 7},
   {"faults.normal", 6},
   {"invisible.", 14},
   {"limits.", 10},
   {"list_errors.", 9},
   {"list_primitives.", 9},
   {"lists.", 9},
   {"memory.failure", 8},
   {"memory.none_is_left", 8},
   {"memory.", 10},
   {"mesa_faults.", 13},
   {"meshes.", 1},
   {"no_flush.", 11},
   {"numerics.accuracy", 3},
   {"numerics.flat", 3},
   {"numerics.indices", 3},
   {"numerics.domain_ends", 2},
   {"numerics.mesh_point", 2},
   {"numerics.normal", 6},
   {"numerics.automatic_normals", 6},
   {"numerics.no_stray", 10},
   {"numerics.closed_object", 7},
   {"order.", 11},
   {"outlines.", 1},
   {"primitives.", 1},
   {"state.only_texture", 5},
   {"state.index_maps", 5},
   {"state.", 4},
   {"threads.", 12},
   {"triangle_strips.", 1},
   {"unseen.", 1},
   {"values.", 4},
};

} // namespace

std::string rule_of(const std::string &group, const std::string &name)
{
   const std::string subtest = group + "." + name;
   for (const auto &[start, rule] : rules) {
      if (subtest.rfind(start, 0) == 0)
         return "rule " + std::to_string(rule);
   }
   return "no rule";
}

} // namespace suite
