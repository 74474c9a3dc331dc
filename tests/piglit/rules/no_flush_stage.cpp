#include "no_flush_stage.h"

#include "piglit/support/objects.h"
#include "piglit/support/settings.h"

namespace suite::stage {
namespace {

void make_objects()
{
   constexpr GLuint target = 3;
   define_texture(target, side, 0);
   framebuffer = bind_new_framebuffer(target);
   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   define_texture(other_texture, 2, 0xff2040ff);
   define_texture(texture, 2, 0xffe0c0a0);
   glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\x40\xff\x40\xff");
   glGenSamplers(1, &sampler);
   list = compile([] { glFrustum(-1, 1, -1, 1, 1, 2); });
   enable(GL_MAP2_VERTEX_3, sheet());
   glMapGrid2f(12, 0, 1, 12, 0, 1);

   std::string uniforms, sum = "0";
   const auto declare = [&](const std::string &type, const std::string &name, const char *first) {
      uniforms += "uniform " + type + " u" + name + "[2];";
      sum += " + float(u" + name + "[0]" + first + ")";
   };
   for (const auto &[suffix, scalar, prefix] :
        {std::tuple("f", "float", "vec"), {"i", "int", "ivec"}, {"ui", "uint", "uvec"}}) {
      declare(scalar, std::string("1") + suffix, "");
      for (const std::string size : {"2", "3", "4"})
         declare(prefix + size, size + suffix, "[0]");
   }
   for (const std::string size : {"2", "3", "4", "2x3", "2x4", "3x2", "3x4", "4x2", "4x3"})
      declare("mat" + size, "Matrix" + size + "f", "[0][0]");
   program = link_program("void main() { gl_Position = gl_Vertex; }",
                          uniforms + "void main() { gl_FragColor = vec4(" + sum + ") / 50; }");
}

/* A state in which nearly any change shows. */
void set_up()
{
   mesh_mode = GL_FILL;
   glPushAttrib(GL_ALL_ATTRIB_BITS);
   glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
   glClearColor(0.2f, 0.3f, 0.4f, 0.5f);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   make_order_visible();
   for (const GLenum capability :
        {GL_TEXTURE_2D, GL_TEXTURE_GEN_S, GL_FOG, GL_ALPHA_TEST, GL_STENCIL_TEST, GL_SCISSOR_TEST,
         GL_CLIP_PLANE0, GL_POLYGON_OFFSET_FILL, GL_LINE_STIPPLE, GL_COLOR_MATERIAL})
      glEnable(capability);
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_FALSE);
   glLightfv(GL_LIGHT0, GL_POSITION, Vec4{0, 0, 1, 1}.data());
   glColorMaterial(GL_FRONT_AND_BACK, GL_AMBIENT);
   glProvokingVertex(GL_LAST_VERTEX_CONVENTION); /* Mesa's glPopAttrib does not restore it */
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
   glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_REPEAT);
   glPushMatrix();
   glScalef(0.9f, 0.9f, 0.9f);
}

void clean_up()
{
   glUseProgram(0);
   glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 0);
   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   glBindSampler(0, 0);
   glBindVertexArray(0);
   while (get_floats(GL_ATTRIB_STACK_DEPTH, 1)[0] > 0)
      glPopAttrib();
   while (get_floats(GL_CLIENT_ATTRIB_STACK_DEPTH, 1)[0] > 0)
      glPopClientAttrib();
   while (get_floats(GL_MODELVIEW_STACK_DEPTH, 1)[0] > 1)
      glPopMatrix();
}

/* Hit records, colours, depths and stencil values. */
std::vector<GLuint> observe(const Row &row, const Draw &before_mesh, const Draw &after_mesh)
{
   std::vector<GLuint> seen(size_t(side) * side * 2 + 64);
   GLuint *const colors = &seen[64], *const depths = colors + ptrdiff_t(side) * side;
   glSelectBuffer(64, seen.data());
   set_up();
   row.prepare();
   before_mesh();
   glEvalMesh2(mesh_mode, 0, 12, 0, 12);
   after_mesh();
   glFinish();
   glRenderMode(GL_RENDER);
   clean_up();
   glReadPixels(0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, colors);
   glReadPixels(0, 0, side, side, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, depths);
   return seen;
}

} // namespace

void check(const std::vector<Row> &rows)
{
   make_objects();
   const Draw nothing = [] {};
   for (const Row &row : rows) {
      SCOPED_TRACE(row.name);
      const std::vector<GLuint> finished = observe(row, nothing, [&] { glFinish(), row.call(); });
      EXPECT_SAME(observe(row, nothing, row.call), finished, "what a glFinish before it gives");
      /* This tests the row itself. For other drivers, see state_is_ignored in mesa-bugs.txt. */
      if (row.effect == hidden || driver_is("^(llvm|soft)pipe")) {
         EXPECT_EQ(observe(row, row.call, nothing) == finished ? hidden : shows, row.effect);
      }
      EXPECT_GL_ERROR(GL_NO_ERROR);
   }
}

} // namespace suite::stage
