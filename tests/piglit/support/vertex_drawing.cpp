#include "vertex_drawing.h"

namespace suite {
namespace {

void evaluate_point(int dimensions, int i, int j)
{
   dimensions == 1 ? glEvalPoint1(i) : glEvalPoint2(i, j);
}

std::vector<VertexDrawing::Part> parts_of(const Mesh &mesh)
{
   std::vector<VertexDrawing::Part> parts;
   mesh.loop(
      [&](GLenum mode) {
         parts.push_back({mode, {}});
      },
      [&](int i, int j) {
         parts.back().points.push_back({i, j});
      },
      [] {});
   return parts;
}

} // namespace

VertexDrawing::VertexDrawing(int dimensions, const std::vector<Part> &parts)
   : dimensions_(dimensions), parts_(parts)
{
   const auto has = [&](GLenum of_curves) {
      return glIsEnabled(of_curves + (dimensions - 1) * (GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4));
   };
   normals_ = has(GL_MAP1_NORMAL) || (dimensions == 2 && glIsEnabled(GL_AUTO_NORMAL));
   colors_ = has(GL_MAP1_COLOR_4);
   tex_coords_ = has(GL_MAP1_TEXTURE_COORD_2);

   size_t count = 0;
   for (const Part &part : parts)
      count += part.points.size();
   const Draw all_points = [&] {
      /* A glVertex keeps the rest from being batched. */
      glVertex2i(0, 0);
      for (const Part &part : parts) {
         for (const auto &[i, j] : part.points)
            evaluate_point(dimensions, i, j);
      }
   };
   vertices_ = points(all_points, int(count) + 8);
   vertices_.erase(vertices_.begin());
}

VertexDrawing::VertexDrawing(const Mesh &mesh) : VertexDrawing(mesh.dimensions, parts_of(mesh))
{
   fills_ = mesh.mode == GL_FILL;
}

void VertexDrawing::draw() const
{
   auto vertex = vertices_.begin();
   for (const Part &part : parts_) {
      glBegin(fills_ ? fill_primitive() : part.mode);
      for (size_t k = 0; k < part.points.size(); k++, vertex++) {
         if (normals_)
            glNormal3fv(vertex->normal.data());
         if (colors_)
            glColor4fv(vertex->color.data());
         if (tex_coords_)
            glTexCoord2fv(vertex->tex_coord.data());
         glVertex4fv(vertex->position.data());
      }
      glEnd();
      /* Or Mesa would merge some primitives: see clipped_neighbour_changes_a_quad in mesa-bugs.txt.
       */
      glTranslatef(0, 0, 0);
   }
}

void VertexDrawing::draw_evaluated() const
{
   for (const Part &part : parts_) {
      glBegin(fills_ ? fill_primitive() : part.mode);
      for (const auto &[i, j] : part.points)
         evaluate_point(dimensions_, i, j);
      glEnd();
   }
}

} // namespace suite
