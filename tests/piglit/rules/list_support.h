/* For the subtests that compare a list of primitives with its calls. */
#pragma once

#include "piglit/support/objects.h"

namespace suite {

/* What the calls draw, and the values that they leave, from a known state. */
inline std::vector<float> outcome(const Draw &draw)
{
   glColor4f(0.25, 0.5, 0.75, 1);
   glNormal3f(0, 0.6f, 0.8f);
   glTexCoord4f(1, 2, 3, 4);
   glEdgeFlag(GL_TRUE);
   glMaterialfv(GL_FRONT, GL_DIFFUSE, Vec4{0.5, 0.5, 0.5, 1}.data());

   std::vector<float> all = feedback(draw);
   for (const GLenum name : {GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS,
                             GL_CURRENT_SECONDARY_COLOR, GL_CURRENT_FOG_COORD, GL_EDGE_FLAG}) {
      const std::vector<float> value = get_floats(name, 4);
      all.insert(all.end(), value.begin(), value.end());
   }
   all.resize(all.size() + 4);
   glGetMaterialfv(GL_FRONT, GL_DIFFUSE, &all[all.size() - 4]);
   all.push_back(float(glGetError()));
   return all;
}

inline void expect_lists_agree(const Draw &draw)
{
   const std::vector<float> direct = outcome(draw);
   GLuint executed = 0;
   EXPECT_SAME(outcome([&] { executed = compile(draw, GL_COMPILE_AND_EXECUTE); }), direct,
               "from GL_COMPILE_AND_EXECUTE, the feedback and current values of the direct calls");
   const GLuint compiled = compile(draw);
   EXPECT_GL_ERROR(GL_NO_ERROR);
   const GLuint nested = compile([=] { glCallList(compiled); });
   for (const GLuint list : {executed, nested, compiled}) {
      SCOPED_TRACE(list == executed ? "a list made with GL_COMPILE_AND_EXECUTE"
                   : list == nested ? "a nested list"
                                    : "a list made with GL_COMPILE");
      EXPECT_SAME(outcome([=] { glCallList(list); }), direct,
                  "from glCallList, the feedback and current values of the direct calls");
      glDeleteLists(list, 1);
   }
}

/* The i-th corner of a convex polygon of n. */
inline std::array<float, 2> corner(int i, int n = 9)
{
   const float x = float(i) / float(n);
   return {x, x * x};
}

inline void vertex(int i, int n = 9)
{
   glVertex2fv(corner(i, n).data());
}

inline void evaluated(int i, int n = 9)
{
   glEvalCoord2fv(corner(i, n).data());
}

inline void draw_point()
{
   glBegin(GL_POINTS);
   glVertex2f(-0.5, -0.5);
   glEnd();
}

inline void primitive_of(GLenum mode, int count, int first = 0)
{
   glBegin(mode);
   for (int i = 0; i < count; i++)
      vertex(first + i);
   glEnd();
}

class list_primitives : public testing::Test {
   void SetUp() override { enable(GL_MAP2_VERTEX_3, identity(2)); }
};

} // namespace suite
