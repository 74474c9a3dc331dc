#include "nets.h"

namespace spec {

std::vector<Target> all_targets()
{
   const std::vector<std::pair<GLenum, Floats>> kinds = {
      {GL_MAP1_VERTEX_3, {0, 0, 0}},
      {GL_MAP1_VERTEX_4, {0, 0, 0, 1}},
      {GL_MAP1_INDEX, {1}},
      {GL_MAP1_COLOR_4, {1, 1, 1, 1}},
      {GL_MAP1_NORMAL, {0, 0, 1}},
      {GL_MAP1_TEXTURE_COORD_1, {0}},
      {GL_MAP1_TEXTURE_COORD_2, {0, 0}},
      {GL_MAP1_TEXTURE_COORD_3, {0, 0, 0}},
      {GL_MAP1_TEXTURE_COORD_4, {0, 0, 0, 1}},
   };
   std::vector<Target> targets;
   for (const int dimensions : {1, 2}) {
      for (const auto &[kind, initial] : kinds)
         targets.push_back({target_of(kind, dimensions), dimensions, kind, initial});
   }
   return targets;
}

GLenum target_of(GLenum kind, int dimensions)
{
   return dimensions == 1 ? kind : kind + (GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4);
}

void load(GLenum target, const Net &net)
{
   if (target < GL_MAP2_COLOR_4)
      glMap1f(target, 0, 1, net.components, net.uorder, shown(net.values));
   else
      glMap2f(target, 0, 1, net.components * net.vorder, net.uorder, 0, 1, net.components,
              net.vorder, shown(net.values));
}

void enable(GLenum target, const Net &net)
{
   load(target, net);
   glEnable(target);
}

void enable_identity(int dimensions)
{
   if (dimensions == 1)
      enable(GL_MAP1_VERTEX_3, Net(3, 2, 1, {0, 0, 0, 1, 0, 0}));
   else
      enable(GL_MAP2_VERTEX_3, Net(3, 2, 2, {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0}));
}

std::vector<GLenum> modes_of(int dimensions)
{
   if (dimensions == 1)
      return {GL_POINT, GL_LINE};
   return {GL_POINT, GL_LINE, GL_FILL};
}

void eval_mesh(int dimensions, GLenum mode, int first, int last)
{
   dimensions == 1 ? glEvalMesh1(mode, first, last) : glEvalMesh2(mode, first, last, first, last);
}

std::vector<Draw> first_point(int dimensions)
{
   return {dimensions == 1 ? curve_point(0) : surface_point(0, 0),
           [=] { eval_mesh(dimensions, GL_POINT, 0, 0); }};
}

Net constant(const Floats &value)
{
   return {int(value.size()), 1, 1, value};
}

Net random_net(int components, int uorder, int vorder)
{
   static std::mt19937 random(1);
   Net net(components, uorder, vorder);
   /* Short numbers, for the log. */
   for (float &value : net.values)
      value = float(25 + random() % 76) / 100;
   return net;
}

Rounded value_at(const Net &net, double u, double v)
{
   const oracle::Point point = oracle::value(net, u, v);
   return {point.begin(), point.end()};
}

Rounded normal_at(const Net &net, double u, double v)
{
   const oracle::Point normal = oracle::normal(net, u, v);
   return {normal.begin(), normal.begin() + 3};
}

} // namespace spec
