#include "driver.h"

namespace evaluators {

Driver Driver::of(const Caps &caps)
{
   const auto supports = [&](Primitive primitive) {
      return (caps.supported_prim_modes >> unsigned(primitive) & 1) != 0;
   };
   const bool strips = supports(Primitive::quad_strip);

   Driver driver{};
   driver.is_software = caps.user_vertex_buffers && caps.accelerated == 0 && strips;
   driver.may_use_draw_module = caps.user_vertex_buffers;
   driver.splits_quad_strips = strips && !driver.is_software;
   driver.converts_strips_as_quads =
      !strips && (caps.primconvert_makes_quads || !supports(Primitive::quads));
   return driver;
}

unsigned Driver::longest_draw(Primitive primitive) const
{
   if (is_software || !may_use_draw_module)
      return max_indices;

   /* The draw module does not cut an indexed draw to the size that its backend takes. The least is
    * i915's 1188 indices, and that backend makes six of them for two of a quad strip.
    */
   constexpr unsigned backend_indices = 1152;
   return primitive == Primitive::quad_strip ? backend_indices / 3
          : primitive == Primitive::quads    ? backend_indices / 3 * 2
                                             : backend_indices;
}

} // namespace evaluators
