/* Evaluated tiles, of any number of meshes, that wait to be drawn together. */
#pragma once

#include "tiles.h"

#include <cassert>

namespace evaluators {

class Batch {
public:
   [[nodiscard]] bool empty() const { return tile_count_ == 0; }
   [[nodiscard]] int tile_count() const { return tile_count_; }
   [[nodiscard]] int vertex_count() const { return vertex_count_; }
   [[nodiscard]] int index_count() const { return index_count_; }

   /* Each tile's vertices follow those of the one before. The addresses never change. */
   [[nodiscard]] const Shape &shape(int tile) const { return shapes_[tile]; }
   [[nodiscard]] const Vec4 *array(Attribute attribute) const { return arrays_[attribute].data(); }
   [[nodiscard]] const uint16_t *indices() const { return indices_.data(); }

   [[nodiscard]] bool has_room_for(const Shape &shape) const
   {
      return index_count_ + shape.index_count() <= max_indices;
   }

   void append(Evaluator &evaluator, int dimensions, const Grid &grid, const Tile &tile)
   {
      const Shape &shape = tile.shape;
      assert(has_room_for(shape));

      Arrays arrays;
      for (int attribute = 0; attribute < attribute_count; attribute++)
         arrays[attribute] = &arrays_[attribute][vertex_count_];
      evaluator.evaluate_grid(dimensions, grid, {tile.i, shape.width}, {tile.j, shape.height},
                              arrays);

      /* A batch mostly repeats the shapes of the one before, whose indices are still there. */
      if (tile_count_ >= indexed_tiles_ || !(shapes_[tile_count_] == shape)) {
         shapes_[tile_count_] = shape;
         shape.write_indices(vertex_count_, &indices_[index_count_]);
         indexed_tiles_ = tile_count_ + 1;
      }
      tile_count_++;
      vertex_count_ += shape.vertex_count();
      index_count_ += shape.index_count();
   }

   void clear() { tile_count_ = vertex_count_ = index_count_ = 0; }

private:
   int tile_count_ = 0;
   int vertex_count_ = 0;
   int index_count_ = 0;
   int indexed_tiles_ = 0;
   std::array<Shape, max_indices> shapes_;
   std::array<uint16_t, max_indices> indices_;
   alignas(64) std::array<std::array<Vec4, max_indices + array_slack + 1>, attribute_count> arrays_;
};

} // namespace evaluators
