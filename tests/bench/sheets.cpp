/* A wavy sheet of patches, drawn in every way. */
#include "../common/oracle.h"
#include "headless.h"
#include "scenes.h"

#include <memory>

namespace bench {
namespace {

using oracle::Net;

/* Square patches that tile one wavy sheet. */
class Sheet {
public:
   Sheet(int across, int order, int segments, int components = 3) : segments_(segments)
   {
      for (int k = 0; k < across * across; k++) {
         Net &net = nets_.emplace_back(components, order, order);
         for (int i = 0; i < order * order; i++) {
            const auto place = [&](int patch, int point) {
               return 2 * (float(patch) + float(point) / float(order - 1)) / float(across) - 1;
            };
            const float x = place(k % across, i / order), y = place(k / across, i % order);
            const float w = components == 4 ? 1 + 0.2f * std::sin(9 * x + 7 * y) : 1;
            const std::array<float, 4> point = {x * w, y * w,
                                                0.2f * std::sin(5 * x) * std::cos(4 * y) * w, w};
            std::copy_n(point.begin(), components, net.at(i / order, i % order));
         }
      }
      glEnable(target());
      glMapGrid2f(segments, 0, 1, segments, 0, 1);
   }

   /* Moves a control point, then loads each patch and calls draw(patch, segments). */
   template <class Patch>
   void for_each_patch(const Patch &draw)
   {
      nets_[0].at(1, 1)[2] += ++frame_ % 2 ? 0.01f : -0.01f;
      int index = 0;
      for (const Net &net : nets_) {
         glMap2f(target(), 0, 1, net.vorder * net.components, net.uorder, 0, 1, net.components,
                 net.vorder, net.values.data());
         draw(index++, segments_);
      }
   }

   /* One glDrawElements of triangles, from buffers of positions, normals and indices. */
   [[nodiscard]] Draw make_static() const
   {
      std::vector<float> vertices;
      std::vector<GLuint> indices;
      const GLuint n = segments_;
      for (const Net &net : nets_) {
         for (GLuint k = 0; k < (n + 1) * (n + 1); k++) {
            const GLuint i = k % (n + 1), j = k / (n + 1), at = vertices.size() / 6;
            const oracle::Real u = oracle::Real(i) / n, v = oracle::Real(j) / n;
            for (const oracle::Point &point : {oracle::value(net, u, v), oracle::normal(net, u, v)})
               vertices.insert(vertices.end(), point.begin(), point.begin() + 3);
            if (i < n && j < n)
               indices.insert(indices.end(), {at, at + n + 1, at + n + 2, at + 1, at, at + n + 2});
         }
      }
      upload(GL_ARRAY_BUFFER, vertices);
      upload(GL_ELEMENT_ARRAY_BUFFER, indices);
      glVertexPointer(3, GL_FLOAT, 24, nullptr);
      glNormalPointer(GL_FLOAT, 24, reinterpret_cast<void *>(12));
      glEnableClientState(GL_VERTEX_ARRAY);
      glEnableClientState(GL_NORMAL_ARRAY);
      return [count = GLsizei(indices.size())] {
         glDrawElements(GL_TRIANGLES, count, GL_UNSIGNED_INT, nullptr);
      };
   }

private:
   [[nodiscard]] GLenum target() const
   {
      return nets_[0].components == 4 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3;
   }

   template <typename T>
   static void upload(GLenum binding, const std::vector<T> &data)
   {
      GLuint buffer = 0;
      glGenBuffers(1, &buffer);
      glBindBuffer(binding, buffer);
      glBufferData(binding, GLsizeiptr(data.size() * sizeof(T)), data.data(), GL_STATIC_DRAW);
   }

   std::vector<Net> nets_;
   int segments_;
   int frame_ = 0;
};

template <class Patch>
Scene each_patch(const Sheet &sheet, Patch draw)
{
   const auto shared = std::make_shared<Sheet>(sheet);
   return {[=] { shared->for_each_patch(draw); }, [=] { return shared->make_static(); }};
}

Scene meshes(const Sheet &sheet, GLenum mode = GL_FILL)
{
   return each_patch(sheet, [=](int, int n) { glEvalMesh2(mode, 0, n, 0, n); });
}

Sheet patches(int components = 3)
{
   return {6, 4, 14, components};
}

Scene list()
{
   glNewList(1, GL_COMPILE);
   const Scene scene = meshes(patches());
   scene.draw();
   glEndList();
   return {[] { glCallList(1); }, {}};
}

Scene coords()
{
   return each_patch(patches(), [](int, int n) {
      for (int j = 0; j < n; j++) {
         glBegin(GL_QUAD_STRIP);
         for (int i = 0; i <= n; i++) {
            glEvalCoord2f(float(i) / float(n), float(j) / float(n));
            glEvalCoord2f(float(i) / float(n), float(j + 1) / float(n));
         }
         glEnd();
      }
   });
}

Scene rich()
{
   std::mt19937 random(1);
   const Net colors = oracle::random_net(random, 4, 2, 2);
   const std::array<float, 8> corners = {0, 0, 0, 1, 1, 0, 1, 1};
   const std::array<uint8_t, 4> texels = {255, 140, 140, 255};
   glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                texels.data());
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
   for (const GLenum capability :
        {GL_TEXTURE_2D, GL_COLOR_MATERIAL, GL_MAP2_COLOR_4, GL_MAP2_TEXTURE_COORD_2})
      glEnable(capability);

   return each_patch(patches(4), [=](int, int n) {
      glMap2f(GL_MAP2_COLOR_4, 0, 1, 8, 2, 0, 1, 4, 2, colors.values.data());
      glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 4, 2, 0, 1, 2, 2, corners.data());
      glEvalMesh2(GL_FILL, 0, n, 0, n);
   });
}

Scene changes()
{
   glEnable(GL_COLOR_MATERIAL);
   return each_patch(patches(), [](int patch, int n) {
      glColor3f(float(patch % 6) / 5, 0.6f, float(patch % 5) / 4);
      glPushMatrix();
      glTranslatef(0, 0, 0.002f * float(patch));
      glEvalMesh2(GL_FILL, 0, n, 0, n);
      glPopMatrix();
   });
}

Scene clipped()
{
   glScalef(2, 2, 2);
   return meshes(patches());
}

} // namespace

Scene dense_scene(int segments)
{
   return meshes({1, 4, segments});
}

SceneMakers sheet_scenes()
{
   return {
      {"patches", [] { return meshes(patches()); }},
      {"list", list},
      {"wire", [] { return meshes(patches(), GL_LINE); }},
      {"tiny", [] { return meshes(Sheet(40, 4, 2)); }},
      {"dense", [] { return dense_scene(256); }},
      {"order16", [] { return meshes(Sheet(1, 16, 64)); }},
      {"coords", coords},
      {"rich", rich},
      {"changes", changes},
      {"clipped", clipped},
   };
}

} // namespace bench
