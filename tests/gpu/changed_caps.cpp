/* Preloaded, this gives a software driver the caps of the GPU driver that EVALUATORS_CAPS names,
 * and the habits that those caps do not tell. So pixels show what that driver would make of our
 * draws.
 */
#include "pipe/p_context.h"
#include "pipe/p_screen.h"
#include "pipe/p_state.h"

#include <GL/gl.h>
#include <array>
#include <cstdlib>
#include <dlfcn.h>
#include <string>
#include <utility>

namespace {

enum Trait : uint16_t {
   user_memory = 1 << 0,
   no_restart = 1 << 1,
   no_quad_strips = 1 << 2,
   no_quads = 1 << 3,
   hardware_selection = 1 << 4,
   /* It uploads user memory once for a call, with the first draw's bias. */
   one_upload = 1 << 5,
   /* Its backend drops an indexed draw that does not fit its command buffer. */
   short_draws = 1 << 6,
   /* A smooth, filled quad strip becomes a triangle strip, which has the other diagonals. */
   triangle_strips = 1 << 7,
   no_index_bias = 1 << 8,
};

struct Gpu {
   std::string name;
   unsigned traits;
};

const Gpu &gpu()
{
   static const std::array<Gpu, 9> all = {{
      {"radeonsi", 0},
      {"nvc0", user_memory | one_upload},
      {"i915", user_memory | short_draws},
      {"nv30", no_restart | no_index_bias},
      {"vc4", no_restart | no_quad_strips | no_quads},
      {"v3d", no_quad_strips | no_quads},
      {"panfrost", no_quad_strips},
      {"crocus", triangle_strips},
      {"selection", hardware_selection},
   }};
   const char *name = getenv("EVALUATORS_CAPS");
   for (const Gpu &each : all) {
      if (name && each.name == name)
         return each;
   }
   fputs("EVALUATORS_CAPS names no driver of changed_caps.cpp\n", stderr);
   abort();
}

bool has(Trait trait)
{
   static const unsigned traits = gpu().traits;
   return traits & trait;
}

/* The software driver's own functions, which are the same for all its screens and contexts. */
decltype(pipe_screen::context_create) context_create;
decltype(pipe_context::draw_vbo) draw_vbo;
decltype(pipe_context::create_rasterizer_state) create_rasterizer_state;
decltype(pipe_context::bind_rasterizer_state) bind_rasterizer_state;

thread_local bool is_smooth_and_filled;

/* Unlike a GPU, the draw module orders a quad's triangles by whether the draw has a clipped vertex.
 * An offset for outlines does nothing to filled polygons, but makes it take one order always.
 */
void *create_state_with_one_order(pipe_context *pipe, const pipe_rasterizer_state *given)
{
   pipe_rasterizer_state state = *given;
   if (state.fill_front == PIPE_POLYGON_MODE_FILL && state.fill_back == PIPE_POLYGON_MODE_FILL)
      state.offset_line = true;
   return create_rasterizer_state(pipe, &state);
}

void note_rasterizer_state(pipe_context *pipe, void *handle)
{
   /* softpipe's handle is a copy of the state. */
   if (const auto *state = static_cast<const pipe_rasterizer_state *>(handle)) {
      is_smooth_and_filled = !state->flatshade && state->fill_front == PIPE_POLYGON_MODE_FILL &&
                             state->fill_back == PIPE_POLYGON_MODE_FILL;
   }
   bind_rasterizer_state(pipe, handle);
}

bool is_lost(const pipe_draw_info &info, const pipe_draw_start_count_bias &first,
             const pipe_draw_start_count_bias &draw)
{
   if (!info.index_size)
      return false;
   if (has(one_upload) && info.index_bounds_valid && draw.index_bias != first.index_bias)
      return true;

   constexpr unsigned backend_indices = 1188;
   const unsigned made = info.mode == GL_QUAD_STRIP ? (draw.count - 2) * 3
                         : info.mode == GL_QUADS    ? draw.count / 4 * 6
                                                    : draw.count;
   return has(short_draws) && made > backend_indices;
}

void draw_as_the_gpu(pipe_context *pipe, const pipe_draw_info *given, unsigned draw_id,
                     const pipe_draw_indirect_info *indirect,
                     const pipe_draw_start_count_bias *draws, unsigned count)
{
   pipe_draw_info info = *given;
   for (unsigned k = 0; k < count; k++) {
      pipe_draw_start_count_bias draw = draws[k];
      if (has(triangle_strips) && given->mode == GL_QUAD_STRIP && is_smooth_and_filled) {
         info.mode = decltype(info.mode)(GL_TRIANGLE_STRIP);
         draw.count &= ~1U;
      }
      if (has(no_index_bias))
         draw.index_bias = 0;
      if (!is_lost(info, draws[0], draw))
         draw_vbo(pipe, &info, draw_id + (info.increment_draw_id ? k : 0), indirect, &draw, 1);
   }
}

pipe_context *create_context(pipe_screen *screen, void *data, unsigned flags)
{
   pipe_context *pipe = context_create(screen, data, flags);
   if (pipe &&
       (has(one_upload) || has(short_draws) || has(triangle_strips) || has(no_index_bias))) {
      draw_vbo = pipe->draw_vbo;
      pipe->draw_vbo = draw_as_the_gpu;
   }
   if (pipe && !has(user_memory)) {
      create_rasterizer_state = pipe->create_rasterizer_state;
      pipe->create_rasterizer_state = create_state_with_one_order;
   }
   if (pipe && has(triangle_strips)) {
      bind_rasterizer_state = pipe->bind_rasterizer_state;
      pipe->bind_rasterizer_state = note_rasterizer_state;
   }
   return pipe;
}

/* By this, a run shows that the caps were changed. It is made before a test refuses memory. */
std::string longer_name;

template <class Caps>
void change(Caps &caps)
{
   caps.accelerated = 1;
   caps.user_vertex_buffers = has(user_memory);
   caps.hardware_gl_select = has(hardware_selection);
   if (has(no_restart))
      caps.primitive_restart = caps.primitive_restart_fixed_index = false;

   const unsigned missing = (has(no_quad_strips) ? 1 << GL_QUAD_STRIP | 1 << GL_POLYGON : 0) |
                            (has(no_quads) ? 1 << GL_QUADS : 0);
   caps.supported_prim_modes &= ~missing;
   caps.supported_prim_modes_with_restart &= has(no_restart) ? 0 : ~missing;
}

template <class Function>
Function *find_in_mesa(const char *name)
{
   return reinterpret_cast<Function *>(
      dlsym(dlopen(DRIVER_LIBRARY, RTLD_LAZY | RTLD_NOLOAD), name));
}

} // namespace

/* EGL calls this in Mesa's driver library, before it makes any context. */
extern "C" void *driCreateNewScreen3(int number, int file, const void *extensions, int type,
                                     void *configs, bool inferred, bool multibuffer, void *data)
{
   void *made = find_in_mesa<decltype(driCreateNewScreen3)>("driCreateNewScreen3")(
      number, file, extensions, type, configs, inferred, multibuffer, data);
   if (!made)
      return nullptr;

   pipe_screen *screen = find_in_mesa<pipe_screen *(void *)>("dri_get_pipe_screen")(made);
#if HAS_CAPS_STRUCT
   change(const_cast<pipe_caps &>(screen->caps));
#endif
   if (longer_name.empty())
      longer_name = screen->get_name(screen) + (" with the caps of " + gpu().name);
   screen->get_name = [](pipe_screen *) { return longer_name.c_str(); };
   context_create = std::exchange(screen->context_create, create_context);
   return made;
}
