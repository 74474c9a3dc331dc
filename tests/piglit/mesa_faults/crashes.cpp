/* The calls that crash Mesa. */
#include "fault.h"
#include "piglit/support/settings.h"

namespace suite {
namespace {

/* If it returns, they do not. */
bool crashes(const Draw &draw)
{
   render(draw);
   return false;
}

bool lit_feedback_crashes()
{
   return crashes([] {
      glEnable(GL_LIGHTING);
      glEnable(GL_LIGHT0);
      feedback([] { primitive(GL_POINTS, {{0, 0}}); });
   });
}

bool short_polygon_in_a_list_crashes()
{
   return crashes([] { glCallList(compile([] { primitive(GL_POLYGON, {{0, 0}}); })); });
}

bool vertex_under_a_mesh_shader_crashes()
{
   if (!has_extension("GL_EXT_mesh_shader"))
      skip("this driver lacks GL_EXT_mesh_shader");
   use_mesh_shader();
   return crashes([] {
      primitive(GL_POINTS, {{0, 0}});
      glGetError();
   });
}

[[maybe_unused]] const bool added = add_faults({
   OPTIONAL(lit_feedback_crashes, ""),
   NEEDED(short_polygon_in_a_list_crashes, ""),
   OPTIONAL(vertex_under_a_mesh_shader_crashes, ""),
});

} // namespace
} // namespace suite
