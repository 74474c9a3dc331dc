/* Random GL calls for the differential tests. */
#pragma once

#include "by_vertices.h"
#include "piglit/support/objects.h"

#include <optional>

namespace suite {

/* Or make them: see new_texture_spoils_earlier_draws in mesa-bugs.txt. */
inline bool can_fill_textures()
{
   static const bool can = !driver_is("^virgl");
   return can;
}

/* What a sequence is made to be compared with. */
enum class Purpose : uint8_t {
   /* The same calls with other flushes. It has flushes of its own where Mesa would show them. */
   usual,
   /* Mesa's own evaluators. It also avoids their faults, and state that magnifies rounding. */
   stock,
   /* The same calls with the same flushes. It avoids nothing, but never fills Mesa's buffer. */
   exact,
};

/* One performance of a sequence of steps, in a context of its own. */
struct Run {
   /* Makes the objects that steps use, and a state in which their effects show. No map is loaded.
    */
   Run(Purpose purpose, bool loops);

   Purpose purpose;
   /* Whether meshes are replaced by their loops. */
   bool loops;
   /* If set, this draws in place of glEvalCoord and glEvalPoint. */
   ByVertices *by_vertices = nullptr;
   Context context{side, side};

   /* Textures 1 to 3 are only sampled, and 4 and 5 only drawn to. Buffers 1 and 2 hold a colour. */
   GLuint framebuffer = 0, sampler = 0, program = 0, vertex_list = 0, query = 0;
   GLint tint = 0; /* a uniform of the program */
   std::optional<Recorder> recorder;
   std::vector<float> tokens = std::vector<float>(1 << 20);
   std::vector<GLuint> hits = std::vector<GLuint>(256);

   /* Whether transform feedback or a geometry shader may refuse some kinds of primitive. */
   bool refuses_primitives = false;
   /* The kind that they take. After a glBegin of another, a glVertex would be undefined. */
   std::optional<GLenum> only_primitive;
   bool lacks_render_modes = false;      /* then the rasterizer discards in their place */
   const char *left_out_settings = "^$"; /* a regular expression over their names */
   bool loses_clears = false;            /* see conditional_clear_is_lost in mesa-bugs.txt */
   bool reads_primitive_id = false;
   bool reads_draw_id = false;
   bool reads_constants = false;    /* a shader does, and they are current values or materials */
   GLint program_of_constants = -1; /* see ByVertices */
   /* For each buffer's name, whether zink has cleared it. Such a buffer is written without a map:
    * see mapped_write_after_a_clear_is_lost in mesa-bugs.txt.
    */
   std::array<bool, 3> loses_mapped_writes = {};
   /* Whether each primitive is drawn after a flush. That is needed where the picture or a query
    * would show where Mesa splits a primitive.
    */
   bool flushes_first = false;
   bool is_zink = driver_is("^zink"); /* which no step between glBegin and glEnd could ask */
   /* Whether lighting has been off. From then on, a flush can change how pixels are rounded: see
    * colour_after_few_vertices_is_interpolated in mesa-bugs.txt.
    */
   bool was_unlit = false;

   /* All that the steps have read back, each with the name of its kind. */
   std::vector<std::pair<std::string, std::string>> observations;

   /* For a program that reads nothing by which it could tell draws apart. */
   void use_plain_program(GLuint name)
   {
      glUseProgram(name);
      refuses_primitives = reads_primitive_id = reads_constants = reads_draw_id = false;
      only_primitive.reset();
   }

   void observe_pixels(const std::vector<uint8_t> &rgba)
   {
      observe(was_unlit ? "unlit pixels" : "pixels", rgba);
   }

   template <typename T>
   void observe(const char *kind, const std::vector<T> &values)
   {
      const auto *bytes = reinterpret_cast<const char *>(values.data());
      observations.emplace_back(kind, std::string(bytes, bytes + values.size() * sizeof(T)));
   }
};

struct Call {
   enum Role : uint8_t {
      unlistable,
      query, /* unlistable too, and pending vertices stay pending */
      other,
      map,
      mesh,
      value,         /* sets a current value */
      array_drawing, /* whole primitives without evaluators */
      rectangle,     /* the same, of a quad */
      begin,
      point, /* what Mesa cannot gather: an evaluated point, or glCallList */
      end,
   };

   std::string text;
   std::function<void(Run &)> action;
   Role role = unlistable;
   int id = 0; /* unique in its sequence, also when others are left out */
};
using Calls = std::vector<Call>;

inline void perform(Run &run, const Calls &calls)
{
   for (const Call &call : calls)
      call.action(run);
}

/* A call, or a pair of calls around other steps. Any step can be left out of a sequence. */
struct Step {
   Call enter;
   std::optional<Call> leave = {};
   std::vector<Step> children = {};
};
using Steps = std::vector<Step>;

Steps random_steps(unsigned long seed, Purpose purpose);

/* Steps that change nothing but vertex maps, current values and the picture. */
Steps random_drawing(unsigned long seed);

} // namespace suite
