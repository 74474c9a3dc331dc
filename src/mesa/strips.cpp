#include "strips.h"

#include "clipping.h"

#include <utility>

namespace evaluators {
namespace {

/* The draw module cuts a longer draw unless it can use the indices as they are. */
constexpr int most_hashed_indices = 1024;

/* Its stages visit every vertex of a draw each time that they have sent on a hundred or so. */
constexpr int most_staged_indices = 256;

constexpr uint16_t restart = 0xffff;

enum class Indices { plain, biased, restarting };

class Drawer {
public:
   Drawer(const DrawScope &scope, Module &module)
      : scope_(scope), batch_(module.batch), kernels_(module.kernels), stats_(module.stats)
   {
   }

   void whole(Primitive primitive);
   void quad_strips();
   void separate_quads(int most_indices);
   void line_strips(bool by_restart);
   /* Without a view, no two primitives are joined. */
   void joined_where_inside(const View *view);

private:
   [[nodiscard]] Location locate(const View *view, int first, int count) const
   {
      return view ? kernels_.locate(*view, batch_.array(position) + first, count, 0) : Location{};
   }

   [[nodiscard]] bool box_is_inside(const View *view, int first, int count) const
   {
      return view && kernels_.box_is_inside(*view, batch_.array(position) + first, count);
   }

   void add_draw(int start, int count, int bias = 0)
   {
      draws_[count_++] = {unsigned(start), unsigned(count), bias};
   }

   void add_part(int start, int count, int joints, bool inside);
   void submit(Primitive primitive, const uint16_t *indices, int max_index,
               Indices kind = Indices::plain);

   const DrawScope &scope_;
   const Batch &batch_;
   const Kernels &kernels_;
   Stats &stats_;

   int count_ = 0;
   int run_end_ = -1; /* of the last draw's indices, if more may join it */
   std::array<pipe_draw_start_count_bias, max_indices / 2> draws_;
};

void Drawer::submit(Primitive primitive, const uint16_t *indices, int max_index, Indices kind)
{
   pipe_draw_info info{};
   info.mode = decltype(info.mode)(primitive);
   info.instance_count = 1;
   info.index_size = sizeof(*indices);
   info.has_user_indices = true;
   info.index.user = indices;
   info.index_bounds_valid = true;
   info.index_bias_varies = kind == Indices::biased;
   info.max_index = max_index;
   info.primitive_restart = kind == Indices::restarting;
   info.restart_index = restart;
   if (count_)
      scope_.draw(info, draws_.data(), count_);
   stats_.batched_draws += std::exchange(count_, 0);
}

void Drawer::whole(Primitive primitive)
{
   const int outer_joint = primitive == Primitive::quad_strip ? joint : 0;
   add_draw(0, batch_.index_count() - 2 * outer_joint);
   submit(primitive, batch_.indices() + outer_joint, batch_.vertex_count() - 1);
}

/* One draw for each, as in the loop. Strips of one width differ only in their first vertex, so they
 * share their indices and go to the driver in one call.
 */
void Drawer::quad_strips()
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
      submit(Primitive::quad_strip, &indices[joint], 2 * width - 1, Indices::biased);
   }
}

/* These give a strip's triangles in their order, where Gallium takes quads apart itself. */
void Drawer::separate_quads(int most_indices)
{
   std::array<uint16_t, size_t(2) * max_indices> indices;
   int used = 0, base = 0, last = 0;
   const auto finish = [&] {
      add_draw(0, std::exchange(used, 0), base);
      submit(Primitive::quads, indices.data(), last);
   };

   for (int tile = 0, first = 0; tile < batch_.tile_count(); tile++) {
      const int width = batch_.shape(tile).width;
      for (int j = 1; j < batch_.shape(tile).height; j++, first += width) {
         if (used && used + 4 * (width - 1) > most_indices)
            finish();
         base = used ? base : first;
         for (int corner = first - base; corner < first - base + width - 1; corner++) {
            for (const int offset : {1, 0, width, width + 1})
               indices[used++] = uint16_t(corner + offset);
         }
         last = indices[used - 1];
      }
      first += width;
   }
   finish();
}

/* One draw for each, or one for all with primitive restart: whichever the driver does faster. */
void Drawer::line_strips(bool by_restart)
{
   std::array<uint16_t, max_indices + max_indices / 2> indices;
   int used = 0;
   const auto add_strips = [&](int first, int strips, int gap, int length, int step) {
      for (int strip = 0; length > 1 && strip < strips; strip++) {
         add_draw(used, length);
         for (int k = 0; k < length; k++)
            indices[used++] = uint16_t(first + strip * gap + k * step);
         indices[used++] = restart;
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
   if (by_restart) {
      count_ = 0;
      add_draw(0, used - 1);
   } else {
      stats_.separate_strips += count_;
   }
   submit(Primitive::line_strip, indices.data(), batch_.vertex_count() - 1,
          by_restart ? Indices::restarting : Indices::plain);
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

/* A clipped vertex changes how the draw module treats the rest of its draw. So a strip that may
 * have one is drawn alone, as in the loop.
 */
void Drawer::joined_where_inside(const View *view)
{
   if (box_is_inside(view, 0, batch_.vertex_count()))
      return whole(batch_.primitive);

   const bool quads = batch_.primitive == Primitive::quad_strip;
   for (int tile = 0; quads && tile < batch_.tile_count(); tile++) {
      if (2 * batch_.shape(tile).width > most_hashed_indices)
         return quad_strips();
   }

   for (int tile = 0, first = 0, start = 0; tile < batch_.tile_count(); tile++) {
      const Shape &shape = batch_.shape(tile);
      if (!quads) {
         add_part(start, shape.index_count(), 0, locate(view, first, shape.width).inside);
      } else if (box_is_inside(view, first, shape.vertex_count())) {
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

   if (count_ == 1 && run_end_ == batch_.index_count() && draws_[0].start == (quads ? joint : 0)) {
      count_ = 0;
      return whole(batch_.primitive);
   }
   /* With more vertices than any draw has indices, each shades its own and not the whole range. */
   submit(batch_.primitive, batch_.indices(), max_indices);
}

} // namespace

void draw_primitives(const gl_context *ctx, const DrawScope &scope, Module &module)
{
   Drawer drawer(scope, module);
   const Batch &batch = module.batch;
   const bool single = batch.tile_count() == 1 && batch.shape(0).height <= 2;
   View view;

   /* Selection and feedback always go through the draw module's stages, on any driver. */
   const bool staged = ctx->RenderMode != GL_RENDER;

   switch (batch.primitive) {
   case Primitive::line_strip:
      return shows_line_strips(ctx)
                ? drawer.line_strips(!module.driver.may_use_draw_module && !staged)
                : drawer.whole(Primitive::lines);

   case Primitive::triangles:
      /* Next to a clipped vertex, slivers are culled by another formula. */
      if (single || staged || !module.driver.may_use_draw_module || !ctx->Polygon.CullFlag)
         return drawer.whole(Primitive::triangles);
      return drawer.joined_where_inside(find_clipping(ctx, view) ? &view : nullptr);

   case Primitive::quad_strip:
      if (single)
         return drawer.whole(Primitive::quad_strip);
      if ((staged || (module.driver.is_software && takes_quads_apart(ctx))) &&
          takes_last_vertex(ctx))
         return drawer.separate_quads(most_staged_indices);
      /* Next to a clipped vertex, a quad's two triangles change places. */
      if (hides_joints(ctx) && !module.driver.may_use_draw_module)
         return drawer.whole(Primitive::quad_strip);
      if (hides_joints(ctx) && find_clipping(ctx, view))
         return drawer.joined_where_inside(&view);
      if (module.driver.lacks_quad_strips && takes_last_vertex(ctx))
         return drawer.separate_quads(max_indices);
      return drawer.quad_strips();

   default:
      return drawer.whole(Primitive::points);
   }
}

} // namespace evaluators
