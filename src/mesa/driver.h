/* What the glue has to know of a Gallium driver. */
#pragma once

#include "core/tessellation.h"

namespace evaluators {

/* The screen's caps that matter here. */
struct Caps {
   bool user_vertex_buffers;
   int accelerated; /* -1 if the driver does not know */
   unsigned supported_prim_modes;
   /* Whether this release's u_primconvert makes quads of a quad strip, for a driver with quads. */
   bool converts_to_quads;
};

/* No cap says whether a driver uses Gallium's draw module, so only llvmpipe and softpipe are taken
 * to do so for certain. The defaults describe them. Any other driver gets plain draws from a vertex
 * buffer: docs/porting.md lists the forms.
 */
struct Driver {
   /* Draws go straight to the draw module, which reads vertices in place. */
   bool is_software = true;

   /* The draw module can only read what the processor can, so its drivers take user memory. Some
    * GPU drivers take that too.
    */
   bool may_use_draw_module = true;

   /* A GPU cuts quad strips into triangles, by rules that may depend on the shade model. */
   bool splits_quad_strips = false;

   /* Gallium converts each quad strip by itself, and into what the same GL_QUADS become. */
   bool converts_strips_as_quads = false;

   static Driver of(const Caps &caps);

   /* The most vertices or indices that one draw may have. */
   [[nodiscard]] unsigned longest_draw(Primitive primitive) const;
};

} // namespace evaluators
