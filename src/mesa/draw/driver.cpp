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

DrawLimits Driver::limits() const
{
   if (is_software || !may_use_draw_module)
      return {is_software};

   /* The draw module does not cut an indexed draw to the size that its backend takes. The least is
    * i915's 1188 indices.
    */
   return {false, 1152};
}

} // namespace evaluators
