/* Rules 1 and 10: tiles give the loop's primitives in its order, for any range. */
#include "support.h"
#include "tessellation/tiles.h"

#include <climits>
#include <set>
#include <utility>

namespace evaluators::test {
namespace {

using GridPoint = std::pair<int64_t, int64_t>;

/* The corners of each point, line or quad, one after another. */
using Corners = std::vector<GridPoint>;

/* Written from the manual page. */
Corners expected_corners(const Mesh &m)
{
   Corners all;
   for (int64_t j = m.j1; j <= m.j2; j++) {
      for (int64_t i = m.i1; i <= m.i2; i++) {
         if (m.mode == GL_POINT)
            all.insert(all.end(), {{i, j}});
         else if (m.mode == GL_LINE && i < m.i2)
            all.insert(all.end(), {{i, j}, {i + 1, j}});
         else if (m.mode == GL_FILL && i < m.i2 && j < m.j2)
            all.insert(all.end(), {{i, j}, {i, j + 1}, {i + 1, j}, {i + 1, j + 1}});
      }
   }
   for (int64_t i = m.i1; m.mode == GL_LINE && i <= m.i2; i++) {
      for (int64_t j = m.j1; j < m.j2; j++)
         all.insert(all.end(), {{i, j}, {i, j + 1}});
   }
   return all;
}

/* Leaves out quads with only two different corners, which have no area. */
void assemble(Primitive primitive, const Corners &vertices, Corners &all)
{
   const size_t size = primitive == Primitive::points       ? 1
                       : primitive == Primitive::quad_strip ? 4
                                                            : 2;
   const size_t step = primitive == Primitive::points || primitive == Primitive::line_strip ? 1 : 2;
   for (size_t k = 0; k + size <= vertices.size(); k += step) {
      const GridPoint *first = &vertices[k];
      if (size < 4 || std::set<GridPoint>(first, first + size).size() > 2)
         all.insert(all.end(), first, first + size);
   }
}

Mesh pick_mesh()
{
   const std::array<std::pair<int, int>, 5> sizes = {
      {{4, 4}, {70, 70}, {9000, 2}, {2, 9000}, {2052, 1}}};
   auto [width, height] = sizes[pick(0, 4)];
   width -= pick(0, std::min(width + 1, 70));
   height -= pick(0, std::min(height + 1, 70));
   const int i = *rc::gen::element(0, -7, INT_MIN + 1, INT_MAX - std::max(width, 0));
   const int j = *rc::gen::element(0, 3, INT_MIN + 1, INT_MAX - std::max(height, 0));
   return {2, unsigned(pick(GL_POINT, GL_FILL)), i, i + width, j, j + height};
}

RC_GTEST_PROP(Loop, GivesTheManualsPrimitives, ())
{
   struct Sink {
      Primitive primitive;
      Corners open, all;
      void begin(Primitive p) { primitive = p; }
      void point(int i, int j) { open.emplace_back(i, j); }
      void end() { assemble(primitive, std::exchange(open, {}), all); }
   } sink{};

   const Mesh mesh = pick_mesh();
   run_loop(mesh, sink);
   RC_ASSERT(bool(sink.all == expected_corners(mesh)));
}

RC_GTEST_PROP(Tiles, GiveTheManualsPrimitives, ())
{
   const Mesh mesh = pick_mesh();
   Corners all;
   for_each_tile(mesh, [&](const Tile &tile) {
      const Shape &shape = tile.shape;
      RC_ASSERT(shape.vertex_count() <= shape.index_count() && shape.index_count() <= max_indices);
      std::vector<uint16_t> indices(shape.index_count());
      shape.write_indices(0, indices.data());

      Corners vertices;
      for (const int index : indices)
         vertices.emplace_back(tile.i + index % shape.width, tile.j + index / shape.width);
      assemble(mesh.mode == GL_LINE ? Primitive::lines : mesh.primitive(), vertices, all);
   });
   RC_ASSERT(bool(all == expected_corners(mesh)));
}

TEST(Mesh, IsTooLargeAbove2To31Points)
{
   EXPECT_FALSE((Mesh{1, GL_POINT, 0, INT_MAX, 0, 0}.too_large()));
   EXPECT_TRUE((Mesh{1, GL_POINT, -1, INT_MAX, 0, 0}.too_large()));
   EXPECT_FALSE((Mesh{2, GL_FILL, 1, 65536, 1, 32768}.too_large()));
   EXPECT_TRUE((Mesh{2, GL_FILL, 1, 65536, 0, 32768}.too_large()));
   EXPECT_TRUE((Mesh{2, GL_LINE, INT_MIN, INT_MAX, INT_MIN, INT_MAX}.too_large()));
   EXPECT_FALSE((Mesh{2, GL_LINE, INT_MIN, INT_MAX, 1, 0}.too_large()));
}

} // namespace
} // namespace evaluators::test
