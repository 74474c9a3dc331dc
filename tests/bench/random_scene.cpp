/* Scenes for the search for cliffs: every choice that a program has, made at random. */
#include "../common/oracle.h"
#include "headless.h"
#include "scenes.h"

#include <memory>

namespace bench {
namespace {

using oracle::Net;

template <typename T>
using Named = std::vector<std::pair<const char *, T>>;

/* Makes choices, and writes them down. */
class Chooser {
public:
   explicit Chooser(unsigned seed) : random(seed) {}

   /* The first is the usual one: it is taken a third of the time, and goes without saying. */
   template <typename T>
   T choose(const Named<T> &choices)
   {
      const size_t index = random() % 3 ? random() % choices.size() : 0;
      if (index)
         note(choices[index].first);
      return choices[index].second;
   }

   bool maybe(const char *name) { return choose<bool>({{"", false}, {name, true}}); }

   int number(const std::vector<int> &choices) { return choices[random() % choices.size()]; }

   void note(const std::string &words) { text += (text.empty() ? "" : ", ") + words; }

   std::mt19937 random;
   std::string text;
};

/* Where a patch takes control point (i, j) from, in a sheet's net of the same orders. */
using Collapse = std::array<int, 2> (*)(int i, int j, int last_j);

const Named<Collapse> collapses = {
   {"",
    [](int i, int j, int) {
       return std::array{i, j};
    }},
   {"a pole",
    [](int i, int j, int) {
       return std::array{j ? i : 0, j};
    }},
   {"two poles",
    [](int i, int j, int last) {
       return std::array{j && j < last ? i : 0, j};
    }},
   {"a pole in u",
    [](int i, int j, int) {
       return std::array{i, i ? j : 0};
    }},
   {"a doubled row",
    [](int i, int j, int) {
       return std::array{i, j == 1 ? 0 : j};
    }},
   {"a doubled pole",
    [](int i, int j, int) {
       return std::array{j > 1 ? i : 0, j > 1 ? j : 0};
    }},
   {"collapsed to a curve",
    [](int i, int, int) {
       return std::array{i, 0};
    }},
   {"collapsed to a point",
    [](int, int, int) {
       return std::array{0, 0};
    }},
};

/* What becomes of a sheet's point. */
using Deform = std::array<float, 3> (*)(float x, float y, float z);

const Named<Deform> deformations = {
   {"",
    [](float x, float y, float z) {
       return std::array{x, y, z};
    }},
   {"flat",
    [](float x, float y, float) {
       return std::array{x, y, 0.f};
    }},
   {"thin",
    [](float x, float y, float) {
       return std::array{x, 1e-4f * y, 0.f};
    }},
   {"skewed",
    [](float x, float y, float z) {
       return std::array{x + y, 1e-4f * y, 1e-4f * z};
    }},
   {"on a line",
    [](float x, float y, float) {
       return std::array{x + y, (x + y) / 3, 0.f};
    }},
};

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
   {"a clip plane",
    [] {
       glClipPlane(GL_CLIP_PLANE0, std::array{0.1, 0.0, 1.0, 0.0}.data());
       glEnable(GL_CLIP_PLANE0);
    }},
};

void plain_triangle(int k)
{
   glBegin(GL_TRIANGLES);
   for (int i = 0; i < 3; i++)
      glVertex2i(i == k % 2, 0);
   glEnd();
}

float share(int k)
{
   return 0.3f + float(k % 7) / 10;
}

const Named<void (*)(int)> changes = {
   {"", [](int) {}},
   {"glColor between", [](int k) { glColor3f(share(k), 1, 1); }},
   {"glNormal between", [](int k) { glNormal3f(0, share(k), 1); }},
   {"glTexCoord between", [](int k) { glTexCoord2f(share(k), 1); }},
   {"glMaterial between",
    [](int k) {
       glMaterialfv(GL_FRONT, GL_DIFFUSE, std::array{share(k), 1.f, 1.f, 1.f}.data());
    }},
   {"glScale between", [](int) { glScalef(1, 1, 1); }},
   {"glLineWidth between", [](int k) { glLineWidth(1 + float(k % 2)); }},
   {"glEnable between", [](int k) { (k % 2 ? glEnable : glDisable)(GL_MAP2_TEXTURE_COORD_1); }},
   {"glIsEnabled between", [](int) { glIsEnabled(GL_LIGHTING); }},
   {"glUseProgram(0) between", [](int) { glUseProgram(0); }},
   {"glHint between", [](int) { glHint(GL_FOG_HINT, GL_NICEST); }},
   {"glBindTextureUnit between", [](int) { glBindTextureUnit(0, 0); }},
   {"glVertex between", plain_triangle},
   {"an evaluated point between",
    [](int) {
       glBegin(GL_POINTS);
       glEvalCoord1f(0);
       glEvalCoord2f(0, 0);
       glEnd();
    }},
   {"glPopAttrib between",
    [](int) {
       glPushAttrib(GL_EVAL_BIT | GL_ENABLE_BIT);
       glPopAttrib();
    }},
};

enum class Calls { mesh, points, coordinates };

struct Work {
   int dimensions, n, m;
   GLenum mode;
   Calls calls;
   float reach; /* of the grid, in domains */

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
      if (calls == Calls::points)
         dimensions == 1 ? glEvalPoint1(i) : glEvalPoint2(i, j);
      else
         dimensions == 1 ? glEvalCoord1f(u) : glEvalCoord2f(u, v);
   }

   void draw() const
   {
      if (calls == Calls::mesh) {
         dimensions == 1 ? glEvalMesh1(mode, 0, n) : glEvalMesh2(mode, 0, n, 0, m);
         return;
      }
      for (int j = 0; j < (dimensions == 1 ? 1 : m); j++) {
         glBegin(mode == GL_FILL ? GL_QUAD_STRIP : mode == GL_LINE ? GL_LINE_STRIP : GL_POINTS);
         for (int i = 0; i <= n; i++) {
            point(i, j);
            if (mode == GL_FILL)
               point(i, j + 1);
         }
         glEnd();
      }
   }
};

Work choose_work(Chooser &chooser)
{
   const std::vector<int> segments = {1, 1, 2, 3, 5, 8, 14, 30, 70};
   Work work{};
   work.dimensions = chooser.number({1, 2, 2, 2});
   work.n = chooser.number(segments);
   work.m = work.dimensions == 2 ? chooser.number(segments) : 1;
   chooser.note(work.dimensions == 1
                   ? "curves of " + std::to_string(work.n)
                   : "patches of " + std::to_string(work.n) + "x" + std::to_string(work.m));
   work.mode = chooser.choose<GLenum>(
      {{"", work.dimensions == 2 ? GL_FILL : GL_LINE}, {"lines", GL_LINE}, {"points", GL_POINT}});
   work.calls = chooser.choose<Calls>(
      {{"", Calls::mesh}, {"glEvalPoint", Calls::points}, {"glEvalCoord", Calls::coordinates}});
   work.reach = chooser.choose<float>({{"", 1}, {"half the domain", 0.5}, {"extrapolated", 1.3f}});
   return work;
}

/* Patches in a square. Sets the matrix that brings them into view. */
std::vector<Net> choose_nets(Chooser &chooser, const Work &work)
{
   const std::vector<int> orders = {2, 3, 3, 4, 4, 4, 4, 5, 6, 9, 16, 30};
   const int uorder = chooser.number(orders);
   const int vorder =
      work.dimensions == 2 && chooser.random() % 2 ? chooser.number(orders) : uorder;
   chooser.note("order " + std::to_string(uorder) + "x" + std::to_string(vorder));
   const int components = chooser.maybe("rational") ? 4 : 3;
   const Collapse collapse = chooser.choose(collapses);
   const Deform deform = chooser.choose(deformations);
   const auto scale = chooser.choose<float>({{"", 1}, {"tiny", 1e-12f}, {"huge", 1e12f}});
   const auto offset = chooser.choose<float>({{"", 0}, {"30 away", 30}, {"3000 away", 3000}});
   glScalef(1 / scale, 1 / scale, 1 / scale);
   glTranslatef(-offset * scale, -offset * scale, -offset * scale);

   const int cost =
      (work.n + 1) * (work.m + 1) * (work.dimensions == 2 ? 2 + uorder * vorder / 16 : 1);
   const int across = std::clamp(int(std::sqrt(20000 / cost)), 1, 24);
   std::vector<Net> nets(size_t(across) * across, Net(components, uorder, vorder));
   for (int k = 0; k < across * across; k++) {
      const Net sheet = oracle::random_sheet(chooser.random, components, uorder, vorder);
      const std::array<int, 3> centre = {2 * (k % across) + 1 - across,
                                         2 * (k / across) + 1 - across};
      for (int at = 0; at < uorder * vorder; at++) {
         const auto [i, j] = collapse(at / vorder, at % vorder, vorder - 1);
         const float *from = sheet.at(i, j);
         const float w = components == 4 ? from[3] : 1;
         const std::array<float, 3> point = deform(from[0] / w, from[1] / w, from[2] / w);
         float *to = nets[k].at(at / vorder, at % vorder);
         to[components - 1] = w;
         for (int c = 0; c < 3; c++)
            to[c] = ((point[c] + float(centre[c])) / float(across) + offset) * scale * w;
      }
   }
   return nets;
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

Draw in_render_mode(GLenum mode, const Draw &draw)
{
   const auto hits = std::make_shared<std::vector<GLuint>>(64);
   const auto tokens = std::make_shared<std::vector<float>>(1 << 20);
   return [=] {
      glSelectBuffer(GLsizei(hits->size()), hits->data());
      glFeedbackBuffer(GLsizei(tokens->size()), GL_3D, tokens->data());
      glRenderMode(mode);
      draw();
      glRenderMode(GL_RENDER);
   };
}

} // namespace

Scene random_scene(unsigned seed)
{
   Chooser chooser(seed);
   glEnable(GL_NORMALIZE);
   const Work work = choose_work(chooser);
   chooser.choose(states)();
   const std::vector<Net> nets = choose_nets(chooser, work);
   choose_other_maps(chooser, work);
   const auto change = chooser.choose(changes);
   const auto [new_maps, new_grids] = chooser.choose<std::array<bool, 2>>(
      {{"", {true, false}}, {"one map", {false, false}}, {"new grids", {true, true}}});

   const GLenum target = nets[0].components == 4 ? GL_MAP1_VERTEX_4 : GL_MAP1_VERTEX_3;
   glEnable(work.target(target));
   Draw draw = [=, new_maps = new_maps, new_grids = new_grids] {
      for (int k = 0; k < int(nets.size()); k++) {
         change(k);
         if (new_maps || k == 0)
            work.load(target, nets[k]);
         if (new_grids || k == 0)
            work.set_grid(k % 3);
         work.draw();
      }
   };

   if (chooser.maybe("listed")) {
      glNewList(1, GL_COMPILE);
      draw();
      glEndList();
      draw = [] { glCallList(1); };
   }
   if (chooser.random() % 8 == 0) {
      const bool select = chooser.random() % 2;
      chooser.note(select ? "select mode" : "feedback mode");
      draw = in_render_mode(select ? GL_SELECT : GL_FEEDBACK, draw);
   }
   return {draw, {}, chooser.text};
}

} // namespace bench
