#include "strips.h"

#include "clipping.h"
#include "contract.h"

#include <algorithm>
#include <utility>

namespace evaluators {
namespace {

/* The draw module cuts a longer draw unless it can use the indices as they are. */
constexpr int most_hashed_indices = 1024;

/* Its stages visit every vertex of a draw each time that they have sent on a hundred or so. */
constexpr int most_staged_indices = 256;

/* The corners of a strip's quad, in the order of its vertices. */
enum Corner : uint8_t { a, b, c, d };

/* What to draw for each quad, with the corners in the order that Gallium would give them. */
struct Cell {
   Primitive primitive;
   int count;
   std::array<Corner, 8> corners;
};

constexpr Cell as_quad = {Primitive::quads, 4, {c, a, b, d}};
constexpr Cell as_outline = {Primitive::lines, 8, {d, c, c, a, a, b, b, d}};

/* Of the indices of a call. */
struct Bounds {
   int least, most;
};

class Drawer {
public:
   Drawer(const DrawScope &scope, const Driver &driver, Module &module)
      : scope_(scope), driver_(driver), batch_(module.batch), kernels_(module.kernels),
        stats_(module.stats)
   {
   }

   void whole(Primitive primitive);
   void points(int most_in_a_draw);
   void quad_strips();
   void cells(const Cell &cell, int most_indices);
   void line_strips();
   void quads_joined_where_inside(const View &view);
   /* Without a view, no two primitives are joined. */
   void triangles_joined_where_inside(const View *view);

   [[nodiscard]] const Driver &driver() const { return driver_; }

   [[nodiscard]] bool is_inside(const View &view) const
   {
      return box_is_inside(view, 0, batch_.vertex_count());
   }

private:
   [[nodiscard]] Location locate(const View &view, int first, int count) const
   {
      return kernels_.locate(view, batch_.array(position) + first, count, 0);
   }

   [[nodiscard]] bool box_is_inside(const View &view, int first, int count) const
   {
      return kernels_.box_is_inside(view, batch_.array(position) + first, count);
   }

   void add_draw(int start, int count, int bias = 0)
   {
      draws_[count_++] = {unsigned(start), unsigned(count), bias};
   }

   void add_part(int start, int count, int joints, bool inside);
   void submit_parts(int joints);
   void submit(Primitive primitive, const uint16_t *indices, Bounds bounds, bool biased = false);
   [[nodiscard]] Bounds all_vertices() const { return {0, batch_.vertex_count() - 1}; }
   void send(const pipe_draw_info &info, int first, int end);
   void quad_strips_by_bias();

   const DrawScope &scope_;
   const Driver &driver_;
   const Batch &batch_;
   const Kernels &kernels_;
   Stats &stats_;

   int count_ = 0;
   int run_end_ = -1; /* of the last draw's indices, if more may join it */
   std::array<pipe_draw_start_count_bias, max_indices / 2> draws_;
};

void Drawer::send(const pipe_draw_info &info, int first, int end)
{
#ifndef NDEBUG
   const DrawCall call = {info, &draws_[first], end - first, batch_.vertex_count()};
   if (const char *rule = broken_rule(driver_, call)) {
      fprintf(stderr, "evaluators: a draw breaks the rule that %s\n", rule);
      abort();
   }
#endif
   scope_.draw(info, &draws_[first], end - first);
   stats_.batched_draws += end - first;
}

/* Sends the draws in one call, or in several if some are too long for the driver. */
void Drawer::submit(Primitive primitive, const uint16_t *indices, Bounds bounds, bool biased)
{
   pipe_draw_info info{};
   info.mode = decltype(info.mode)(primitive);
   info.instance_count = 1;
   info.index_size = indices ? sizeof(*indices) : 0;
   info.has_user_indices = indices != nullptr;
   info.index.user = indices;
   info.index_bounds_valid = true;
   info.index_bias_varies = biased;
   info.min_index = bounds.least;
   info.max_index = bounds.most;

   const unsigned longest = driver_.longest_draw(primitive);
   const unsigned step = primitive == Primitive::quad_strip ? longest - 2 : longest;
   int first = 0;
   for (int k = 0; k < count_; k++) {
      while (unlikely(draws_[k].count > longest)) {
         /* A cut would show in a line strip, so those that are too long are not batched. */
         assert(primitive != Primitive::line_strip);
         const unsigned rest = std::exchange(draws_[k].count, longest) - step;
         send(info, std::exchange(first, k), k + 1);
         draws_[k].start += step;
         draws_[k].count = rest;
      }
   }
   if (count_)
      send(info, first, std::exchange(count_, 0));
}

void Drawer::whole(Primitive primitive)
{
   const int outer_joint = primitive == Primitive::quad_strip ? joint : 0;
   add_draw(0, batch_.index_count() - 2 * outer_joint);
   submit(primitive, batch_.indices() + outer_joint, all_vertices());
}

void Drawer::points(int most_in_a_draw)
{
   for (int first = 0; first < batch_.vertex_count(); first += most_in_a_draw)
      add_draw(first, std::min(most_in_a_draw, batch_.vertex_count() - first));
   submit(Primitive::points, nullptr, all_vertices());
}

/* One draw for each, as in the loop. */
void Drawer::quad_strips()
{
   if (driver_.is_software)
      return quad_strips_by_bias();

   for (int tile = 0, start = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      for (int j = 1; j < shape.height; j++, start += 2 * (shape.width + joint))
         add_draw(start + joint, 2 * shape.width);
   }
   stats_.separate_strips += count_;
   submit(Primitive::quad_strip, batch_.indices(), all_vertices());
}

/* Strips of one width differ only in their first vertex, so they can share their indices. Each
 * draw then has a range of its own two rows, which the draw module shades without hashing.
 */
void Drawer::quad_strips_by_bias()
{
   std::array<uint16_t, max_indices> indices;
   int first_vertex = 0;
   for (int tile = 0; tile < batch_.tile_count();) {
      const uint16_t width = batch_.shape(tile).width;
      for (; tile < batch_.tile_count() && batch_.shape(tile).width == width; tile++) {
         for (int j = 0; j + 1 < batch_.shape(tile).height; j++)
            add_draw(0, 2 * width, first_vertex + j * width);
         first_vertex += batch_.shape(tile).vertex_count();
      }
      stats_.separate_strips += count_;
      Shape{Pattern::quads, width, 2}.write_indices(0, indices.data());
      submit(Primitive::quad_strip, &indices[joint], {0, 2 * width - 1}, true);
   }
}

void Drawer::cells(const Cell &cell, int most_indices)
{
   using Eight = uint16_t __attribute__((vector_size(16)));
   Eight right{}, up{};
   for (int k = 0; k < cell.count; k++) {
      right[k] = cell.corners[k] / 2;
      up[k] = cell.corners[k] % 2;
   }

   std::array<uint16_t, size_t(8) * longest_strip> indices;
   const int step = cell.count;
   int used = 0, base = 0, last = 0;
   const auto finish = [&] {
      add_draw(0, std::exchange(used, 0), base);
      submit(cell.primitive, indices.data(), {0, last});
   };

   for (int tile = 0, first = 0; tile < batch_.tile_count(); tile++) {
      const uint16_t width = batch_.shape(tile).width, height = batch_.shape(tile).height;
      for (int j = 1; j < height; j++, first += width) {
         if (used && used + step * (width - 1) > most_indices)
            finish();
         /* With a bias, the draw module shades only this draw's vertices. Old GPUs have none. */
         base = used || !driver_.is_software ? base : first;
         Eight corners = right + up * width + uint16_t(first - base);
         for (int i = 1; i < width; i++, corners += 1, used += step)
            memcpy(&indices[used], &corners, sizeof(corners));
         last = first - base + 2 * width - 1;
      }
      first += width;
   }
   finish();
}

/* One draw for each, as in the loop. */
void Drawer::line_strips()
{
   std::array<uint16_t, max_indices> indices;
   int used = 0;
   const auto add_strips = [&](int first, int strips, int gap, int length, int step) {
      for (int strip = 0; length > 1 && strip < strips; strip++) {
         add_draw(used, length);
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
   stats_.separate_strips += count_;
   submit(Primitive::line_strip, indices.data(), all_vertices());
}

/* Indices of whole primitives, with `joints` more at each end. */
void Drawer::add_part(int start, int count, int joints, bool inside)
{
   if (inside && start == run_end_)
      draws_[count_ - 1].count += count;
   else
      add_draw(start + joints, count - 2 * joints);
   run_end_ = inside ? start + count : -1;
   stats_.separate_strips += !inside;
}

void Drawer::submit_parts(int joints)
{
   if (count_ == 1 && run_end_ == batch_.index_count() && int(draws_[0].start) == joints) {
      count_ = 0;
      return whole(batch_.primitive);
   }

   /* The draw module may take every vertex within the bounds for a draw's own, clipped ones too. It
    * does not if there are more of them than the draw has indices.
    */
   if (driver_.is_software)
      return submit(batch_.primitive, batch_.indices(), {0, max_indices});

   /* Other drivers need true bounds, so each draw is a call with its own. */
   for (int k = 0, count = std::exchange(count_, 0); k < count; k++) {
      const uint16_t *first = batch_.indices() + draws_[k].start;
      const auto [least, most] = std::minmax_element(first, first + draws_[k].count);
      draws_[count_++] = draws_[k];
      submit(batch_.primitive, batch_.indices(), {*least, *most});
   }
}

/* A clipped vertex changes how the draw module treats the rest of its draw. So a strip that may
 * have one is drawn alone, as in the loop.
 */
void Drawer::quads_joined_where_inside(const View &view)
{
   for (int tile = 0; tile < batch_.tile_count(); tile++) {
      if (2 * batch_.shape(tile).width > most_hashed_indices)
         return quad_strips();
   }

   for (int tile = 0, first = 0, start = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      if (box_is_inside(view, first, shape.vertex_count())) {
         add_part(start, shape.index_count(), joint, true);
      } else {
         const int count = 2 * (shape.width + joint);
         Location below = locate(view, first, shape.width);
         for (int j = 1; j < shape.height; j++) {
            const Location above = locate(view, first + j * shape.width, shape.width);
            if (!(below.outside & above.outside))
               add_part(start + (j - 1) * count, count, joint, below.inside && above.inside);
            below = above;
         }
      }
      first += shape.vertex_count();
      start += shape.index_count();
   }
   submit_parts(joint);
}

void Drawer::triangles_joined_where_inside(const View *view)
{
   for (int tile = 0, first = 0, start = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      add_part(start, shape.index_count(), 0, view && locate(*view, first, shape.width).inside);
      first += shape.vertex_count();
      start += shape.index_count();
   }
   submit_parts(0);
}

void draw_triangles(const gl_context *ctx, Drawer &drawer, const Module &module)
{
   /* Next to a clipped vertex, the draw module culls slivers by another formula. */
   if (module.batch.tile_count() == 1 || ctx->RenderMode != GL_RENDER ||
       !drawer.driver().may_use_draw_module || !ctx->Polygon.CullFlag)
      return drawer.whole(Primitive::triangles);

   View view;
   const bool foreseen = find_clipping(ctx, view);
   if (foreseen && drawer.is_inside(view))
      return drawer.whole(Primitive::triangles);
   drawer.triangles_joined_where_inside(foreseen ? &view : nullptr);
}

void draw_quads(const gl_context *ctx, Drawer &drawer, const Module &module)
{
   const Driver &driver = drawer.driver();
   const Batch &batch = module.batch;
   if (batch.tile_count() == 1 && batch.shape(0).height == 2)
      return drawer.whole(Primitive::quad_strip);

   View view;
   const auto only_edges_show = [&] {
      return outlines_are_lines(ctx, module.inputs.needs_flat_shading()) &&
             find_clipping(ctx, view) && drawer.is_inside(view);
   };

   /* Selection and feedback always go through the draw module's stages. */
   if (driver.is_software && (ctx->RenderMode != GL_RENDER || takes_quads_apart(ctx)) &&
       takes_last_vertex(ctx)) {
      return only_edges_show() ? drawer.cells(as_outline, max_indices)
                               : drawer.cells(as_quad, most_staged_indices);
   }

   /* Next to a clipped vertex, a quad's two triangles change places. */
   if (hides_joints(ctx) && !driver.may_use_draw_module)
      return drawer.whole(Primitive::quad_strip);
   if (hides_joints(ctx) && find_clipping(ctx, view)) {
      return drawer.is_inside(view) ? drawer.whole(Primitive::quad_strip)
                                    : drawer.quads_joined_where_inside(view);
   }

   /* Separate quads have a strip's edges, but on a GPU they may have other diagonals. */
   if (takes_last_vertex(ctx) && (driver.converts_strips_as_quads || only_edges_show()))
      return drawer.cells(as_quad, max_indices);
   drawer.quad_strips();
}

} // namespace

void draw_primitives(const gl_context *ctx, const DrawScope &scope, const Driver &driver,
                     Module &module)
{
   Drawer drawer(scope, driver, module);
   switch (module.batch.primitive) {
   case Primitive::line_strip:
      if (!shows_line_strips(ctx))
         return drawer.whole(Primitive::lines);
      return drawer.line_strips();
   case Primitive::triangles:
      return draw_triangles(ctx, drawer, module);
   case Primitive::quad_strip:
      return draw_quads(ctx, drawer, module);
   default:
      /* One clipped point sends its whole draw through the draw module's stages. */
      return drawer.points(driver.may_use_draw_module ? 2 * most_staged_indices : max_indices);
   }
}

} // namespace evaluators
