#include "by_vertices.h"

namespace suite {
namespace {

using evaluators::Attribute;

/* Whether the specification's normal is beyond doubt: no tangent is short, and they do not meet. */
bool is_regular(const Net &net, oracle::Real u, oracle::Real v)
{
   if (net.components == 4 || u < 0 || u > 1 || v < 0 || v > 1)
      return false;
   const oracle::Point a = oracle::surface(net, u, v, true, false);
   const oracle::Point b = oracle::surface(net, u, v, false, true);
   const auto length = [](const oracle::Point &p) { return std::hypot(p[0], p[1], p[2]); };
   const oracle::Real cosine = (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / length(a) / length(b);
   return std::min(length(a), length(b)) > 1e-4 && 1 - cosine * cosine > 1e-6;
}

oracle::Real parameter(const evaluators::GridAxis &axis, int i)
{
   return axis.first + (oracle::Real(axis.last) - axis.first) * i / axis.segments;
}

} // namespace

/* Every map of the sequences has the domain 0..1. */
ByVertices::ByVertices(GLint program_of_constants)
{
   normal_ = get_floats(GL_CURRENT_NORMAL, 3);
   color_ = get_floats(GL_CURRENT_COLOR, 4);
   tex_coord_ = get_floats(GL_CURRENT_TEXTURE_COORDS, 4);
   only_positions_ = current_program() == program_of_constants;
   const bool has_normals = glIsEnabled(GL_AUTO_NORMAL);
   evaluator_.set_enabled(GL_AUTO_NORMAL, has_normals);
   for (const Target &target : all_targets()) {
      const bool enabled = glIsEnabled(target.token);
      evaluator_.set_enabled(target.token, enabled);
      if (!enabled)
         continue;

      const std::vector<float> orders = get_map(target.token, GL_ORDER);
      const Net net(target.components, int(orders[0]), target.dimensions == 2 ? int(orders[1]) : 1,
                    get_map(target.token, GL_COEFF));
      evaluator_.define_map({target.dimensions,
                             target.token,
                             {0, 1, net.components * net.vorder, net.uorder},
                             {0, 1, net.components, net.vorder},
                             net.values.data()});
      if (has_normals && (target.token == GL_MAP2_VERTEX_3 || target.token == GL_MAP2_VERTEX_4))
         surface_ = net;
   }

   const std::vector<float> n = get_floats(GL_MAP1_GRID_SEGMENTS, 1);
   const std::vector<float> ends = get_floats(GL_MAP1_GRID_DOMAIN, 2);
   const std::vector<float> n2 = get_floats(GL_MAP2_GRID_SEGMENTS, 2);
   const std::vector<float> ends2 = get_floats(GL_MAP2_GRID_DOMAIN, 4);
   grids_[0].u = {int(n[0]), ends[0], ends[1]};
   grids_[1] = {{int(n2[0]), ends2[0], ends2[1]}, {int(n2[1]), ends2[2], ends2[3]}};
}

void ByVertices::coord(int dimensions, float u, float v)
{
   evaluators::Vertex vertex{};
   evaluator_.evaluate_coord(dimensions, u, v, vertex);
   emit(dimensions, vertex, u, v);
}

void ByVertices::point(int dimensions, int i, int j)
{
   const evaluators::Grid &grid = grids_.at(dimensions - 1);
   evaluators::Vertex vertex{};
   evaluator_.evaluate_point(dimensions, grid, i, j, vertex);
   emit(dimensions, vertex, parameter(grid.u, i), parameter(grid.v, j));
}

void ByVertices::emit(int dimensions, evaluators::Vertex vertex, oracle::Real u, oracle::Real v)
{
   if (is_refused)
      return;

   /* Only the core has the right last bits, but it has to be near the independent oracle. */
   Vec4 &normal = vertex[Attribute::normal];
   if (dimensions == 2 && surface_ && is_regular(*surface_, u, v)) {
      const oracle::Point expected = oracle::normal(*surface_, u, v);
      EXPECT_LT(oracle::distance(normal, expected), 1e-2) << "the normal at " << u << ", " << v;
   }

   evaluators::Layout layout = evaluator_.layout(dimensions);
   if (only_positions_)
      layout = {layout[Attribute::position]};

   /* No other attribute is touched, since Mesa splits a primitive where one first appears. */
   const auto set = [&](const float *new_normal, const float *color, const float *tex_coord) {
      if (layout[Attribute::normal])
         glNormal3fv(new_normal);
      if (layout[Attribute::color])
         glColor4fv(color);
      if (layout[Attribute::tex_coord])
         glTexCoord4fv(tex_coord);
   };
   set(normal.data(), vertex[Attribute::color].data(), vertex[Attribute::tex_coord].data());
   (layout[Attribute::position] == 4 ? glVertex4fv : glVertex3fv)(vertex[0].data());
   set(normal_.data(), color_.data(), tex_coord_.data());
}

} // namespace suite
