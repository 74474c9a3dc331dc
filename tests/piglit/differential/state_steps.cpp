/* The rest of the API, as steps between evaluator commands. */
#include "dice.h"
#include "piglit/support/settings.h"

namespace suite {
namespace {

constexpr GLenum flat = GL_TEXTURE_2D;
constexpr int texels = 4;

/* Draws with a texture, a uniform and a uniform buffer. */
GLuint link_object_program()
{
   return link_program("void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_Vertex; }",
                       R"(
      uniform sampler2D image;
      uniform vec4 tint;
      uniform Block { vec4 base; };
      void main() { gl_FragColor = (texture(image, gl_TexCoord[0].xy) + tint + base) / 3; })");
}

void recreate_texture(GLuint name, uint32_t color)
{
   glDeleteTextures(1, &name);
   define_texture(name, texels, color);
}

void give_storage(GLuint name, uint32_t color)
{
   glTextureStorage2D(name, 1, GL_RGBA8, texels, texels);
   glClearTexImage(name, 0, GL_RGBA, GL_UNSIGNED_BYTE, &color);
   glTextureParameteri(name, GL_TEXTURE_MAX_LEVEL,
                       1); /* storage_keeps_the_old_image in mesa-bugs.txt */
}

void visit_vertex_array()
{
   GLuint array = 0;
   glGenVertexArrays(1, &array);
   glBindVertexArray(array);
   glBindVertexArray(0);
}

template <typename Function>
Function extension(const char *name)
{
   return reinterpret_cast<Function>(address_of(name));
}

void bind_multi_texture(GLuint name)
{
   extension<PFNGLBINDMULTITEXTUREEXTPROC>("glBindMultiTextureEXT")(GL_TEXTURE0, flat, name);
}

void rotate_by_name(float angle)
{
   extension<PFNGLMATRIXROTATEFEXTPROC>("glMatrixRotatefEXT")(GL_MODELVIEW, angle, 0, 0, 1);
}

/* A blit is the only draw that reads a target, or writes a sampled texture. It must not stay in the
 * queue: see read_overtakes_a_queued_scene in mesa-bugs.txt. A draw must then bring llvmpipe's
 * state back before anything else starts a scene: see blit_in_the_linear_rasterizer_crashes in
 * mesa-bugs.txt.
 */
Step then_finish(Step blit)
{
   blit.enter.action = [action = blit.enter.action](Run &run) {
      if (get_floats(GL_RENDER_MODE, 1)[0] != GL_RENDER)
         return;
      action(run);
      glFinish();
      glRecti(99, 99, 99, 99);
      glFinish();
   };
   return blit;
}

Step if_safe(Step filling)
{
   filling.enter.action = [action = filling.enter.action](Run &run) {
      if (can_fill_textures())
         action(run);
      /* softpipe has flushed if even an empty draw had the texture: see flush_rounds_colours. */
      if (driver_is("^softpipe"))
         glFlush();
   };
   return filling;
}

/* No mipmaps: llvmpipe 25.0.7 can crash while it generates the smallest. */
Step texture_step(Dice &dice)
{
   const GLuint name = dice.pick(1, 3), other = name % 3 + 1, target = dice.pick(4, 5);
   const uint32_t color = dice.seed() * 0x9e3779b1U;
   const std::array<uint32_t, 4> image = {color, color * 3, color * 5, color * 7};
   const auto filter = dice.one_of<GLint>({GL_NEAREST, GL_LINEAR});
   const auto wrap = dice.one_of<GLint>({GL_REPEAT, GL_CLAMP_TO_BORDER});
   const bool sampled = dice.pick(0, 1);
   return dice.one_of<Step>({
      CALL(glBindTexture, flat, name),
      CALL(glTexParameteri, flat, GL_TEXTURE_WRAP_S, wrap),
      if_safe(CALL(glTexSubImage2D, flat, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, image)),
      if_safe(then_finish(DIRECT(glCopyTexSubImage2D, flat, 0, 0, 0, 30, 30, texels, texels))),
      DIRECT(glBindTextureUnit, 0, name),
      DIRECT(glBindTextures, 0, 1, std::array{name}),
      DIRECT(bind_multi_texture, name),
      if_safe(DIRECT(glTextureSubImage2D, name, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, image)),
      if_safe(then_finish(DIRECT(glCopyTextureSubImage2D, name, 0, 0, 0, 30, 30, texels, texels))),
      if_safe(DIRECT(glClearTexImage, dice.pick(1, 5), 0, GL_RGBA, GL_UNSIGNED_BYTE, image)),
      if_safe(
         DIRECT(glClearTexSubImage, name, 0, 0, 0, 0, 2, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, image)),
      if_safe(DIRECT(glCopyImageSubData, other, flat, 0, 0, 0, 0, name, flat, 0, 0, 0, 0, 4, 4, 1)),
      if_safe(
         DIRECT(glCopyImageSubData, target, flat, 0, 30, 30, 0, name, flat, 0, 0, 0, 0, 4, 4, 1)),
      DIRECT(glTextureParameteri, name, GL_TEXTURE_MAG_FILTER, filter),
      if_safe(DIRECT(recreate_texture, name, color)),
      /* Not to a render target: stock Mesa then deadlocks if vertices of glVertex are pending. */
      if_safe(DIRECT(give_storage, std::min(dice.pick(1, 5), 3), color)),
      {{call_text("glBindSamplers", sampled),
        [=](Run &run) { glBindSamplers(0, 1, sampled ? &run.sampler : nullptr); }}},
      {{call_text("glBindSampler", sampled),
        [=](Run &run) { glBindSampler(0, sampled ? run.sampler : 0); }}},
      {{call_text("glSamplerParameteri", wrap),
        [=](Run &run) { glSamplerParameteri(run.sampler, GL_TEXTURE_WRAP_T, wrap); }}},
   });
}

Step buffer_step(Dice &dice)
{
   const GLuint name = dice.pick(1, 2);
   const Vec4 color = dice.vector();
   constexpr GLsizeiptr size = sizeof(color);
   return dice.one_of<Step>({
      DIRECT(glBindBufferBase, GL_UNIFORM_BUFFER, 0, name),
      DIRECT(glBindBuffer, GL_UNIFORM_BUFFER, name),
      DIRECT(glBindBuffersBase, GL_UNIFORM_BUFFER, 0, 1, std::array{name}),
      DIRECT(glBufferSubData, GL_UNIFORM_BUFFER, 0, size, color),
      DIRECT(glNamedBufferSubData, name, 0, size, color),
      DIRECT(glNamedBufferData, name, size, color, GL_DYNAMIC_DRAW),
      {{call_text("glClearNamedBufferData", name, GL_RGBA32F, GL_RGBA, GL_FLOAT, color),
        [=](Run &run) {
           glClearNamedBufferData(name, GL_RGBA32F, GL_RGBA, GL_FLOAT, color.data());
           run.loses_mapped_writes.at(name) = run.is_zink;
        },
        Call::unlistable}},
      DIRECT(glCopyNamedBufferSubData, 3 - name, name, 0, 0, size),
      {{call_text("write_mapped, unless zink has cleared it", name, color),
        [=](Run &run) {
           if (run.loses_mapped_writes.at(name))
              glNamedBufferSubData(name, 0, size, color.data());
           else
              write_mapped(name, color.data());
        },
        Call::unlistable}},
   });
}

Step program_step(Dice &dice)
{
   const Vec4 color = dice.vector();
   return dice.one_of<Step>({
      {{"glUseProgram", [](Run &run) { run.use_plain_program(run.program); }, Call::other}},
      {{"glUseProgram(0)", [](Run &run) { run.use_plain_program(0); }, Call::other}},
      {{call_text("glUniform4fv", color),
        [=](Run &run) { glUniform4fv(run.tint, 1, color.data()); }, Call::other}},
      {{call_text("glProgramUniform4fv", color),
        [=](Run &run) { glProgramUniform4fv(run.program, run.tint, 1, color.data()); },
        Call::other}},
   });
}

Step framebuffer_step(Dice &dice)
{
   const GLuint target = dice.pick(4, 5);
   Vec4 color = dice.vector();
   return dice.one_of<Step>({
      {{"glBindFramebuffer", [](Run &run) { glBindFramebuffer(GL_FRAMEBUFFER, run.framebuffer); }}},
      DIRECT(glBindFramebuffer, GL_FRAMEBUFFER, 0),
      DIRECT(glBindRenderbuffer, GL_RENDERBUFFER, 0),
      {{call_text("glNamedFramebufferTexture", target),
        [=](Run &run) {
           glNamedFramebufferTexture(run.framebuffer, GL_COLOR_ATTACHMENT0, target, 0);
        }}},
      {{call_text("glClearNamedFramebufferfv", color),
        [=](Run &run) mutable {
           glClearNamedFramebufferfv(run.framebuffer, GL_COLOR, 0, color.data());
        }}},
      then_finish({{"glBlitNamedFramebuffer",
                    [](Run &run) {
                       glBlitNamedFramebuffer(run.framebuffer, 0, 16, 16, 48, 48, 0, 0, 32, 32,
                                              GL_COLOR_BUFFER_BIT, GL_NEAREST);
                    }}}),
      {{call_text("glGetTextureImage", target),
        [=](Run &run) { run.observe_pixels(read_texture(target)); }}},
      {{call_text("fence, and read in a sharing context", target),
        [=](Run &run) {
           wait_for_fence();
           run.observe_pixels(read_in_another_thread(run.context, target));
        }}},
   });
}

} // namespace

Run::Run(Purpose purpose, bool loops) : purpose(purpose), loops(loops)
{
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   for (GLuint name = 5; name > 0; name--)
      define_texture(name, name > 3 ? side : texels, 0xffffffff - 0x70 * (1U << 8 * (name % 3)));
   framebuffer = bind_new_framebuffer(4);
   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   glGenSamplers(1, &sampler);
   glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);

   for (const GLuint name : {2, 1}) {
      glBindBufferBase(GL_UNIFORM_BUFFER, 0, name);
      glBufferData(GL_UNIFORM_BUFFER, sizeof(Vec4), Vec4{1, float(name - 1), 0, 1}.data(),
                   GL_DYNAMIC_DRAW);
   }
   program = link_object_program();
   tint = glGetUniformLocation(program, "tint");

   /* Mesa draws this from a buffer of its own. */
   vertex_list = compile([] {
      glColor4f(1, 0.5, 0, 1);
      glBegin(GL_LINES);
      glVertex2f(-0.75, -0.5);
      glVertex2f(0.75, 0.5);
      glEnd();
   });

   /* See first_clipped_point_decides in mesa-bugs.txt. */
   glBegin(GL_POINTS);
   glVertex2f(100, 100);
   glEnd();

   glMatrixMode(GL_MODELVIEW); /* Mesa's GL thread would otherwise push and pop no valid mode */
   make_order_visible();
   glEnable(GL_TEXTURE_2D);
   for (const GLenum capability : {GL_MAP1_VERTEX_3, GL_MAP2_VERTEX_3, GL_AUTO_NORMAL})
      glEnable(capability);
   glMapGrid1f(6, 0, 1);
   glMapGrid2f(6, 0, 1, 6, 0, 1);
}

Step random_object_step(Dice &dice)
{
   return dice.one_of<Step (*)(Dice &)>(
      {texture_step, texture_step, buffer_step, program_step, framebuffer_step})(dice);
}

/* Most of these are in src/mesa/exec/no_flush.txt. Few values, so that some calls change nothing.
 */
Step random_setter(Dice &dice, bool for_stock)
{
   const Vec4 v = dice.vector();
   const int n = dice.pick(0, 1);
   const auto either = [=](GLenum a, GLenum b) { return n ? a : b; };
   const auto capability = dice.one_of<GLenum>(
      {GL_BLEND, GL_TEXTURE_2D, GL_TEXTURE_GEN_S, GL_SCISSOR_TEST, GL_ALPHA_TEST, GL_NORMALIZE,
       GL_STENCIL_TEST, GL_COLOR_LOGIC_OP, GL_FOG, GL_LIGHT1, GL_PRIMITIVE_RESTART});
   return dice.one_of<Step>({
      CALL(glRotatef, 90 * v[0], v[1], v[2], 1.f),
      CALL(glTranslatef, v[0] / 4, -v[1] / 4, 0.f),
      CALL(glScalef, 0.75f, 0.75f, 0.75f),
      CALL(glMultMatrixf,
           std::array<float, 16>{1, v[0] / 4, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}),
      CALL(rotate_by_name, 90 * v[0]),
      call(Call::other, "glLoadIdentity", glLoadIdentity),
      CALL(glEnable, capability),
      CALL(glDisable, capability),
      CALL(glDisable, capability),
      for_stock
         ? CALL(glViewportIndexedf, 0U, float(8 * n) + 0.25f, 0.25f, side - 8.5f, side - 0.5f)
         : CALL(glViewport, 8 * n, 0, side - 8, side),
      CALL(glScissor, 0, 8 * n, 40, 40),
      CALL(glDepthRange, 0., n ? 1. : 0.5),
      CALL(glDepthFunc,
           for_stock ? GL_ALWAYS : dice.one_of<GLenum>({GL_LESS, GL_LEQUAL, GL_ALWAYS})),
      CALL(glDepthMask, GLboolean(n)),
      CALL(glAlphaFunc, either(GL_ALWAYS, GL_GREATER), 0.53f),
      CALL(glBlendFunc, GL_CONSTANT_COLOR, either(GL_ONE_MINUS_CONSTANT_COLOR, GL_ZERO)),
      CALL(glBlendFuncSeparate, GL_CONSTANT_COLOR, either(GL_SRC_COLOR, GL_ZERO), GL_ONE, GL_ZERO),
      CALL(glBlendEquation, either(GL_FUNC_ADD, GL_MAX)),
      CALL(glBlendEquationSeparate, either(GL_FUNC_ADD, GL_MAX), GL_FUNC_ADD),
      CALL(glSampleCoverage, n ? 1.f : 0.5f, GL_FALSE),
      CALL(glBlendColor, 0.6f, 0.7f, 0.5f + v[0] / 2, 0.9f),
      CALL(glColorMask, GL_TRUE, GLboolean(n), GL_TRUE, GL_TRUE),
      CALL(glLogicOp, either(GL_COPY, GL_COPY_INVERTED)),
      CALL(glStencilFunc, either(GL_ALWAYS, GL_EQUAL), 0, 1U),
      CALL(glStencilOp, GL_KEEP, GL_KEEP, either(GL_KEEP, GL_INVERT)),
      CALL(glStencilOpSeparate, GL_FRONT_AND_BACK, GL_KEEP, GL_KEEP, either(GL_KEEP, GL_INVERT)),
      CALL(glStencilMask, GLuint(n)),
      CALL(glCullFace, either(GL_FRONT, GL_BACK)),
      CALL(glFrontFace, either(GL_CW, GL_CCW)),
      CALL(glPolygonOffset, float(n), 9.f),
      CALL(glShadeModel, either(GL_FLAT, GL_SMOOTH)),
      CALL(glProvokingVertex, either(GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION)),
      CALL(glLineWidth, float(1 + n)),
      CALL(glLineStipple, 1 + n, GLushort(0x0f35)),
      CALL(glPointSize, float(1 + n)),
      CALL(glPointParameterf, GL_POINT_SIZE_MAX, float(1 + 9 * n)),
      CALL(glClearStencil, n),
      call(Call::unlistable, "visit_vertex_array", visit_vertex_array),
      CALL(glLightfv, GL_LIGHT0, GL_DIFFUSE, v),
      CALL(glLightModelfv, GL_LIGHT_MODEL_AMBIENT, v),
      CALL(glColorMaterial, GL_FRONT_AND_BACK, either(GL_AMBIENT_AND_DIFFUSE, GL_AMBIENT)),
      CALL(glClipPlane, GL_CLIP_PLANE0, std::array<double, 4>{v[0], v[1], 0.2, 0.3}),
      CALL(glFogfv, GL_FOG_COLOR, v),
      CALL(glHint, GL_FOG_HINT, either(GL_NICEST, GL_FASTEST)),
      CALL(glTexEnvi, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GLint(either(GL_MODULATE, GL_ADD))),
      CALL(glTexGenfv, GL_S, GL_EYE_PLANE, v),
      CALL(glClearColor, v[0], v[1], v[2], v[3]),
      CALL(glLoadName, GLuint(n)),
      DIRECT(glDisableClientState, GL_VERTEX_ARRAY),
   });
}

} // namespace suite
