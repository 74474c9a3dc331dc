/* SPDX-License-Identifier: MIT */
#include "indexer.h"

#include <utility>

namespace evaluators {
namespace {

/* The draw module cuts a longer draw unless it can use the indices as they are. */
constexpr int max_hashed_indices = 1024;

/* In the order of IndexForm. */
constexpr std::array<Cell, 4> all_cells = {{
   {Primitive::quads, 4, {2, 0, 1, 3}},
   {Primitive::lines, 8, {3, 2, 2, 0, 0, 1, 1, 3}},
   {Primitive::triangles, 6, {2, 0, 3, 0, 1, 3}},
   {Primitive::triangles, 6, {0, 1, 3, 0, 3, 2}},
}};

/* Neighbouring parts of a batch share a draw if they are of one group, other than `alone`. */
enum class Group : uint8_t { alone, unclipped, triangle_list };

} // namespace

const Cell *cell_of(IndexForm form)
{
   return form < IndexForm::quads ? nullptr : &all_cells[int(form) - int(IndexForm::quads)];
}

/* One call of Indexer::draw(). */
class Indexer::Pass {
public:
   Pass(Indexer &indexer, const Batch &batch, const IndexPlan &plan, const DrawLimits &limits,
        DrawSink &sink)
      : indexer_(indexer), draws_(indexer.draws_.data()), batch_(batch), plan_(plan),
        limits_(limits), sink_(sink), padding_(is_filled_strip(plan.primitive) ? strip_padding : 0)
   {
   }

   int run();

private:
   [[nodiscard]] Location locate(int first, int count) const
   {
      return indexer_.kernels_.locate(plan_.clipping, batch_.array(position) + first, count, 0);
   }

   [[nodiscard]] bool box_is_inside(int first, int count) const
   {
      return indexer_.kernels_.box_is_inside(plan_.clipping, batch_.array(position) + first, count);
   }

   [[nodiscard]] bool has_strip_too_long_to_hash() const;
   const uint16_t *joined_indices();

   void add_draw(int start, int count, int bias = 0)
   {
      draws_[count_++] = {unsigned(start), unsigned(count), bias};
   }

   void submit(Primitive primitive, const uint16_t *indices, int min_index, int max_index,
               bool biased = false);
   void submit_all_vertices(Primitive primitive, const uint16_t *indices)
   {
      submit(primitive, indices, 0, batch_.vertex_count() - 1);
   }

   void add_part(int start, int count, Group group);
   void submit_parts();

   void points();
   void joined();
   void line_strips();
   void triangles_in_groups(bool join_unclipped);
   void filled_strips();
   void filled_strips_by_bias();
   void filled_strips_in_groups();
   void cells(const Cell &cell, int best_length);

   Indexer &indexer_;
   DrawRange *draws_;
   const Batch &batch_;
   const IndexPlan &plan_;
   const DrawLimits &limits_;
   DrawSink &sink_;
   const int padding_;

   int count_ = 0; /* of draws that are not submitted yet */
   int single_strips_ = 0;
   Group last_group_ = Group::alone;
   int last_part_end_ = 0;
};

const uint16_t *Indexer::Pass::joined_indices()
{
   for (int tile = 0, first = 0, start = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      if (tile >= indexer_.joined_tiles_ || !(indexer_.joined_shapes_[tile] == shape)) {
         indexer_.joined_shapes_[tile] = shape;
         indexer_.joined_tiles_ = tile + 1;
         shape.write_indices(first, &indexer_.joined_indices_[start]);
      }
      first += shape.vertex_count();
      start += shape.index_count();
   }
   return indexer_.joined_indices_.data();
}

/* Sends the draws in as few calls as the driver allows. */
void Indexer::Pass::submit(Primitive primitive, const uint16_t *indices, int min_index,
                           int max_index, bool biased)
{
   const auto send = [&](int first, int end) {
      const DrawCall call = {primitive, indices,        min_index,  max_index,
                             biased,    &draws_[first], end - first};
      assert(!broken_rule(call, limits_, batch_.vertex_count()));
      sink_.draw(call);
   };

   const unsigned longest = limits_.longest_draw(primitive);
   const unsigned step = is_filled_strip(primitive) ? longest - 2 : longest;
   int first = 0;
   for (int k = 0; k < count_; k++) {
      while (draws_[k].count > longest) {
         /* A cut would show in a line strip, so those that are too long are not batched. */
         assert(primitive != Primitive::line_strip);
         const DrawRange whole = draws_[k];
         draws_[k].count = longest;
         send(std::exchange(first, k), k + 1);
         draws_[k] = {whole.start + step, whole.count - step, whole.index_bias};
      }
   }
   if (count_)
      send(first, count_);
   count_ = 0;
}

/* A part is a range of joined_indices(), with its padding. */
void Indexer::Pass::add_part(int start, int count, Group group)
{
   if (group != Group::alone && group == last_group_ && start == last_part_end_)
      draws_[count_ - 1].count += count;
   else
      add_draw(start + padding_, count - 2 * padding_);
   last_group_ = group;
   last_part_end_ = start + count;
   single_strips_ += group == Group::alone;
}

void Indexer::Pass::submit_parts()
{
   const uint16_t *indices = joined_indices();
   if (count_ == 1 && int(draws_[0].count) == batch_.index_count() - 2 * padding_)
      return submit_all_vertices(plan_.primitive, indices);

   /* The draw module may take every vertex between min_index and max_index for a draw's own, and
    * would then treat an unclipped draw as clipped. So it gets a range that is loose on purpose:
    * where that is longer than the draw, it fetches only the vertices that the indices name.
    */
   if (limits_.is_draw_module)
      return submit(plan_.primitive, indices, 0, max_indices);

   /* Other drivers need a true range, so each draw is a call with its own. */
   for (int k = 0, count = std::exchange(count_, 0); k < count; k++) {
      const uint16_t *first = indices + draws_[k].start;
      const auto [least, most] = std::minmax_element(first, first + draws_[k].count);
      draws_[count_++] = draws_[k];
      submit(plan_.primitive, indices, *least, *most);
   }
}

void Indexer::Pass::points()
{
   for (int first = 0; first < batch_.vertex_count(); first += plan_.best_length)
      add_draw(first, std::min(plan_.best_length, batch_.vertex_count() - first));
   submit_all_vertices(Primitive::points, nullptr);
}

void Indexer::Pass::joined()
{
   add_draw(0, batch_.index_count() - 2 * padding_);
   submit_all_vertices(plan_.primitive == Primitive::line_strip ? Primitive::lines
                                                                : plan_.primitive,
                       joined_indices() + padding_);
}

/* Mesa takes a strip of one line for GL_LINES, and merges such neighbours. So does this. */
void Indexer::Pass::line_strips()
{
   uint16_t *indices = indexer_.scratch_indices_.data();
   Primitive pending = Primitive::line_strip;
   int used = 0;
   const auto add_strips = [&](int first, int strips, int gap, int length, int step) {
      for (int strip = 0; length > 1 && strip < strips; strip++) {
         const Primitive primitive = length == 2 ? Primitive::lines : Primitive::line_strip;
         if (primitive != pending)
            submit_all_vertices(std::exchange(pending, primitive), indices);
         if (primitive == Primitive::lines && count_)
            draws_[count_ - 1].count += length;
         else
            add_draw(used, length);
         single_strips_ += primitive == Primitive::line_strip;
         for (int k = 0; k < length; k++)
            indices[used++] = uint16_t(first + strip * gap + k * step);
      }
   };

   for (int tile = 0, first = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      if (shape.pattern != Pattern::columns)
         add_strips(first, shape.height, shape.width, shape.width, 1);
      if (shape.pattern != Pattern::rows)
         add_strips(first, shape.width, 1, shape.height, shape.width);
      first += shape.vertex_count();
   }
   submit_all_vertices(pending, indices);
}

/* Mesa merges neighbouring GL_TRIANGLES, and takes a strip or fan of one triangle for those. So
 * they are joined here too, clipped or not, and there are never more draws than in Mesa's buffer.
 */
void Indexer::Pass::triangles_in_groups(bool join_unclipped)
{
   for (int tile = 0, first = 0, start = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      add_part(start, shape.index_count(),
               shape.index_count() == shape.width                    ? Group::triangle_list
               : join_unclipped && locate(first, shape.width).inside ? Group::unclipped
                                                                     : Group::alone);
      first += shape.vertex_count();
      start += shape.index_count();
   }
   submit_parts();
}

void Indexer::Pass::filled_strips()
{
   if (limits_.is_draw_module)
      return filled_strips_by_bias();

   for (int tile = 0, start = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      for (int j = 1; j < shape.height; j++, start += 2 * (shape.width + padding_))
         add_draw(start + padding_, 2 * shape.width);
   }
   single_strips_ += count_;
   submit_all_vertices(plan_.primitive, joined_indices());
}

/* Strips of one width differ only in their first vertex, so they can share their indices. Each
 * draw then has a range of its own two rows, which the draw module shades without hashing.
 */
void Indexer::Pass::filled_strips_by_bias()
{
   uint16_t *indices = indexer_.scratch_indices_.data();
   int first_vertex = 0;
   for (int tile = 0; tile < batch_.tile_count();) {
      const uint16_t width = batch_.shape(tile).width;
      for (; tile < batch_.tile_count() && batch_.shape(tile).width == width; tile++) {
         for (int j = 0; j + 1 < batch_.shape(tile).height; j++)
            add_draw(0, 2 * width, first_vertex + j * width);
         first_vertex += batch_.shape(tile).vertex_count();
      }
      single_strips_ += count_;
      Shape{Pattern::quads, width, 2}.write_indices(0, indices);
      submit(plan_.primitive, indices + padding_, 0, 2 * width - 1, true);
   }
}

bool Indexer::Pass::has_strip_too_long_to_hash() const
{
   for (int tile = 0; tile < batch_.tile_count(); tile++) {
      if (2 * batch_.shape(tile).width > max_hashed_indices)
         return true;
   }
   return false;
}

void Indexer::Pass::filled_strips_in_groups()
{
   if (has_strip_too_long_to_hash())
      return filled_strips();

   for (int tile = 0, first = 0, start = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      if (box_is_inside(first, shape.vertex_count())) {
         add_part(start, shape.index_count(), Group::unclipped);
      } else {
         const int count = 2 * (shape.width + padding_);
         Location below = locate(first, shape.width);
         for (int j = 1; j < shape.height; j++) {
            const Location above = locate(first + j * shape.width, shape.width);
            if (!(below.outside & above.outside))
               add_part(start + (j - 1) * count, count,
                        below.inside && above.inside ? Group::unclipped : Group::alone);
            below = above;
         }
      }
      first += shape.vertex_count();
      start += shape.index_count();
   }
   submit_parts();
}

/* A draw holds whole strips: as many as fit `best_length`, and at least one. */
void Indexer::Pass::cells(const Cell &cell, int best_length)
{
   using Eight = uint16_t __attribute__((vector_size(16)));
   Eight right{}, up{};
   for (int k = 0; k < cell.count; k++) {
      right[k] = cell.corners[k] / 2;
      up[k] = cell.corners[k] % 2;
   }

   uint16_t *indices = indexer_.scratch_indices_.data();
   const int step = cell.count;
   int used = 0, base = 0, last = 0;
   const auto finish = [&] {
      add_draw(0, std::exchange(used, 0), base);
      submit(cell.primitive, indices, 0, last);
   };

   for (int tile = 0, first = 0; tile < batch_.tile_count(); tile++) {
      const uint16_t width = batch_.shape(tile).width, height = batch_.shape(tile).height;
      for (int j = 1; j < height; j++, first += width) {
         if (used && used + step * (width - 1) > best_length)
            finish();
         /* With a bias, the draw module shades only this draw's vertices. */
         base = used || !limits_.is_draw_module ? base : first;
         Eight corners = right + up * width + uint16_t(first - base);
         for (int i = 1; i < width; i++, corners += 1, used += step)
            memcpy(&indices[used], &corners, sizeof(corners));
         last = first - base + 2 * width - 1;
      }
      first += width;
   }
   finish();
}

int Indexer::Pass::run()
{
   const bool unclipped =
      plan_.form != plan_.unclipped_form && box_is_inside(0, batch_.vertex_count());
   const IndexForm form = unclipped ? plan_.unclipped_form : plan_.form;

   if (plan_.primitive == Primitive::points)
      points();
   else if (form == IndexForm::joined)
      joined();
   else if (plan_.primitive == Primitive::line_strip)
      line_strips();
   else if (plan_.primitive == Primitive::triangles)
      triangles_in_groups(form == IndexForm::joined_if_unclipped);
   else if (form == IndexForm::joined_if_unclipped)
      filled_strips_in_groups();
   else if (form == IndexForm::separate)
      filled_strips();
   else
      cells(*cell_of(form), form == IndexForm::quads ? plan_.best_length : max_indices);
   return single_strips_;
}

int Indexer::draw(const Batch &batch, const IndexPlan &plan, const DrawLimits &limits,
                  DrawSink &sink)
{
   return Pass(*this, batch, plan, limits, sink).run();
}

} // namespace evaluators
