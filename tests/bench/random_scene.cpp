/* Scenes for the search for cliffs: every choice that a program has, made at random. */
#include "headless.h"
#include "other_calls.h"
#include "random_nets.h"
#include "scenes.h"

#include <memory>

namespace bench {
namespace {

using oracle::Net;

const Named<Draw> states = {
   {"", [] {}},
   {"unlit", [] { glDisable(GL_LIGHTING); }},
   {"colour material", [] { glEnable(GL_COLOR_MATERIAL); }},
   {"flat shading", [] { glShadeModel(GL_FLAT); }},
   {"culling", [] { glEnable(GL_CULL_FACE); }},
   {"zoomed", [] { glScalef(3, 3, 3); }},
   {"outlines", [] { glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); }},
   {"stipple", [] { glEnable(GL_LINE_STIPPLE); }},
   {"shaders", use_shaders},
   {"shaders that read an untracked material", use_material_shaders},
   {"outlined back faces", [] { glPolygonMode(GL_BACK, GL_LINE); }},
   {"smooth lines", [] { glEnable(GL_LINE_SMOOTH); }},
   {"textured",
    [] {
       glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                    "\xff\x80\x80\xff");
       glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
       glEnable(GL_TEXTURE_2D);
    }},
   {"first provoking vertex", [] { glProvokingVertex(GL_FIRST_VERTEX_CONVENTION); }},
   {"a clip plane",
    [] {
       glClipPlane(GL_CLIP_PLANE0, std::array{0.1, 0.0, 1.0, 0.0}.data());
       glEnable(GL_CLIP_PLANE0);
    }},
};

enum class Calls { mesh, points, coordinates, vertices };

/* Other calls, and where they come. */
struct Interruption {
   enum Place { before_objects, before_primitives, before_vertices };

   void (*call)(int k) = nullptr;
   Place place = before_objects;
   bool flushes = false;
   int period = 1;
   mutable int count = 0;

   void at(Place here) const
   {
      if (!call || here != place || ++count % period)
         return;
      if (flushes)
         glScalef(1, 1, 1);
      call(count / period);
   }
};

struct Work {
   int dimensions, n, m;
   GLenum mode;
   Calls calls;
   float reach;      /* of the grid, in domains */
   GLenum primitive; /* for a loop that fills */
   Interruption interruption;

   [[nodiscard]] GLenum target(GLenum of_curves) const
   {
      return of_curves + (dimensions - 1) * (GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4);
   }

   void load(GLenum of_curves, const Net &net) const
   {
      const int size = net.components;
      if (dimensions == 1)
         glMap1f(of_curves, 0, 1, size * net.vorder, net.uorder, net.values.data());
      else
         glMap2f(target(of_curves), 0, 1, size * net.vorder, net.uorder, 0, 1, size, net.vorder,
                 net.values.data());
   }

   void set_grid(int more) const
   {
      dimensions == 1 ? glMapGrid1f(n + more, 0, reach) : glMapGrid2f(n + more, 0, reach, m, 0, 1);
   }

   void point(int i, int j) const
   {
      const float u = reach * float(i) / float(n), v = float(j) / float(m);
      interruption.at(Interruption::before_vertices);
      if (calls == Calls::vertices)
         glVertex3f(u / 20, v / 20, 0);
      else if (calls == Calls::points)
         dimensions == 1 ? glEvalPoint1(i) : glEvalPoint2(i, j);
      else
         dimensions == 1 ? glEvalCoord1f(u) : glEvalCoord2f(u, v);
   }

   void begin(GLenum kind) const
   {
      interruption.at(Interruption::before_primitives);
      glBegin(kind);
   }

   /* A primitive for each cell. GL_TRIANGLES fill half of it. */
   void draw_cells(int j) const
   {
      for (int i = 0; i < n; i++) {
         begin(primitive);
         for (int corner = 0; corner < (primitive == GL_TRIANGLES ? 3 : 4); corner++)
            point(i + (corner == 1 || corner == 2), j + corner / 2);
         glEnd();
      }
   }

   void draw_strip(int j) const
   {
      begin(mode == GL_FILL ? primitive : mode == GL_LINE ? GL_LINE_STRIP : GL_POINTS);
      for (int i = 0; i <= n; i++) {
         point(i, j);
         if (mode == GL_FILL)
            point(i, j + 1);
      }
      glEnd();
   }

   void draw() const
   {
      if (calls == Calls::mesh) {
         dimensions == 1 ? glEvalMesh1(mode, 0, n) : glEvalMesh2(mode, 0, n, 0, m);
         return;
      }
      const bool strips =
         mode != GL_FILL || primitive == GL_QUAD_STRIP || primitive == GL_TRIANGLE_STRIP;
      for (int j = 0; j < m; j++)
         strips ? draw_strip(j) : draw_cells(j);
   }
};

Work choose_work(Chooser &chooser)
{
   /* On both sides of 8 vertices, of a batch that is long, and of a primitive that is too long. */
   const std::vector<int> of_surfaces = {1, 1, 2, 3, 4, 5, 6, 7, 8, 14, 30, 70};
   const std::vector<int> of_curves = {1, 2, 7, 8, 14, 30, 70, 130, 250, 260, 1020, 1030};
   Work work{};
   work.dimensions = chooser.number({1, 2, 2, 2});
   work.n = chooser.number(work.dimensions == 2 ? of_surfaces : of_curves);
   work.m = work.dimensions == 2 ? chooser.number(of_surfaces) : 1;
   chooser.note(work.dimensions == 1
                   ? "curves of " + std::to_string(work.n)
                   : "patches of " + std::to_string(work.n) + "x" + std::to_string(work.m));
   work.mode = chooser.choose<GLenum>(
      {{"", work.dimensions == 2 ? GL_FILL : GL_LINE}, {"lines", GL_LINE}, {"points", GL_POINT}});
   work.calls = chooser.random() % 16 == 0
                   ? (chooser.note("glVertex, and no evaluator"), Calls::vertices)
                   : chooser.choose<Calls>({{"", Calls::mesh},
                                            {"glEvalPoint", Calls::points},
                                            {"glEvalCoord", Calls::coordinates},
                                            {"glEvalCoord", Calls::coordinates}});
   if (work.calls != Calls::mesh && work.mode == GL_FILL) {
      work.primitive = chooser.choose<GLenum>({{"", GL_QUAD_STRIP},
                                               {"triangle strips", GL_TRIANGLE_STRIP},
                                               {"triangles", GL_TRIANGLES},
                                               {"fans", GL_TRIANGLE_FAN},
                                               {"quads", GL_QUADS}});
   }
   work.reach = chooser.choose<float>({{"", 1}, {"half the domain", 0.5}, {"extrapolated", 1.3f}});
   return work;
}

void choose_other_maps(Chooser &chooser, const Work &work)
{
   if (chooser.maybe("no automatic normals"))
      glDisable(GL_AUTO_NORMAL);
   for (const auto &[name, target, components] : {std::tuple("a colour map", GL_MAP1_COLOR_4, 4),
                                                  {"a normal map", GL_MAP1_NORMAL, 3},
                                                  {"a texture map", GL_MAP1_TEXTURE_COORD_2, 2}}) {
      if (chooser.maybe(name)) {
         work.load(target, oracle::random_net(chooser.random, components, 2, 2));
         glEnable(work.target(target));
      }
   }
}

Interruption choose_interruption(Chooser &chooser, const Work &work)
{
   const std::vector<OtherCall> calls = other_calls();
   const OtherCall &other = calls[chooser.random() % calls.size()];
   if (chooser.random() % 6 == 0)
      return {};

   GLint program = 0;
   glGetIntegerv(GL_CURRENT_PROGRAM, &program);
   const bool flushes =
      other.kind == OtherCall::overtakes || (other.kind == OtherCall::constant && program);
   const bool fits_inside = other.kind != OtherCall::other && !flushes;
   const int places = work.calls == Calls::mesh ? 1 : fits_inside ? 3 : 2;
   const auto place = Interruption::Place(chooser.random() % places);
   const int period = chooser.number({1, 1, 1, 1, 2, 5, 20, 50});
   chooser.note(std::string(other.name) + (flushes ? " and a flush" : "") + " before " +
                (period > 1 ? "1 in " + std::to_string(period) + " " : "") +
                std::array{"objects", "primitives", "vertices"}[place]);
   return {other.call, place, flushes, period};
}

Draw compiling(GLenum mode, const Draw &draw, GLuint list = 1)
{
   return [=] {
      glNewList(list, mode);
      draw();
      glEndList();
   };
}

/* Many copies stay, so that their memory shows beside the driver's own. */
Draw in_lists(Chooser &chooser, const Draw &draw)
{
   enum Use { none, called, compiled, executed };
   const Use use = chooser.choose<Use>({{"", none},
                                        {"", none},
                                        {"in a list", called},
                                        {"in a list", called},
                                        {"compiling a list", compiled},
                                        {"compiling and executing a list", executed}});
   if (use == none)
      return draw;
   for (GLuint list = 1; list <= 20; list++)
      compiling(GL_COMPILE, draw, list)();
   if (use == called)
      return [] { glCallList(1); };
   return compiling(use == compiled ? GL_COMPILE : GL_COMPILE_AND_EXECUTE, draw);
}

Draw in_render_mode(GLenum mode, const Draw &draw)
{
   const auto hits = std::make_shared<std::vector<GLuint>>(64);
   const auto tokens = std::make_shared<std::vector<float>>(1 << 20);
   return [=] {
      glSelectBuffer(GLsizei(hits->size()), hits->data());
      glFeedbackBuffer(GLsizei(tokens->size()), GL_3D, tokens->data());
      glRenderMode(mode);
      glInitNames();
      glPushName(0);
      draw();
      glRenderMode(GL_RENDER);
   };
}

} // namespace

Scene random_scene(unsigned seed)
{
   Chooser chooser(seed);
   glEnable(GL_NORMALIZE);
   Work work = choose_work(chooser);
   chooser.choose(states)();
   const std::vector<Net> nets = choose_nets(chooser, work.dimensions, (work.n + 1) * (work.m + 1));
   if (work.calls != Calls::vertices)
      choose_other_maps(chooser, work);
   work.interruption = choose_interruption(chooser, work);
   const auto [new_maps, new_grids] =
      chooser.choose<std::array<bool, 2>>({{"", {true, false}},
                                           {"one map", {false, false}},
                                           {"one map", {false, false}},
                                           {"new grids", {true, true}}});

   const GLenum target = nets[0].components == 4 ? GL_MAP1_VERTEX_4 : GL_MAP1_VERTEX_3;
   const bool evaluates = work.calls != Calls::vertices;
   if (evaluates)
      glEnable(work.target(target));
   Draw draw = [=, new_maps = new_maps, new_grids = new_grids] {
      work.interruption.count = 0;
      for (int k = 0; k < int(nets.size()); k++) {
         work.interruption.at(Interruption::before_objects);
         if (evaluates && (new_maps || k == 0))
            work.load(target, nets[k]);
         if (evaluates && (new_grids || k == 0))
            work.set_grid(k % 3);
         work.draw();
      }
   };

   draw = in_lists(chooser, draw);
   if (chooser.random() % 8 == 0) {
      const bool select = chooser.random() % 2;
      chooser.note(select ? "select mode" : "feedback mode");
      draw = in_render_mode(select ? GL_SELECT : GL_FEEDBACK, draw);
   }
   return {draw, {}, chooser.text};
}

} // namespace bench
