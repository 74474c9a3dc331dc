/* Rule 11 for the commands of src/mesa/exec/no_flush.txt, which may run while a batch is open. None
 * may change what the batch draws. tests/scripts/test_no_flush.py checks that each has a row here.
 */
#include "no_flush_stage.h"
#include "piglit/support/settings.h"

namespace suite::stage {
namespace {

#define ROW(effect, prepare, function, ...)                                                        \
   (Row{#function, effect, prepare, [] { (void)function(__VA_ARGS__); }})
#define SHOWS(...)                                                                                 \
   ROW(                                                                                            \
      shows, [] {}, __VA_ARGS__)
#define HIDDEN(...)                                                                                \
   ROW(                                                                                            \
      hidden, [] {}, __VA_ARGS__)
#define AFTER(prepare, ...)                                                                        \
   ROW(                                                                                            \
      shows, [] { prepare; }, __VA_ARGS__)

constexpr GLuint buffer = 1, arb_program = 1000;

/* Room for any answer. */
template <typename T>
T *out()
{
   static std::array<T, 16> values;
   return values.data();
}

/* A vector, and a plane. */
template <typename T>
const T *values(T first)
{
   static std::array<T, 4> all;
   all = {first, 0, 1, 0};
   return all.data();
}

template <typename T>
const T *shear()
{
   static constexpr std::array<T, 16> matrix = {1, 0.25, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
   return matrix.data();
}

TEST(no_flush, current_values)
{
   check({
      SHOWS(glColor3f, 1, 0, 0),
      SHOWS(glNormal3f, 1, 0, 0),
      SHOWS(glTexCoord2f, 0, 0.75),
      AFTER(glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD), glFogCoordf, 1),
      SHOWS(glMaterialfv, GL_FRONT, GL_EMISSION, values(1.f)),
      HIDDEN(glVertexAttrib1f, 6, 1),
      HIDDEN(glIndexi, 2),
      HIDDEN(glEdgeFlag, GL_FALSE),
      SHOWS(glCallList, list),
   });
}

TEST(no_flush, queries)
{
   check({
      HIDDEN(glGetFloatv, GL_CURRENT_COLOR, out<float>()),
      HIDDEN(glGetError),
      HIDDEN(glGetString, GL_VERSION),
      HIDDEN(glIsTexture, texture),
      HIDDEN(glGetLightfv, GL_LIGHT0, GL_DIFFUSE, out<float>()),
      HIDDEN(glGetClipPlane, GL_CLIP_PLANE0, out<double>()),
      HIDDEN(glGetPointerv, GL_VERTEX_ARRAY_POINTER, out<void *>()),
      HIDDEN(glGetProgramiv, program, GL_LINK_STATUS, out<GLint>()),
      HIDDEN(glGetTexParameteriv, GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, out<GLint>()),
      HIDDEN(glGetUniformLocation, program, "u1f"),
      HIDDEN(glGetUniformfv, program, glGetUniformLocation(program, "u1f"), out<float>()),
      HIDDEN(glGetActiveUniform, program, 0, 16, nullptr, out<GLint>(), out<GLenum>(), out<char>()),
      HIDDEN(glGetVertexAttribfv, 6, GL_CURRENT_VERTEX_ATTRIB, out<float>()),
      HIDDEN(glGenTextures, 1, out<GLuint>()),
   });
}

GLuint new_vertex_array()
{
   glGenVertexArrays(1, out<GLuint>());
   return *out<GLuint>();
}

void push_an_array()
{
   glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
   glInterleavedArrays(GL_C3F_V3F, 0, out<float>());
}

TEST(no_flush, state_that_vertices_never_read)
{
   check({
      HIDDEN(glActiveTexture, GL_TEXTURE1),
      HIDDEN(glClientActiveTexture, GL_TEXTURE1),
      HIDDEN(glMatrixMode, GL_PROJECTION),
      HIDDEN(glPushMatrix),
      HIDDEN(glPushAttrib, GL_ALL_ATTRIB_BITS),
      HIDDEN(glClearColor, 1, 0, 0, 1),
      HIDDEN(glClearDepth, 0),
      HIDDEN(glClearStencil, 1),
      HIDDEN(glPushClientAttrib, GL_CLIENT_ALL_ATTRIB_BITS),
      ROW(hidden, push_an_array, glPopClientAttrib),
      HIDDEN(glPixelStorei, GL_UNPACK_SKIP_PIXELS, 1),
      HIDDEN(glPixelStoref, GL_UNPACK_SKIP_ROWS, 1),
      HIDDEN(glEnableClientState, GL_COLOR_ARRAY),
      ROW(hidden, push_an_array, glDisableClientState, GL_COLOR_ARRAY),
      HIDDEN(glEnableVertexAttribArray, 0),
      HIDDEN(glDisableVertexAttribArray, 0),
      HIDDEN(glInterleavedArrays, GL_T2F_C4F_N3F_V3F, 0, out<float>()),
      HIDDEN(glVertexPointer, 2, GL_FLOAT, 0, out<float>()),
      HIDDEN(glNormalPointer, GL_FLOAT, 0, out<float>()),
      HIDDEN(glColorPointer, 3, GL_FLOAT, 0, out<float>()),
      HIDDEN(glSecondaryColorPointer, 3, GL_FLOAT, 0, out<float>()),
      HIDDEN(glTexCoordPointer, 2, GL_FLOAT, 0, out<float>()),
      HIDDEN(glFogCoordPointer, GL_FLOAT, 0, out<float>()),
      HIDDEN(glIndexPointer, GL_FLOAT, 0, out<float>()),
      HIDDEN(glEdgeFlagPointer, 0, out<GLboolean>()),
      HIDDEN(glVertexAttribPointer, 0, 2, GL_FLOAT, GL_FALSE, 0, out<float>()),
      HIDDEN(glVertexAttribIPointer, 0, 2, GL_INT, 0, out<GLint>()),
      HIDDEN(glBindBuffer, GL_ARRAY_BUFFER, buffer),
      HIDDEN(glBindVertexArray, new_vertex_array()),
      HIDDEN(glBindRenderbuffer, GL_RENDERBUFFER, 0),
      HIDDEN(glBindRenderbufferEXT, GL_RENDERBUFFER, 1),
   });
}

TEST(no_flush, transformations)
{
   check({
      SHOWS(glPopMatrix),
      SHOWS(glLoadIdentity),
      SHOWS(glLoadMatrixf, shear<float>()),
      SHOWS(glLoadMatrixd, shear<double>()),
      SHOWS(glLoadTransposeMatrixf, shear<float>()),
      SHOWS(glLoadTransposeMatrixd, shear<double>()),
      SHOWS(glMultMatrixf, shear<float>()),
      SHOWS(glMultMatrixd, shear<double>()),
      SHOWS(glMultTransposeMatrixf, shear<float>()),
      SHOWS(glMultTransposeMatrixd, shear<double>()),
      SHOWS(glTranslatef, 0.25, 0, 0),
      SHOWS(glTranslated, 0.25, 0, 0),
      SHOWS(glRotatef, 20, 0, 0, 1),
      SHOWS(glRotated, 20, 0, 0, 1),
      SHOWS(glScalef, 0.5, 1, 1),
      SHOWS(glScaled, 0.5, 1, 1),
      SHOWS(glClipPlane, GL_CLIP_PLANE0, values(1.)),
      SHOWS(glViewport, 0, 0, 40, 40),
      SHOWS(glDepthRange, 0, 0.5),
      SHOWS(glDepthRangef, 0, 0.5),
   });
}

void use_large_points()
{
   mesh_mode = GL_POINT;
   glPointSize(4);
}

TEST(no_flush, point_sizes)
{
   check({
      AFTER(use_large_points(), glPointSize, 2),
      AFTER(use_large_points(), glPointParameterf, GL_POINT_SIZE_MAX, 1),
      AFTER(use_large_points(), glPointParameteri, GL_POINT_SIZE_MAX, 1),
      AFTER(use_large_points(), glPointParameterfv, GL_POINT_SIZE_MAX, values(1.f)),
      AFTER(use_large_points(), glPointParameteriv, GL_POINT_SIZE_MAX, values(1)),
   });
}

TEST(no_flush, rasterization)
{
   check({
      AFTER((glEnable(GL_CULL_FACE), glFrontFace(GL_CW)), glCullFace, GL_FRONT_AND_BACK),
      AFTER(glEnable(GL_CULL_FACE), glFrontFace, GL_CW),
      SHOWS(glPolygonMode, GL_FRONT_AND_BACK, GL_LINE),
      SHOWS(glPolygonOffset, 1, 100),
      SHOWS(glShadeModel, GL_FLAT),
      AFTER((glShadeModel(GL_FLAT), mesh_mode = GL_LINE), glProvokingVertex,
            GL_FIRST_VERTEX_CONVENTION),
      AFTER(mesh_mode = GL_LINE, glLineWidth, 3),
      AFTER(mesh_mode = GL_LINE, glLineStipple, 1, 0x0f0f),
      HIDDEN(glHint, GL_FOG_HINT, GL_NICEST),
      HIDDEN(glSampleCoverage, 0.5, GL_FALSE),
   });
}

TEST(no_flush, lighting_and_fog)
{
   check({
      SHOWS(glEnable, GL_AUTO_NORMAL),
      SHOWS(glDisable, GL_LIGHTING),
      SHOWS(glLightf, GL_LIGHT0, GL_LINEAR_ATTENUATION, 1),
      SHOWS(glLighti, GL_LIGHT0, GL_LINEAR_ATTENUATION, 1),
      SHOWS(glLightfv, GL_LIGHT0, GL_DIFFUSE, values(1.f)),
      SHOWS(glLightiv, GL_LIGHT0, GL_POSITION, values(1)),
      AFTER(glFrontFace(GL_CCW), glLightModelf, GL_LIGHT_MODEL_TWO_SIDE, 1),
      AFTER(glFrontFace(GL_CCW), glLightModeli, GL_LIGHT_MODEL_TWO_SIDE, 1),
      SHOWS(glLightModelfv, GL_LIGHT_MODEL_AMBIENT, values(1.f)),
      SHOWS(glLightModeliv, GL_LIGHT_MODEL_AMBIENT, values(1)),
      SHOWS(glColorMaterial, GL_FRONT_AND_BACK, GL_EMISSION),
      SHOWS(glFogf, GL_FOG_DENSITY, 5),
      SHOWS(glFogi, GL_FOG_DENSITY, 5),
      SHOWS(glFogfv, GL_FOG_COLOR, values(1.f)),
      SHOWS(glFogiv, GL_FOG_DENSITY, values(5)),
   });
}

TEST(no_flush, textures)
{
   constexpr GLenum flat = GL_TEXTURE_2D, wrap = GL_TEXTURE_WRAP_S, mode = GL_TEXTURE_GEN_MODE;
   check({
      SHOWS(glBindTexture, flat, other_texture),
      AFTER(glTexParameteri(flat, wrap, GL_CLAMP_TO_BORDER), glBindSampler, 0, sampler),
      SHOWS(glTexEnvf, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD),
      SHOWS(glTexEnvi, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD),
      SHOWS(glTexEnvfv, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, values<float>(GL_ADD)),
      SHOWS(glTexEnviv, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, values(GL_ADD)),
      SHOWS(glTexGenf, GL_S, mode, GL_SPHERE_MAP),
      SHOWS(glTexGeni, GL_S, mode, GL_SPHERE_MAP),
      SHOWS(glTexGend, GL_S, mode, GL_SPHERE_MAP),
      SHOWS(glTexGenfv, GL_S, GL_EYE_PLANE, values(2.f)),
      SHOWS(glTexGeniv, GL_S, GL_EYE_PLANE, values(2)),
      SHOWS(glTexGendv, GL_S, GL_EYE_PLANE, values(2.)),
      SHOWS(glTexParameterf, flat, wrap, GL_CLAMP_TO_BORDER),
      SHOWS(glTexParameteri, flat, wrap, GL_CLAMP_TO_BORDER),
      SHOWS(glTexParameterfv, flat, wrap, values<float>(GL_CLAMP_TO_BORDER)),
      SHOWS(glTexParameteriv, flat, wrap, values(GL_CLAMP_TO_BORDER)),
      AFTER(glBindSampler(0, sampler), glSamplerParameterf, sampler, wrap, GL_CLAMP_TO_BORDER),
      AFTER(glBindSampler(0, sampler), glSamplerParameteri, sampler, wrap, GL_CLAMP_TO_BORDER),
      AFTER(glBindSampler(0, sampler), glSamplerParameterfv, sampler, wrap,
            values<float>(GL_CLAMP_TO_BORDER)),
      AFTER(glBindSampler(0, sampler), glSamplerParameteriv, sampler, wrap,
            values(GL_CLAMP_TO_BORDER)),
   });
}

TEST(no_flush, fragment_operations)
{
   check({
      SHOWS(glScissor, 0, 0, 30, 30),
      SHOWS(glAlphaFunc, GL_NEVER, 0),
      SHOWS(glStencilFunc, GL_NEVER, 0, 1),
      SHOWS(glStencilFuncSeparate, GL_FRONT_AND_BACK, GL_NEVER, 0, 1),
      SHOWS(glStencilMask, 0),
      SHOWS(glStencilMaskSeparate, GL_FRONT_AND_BACK, 0),
      SHOWS(glStencilOp, GL_KEEP, GL_KEEP, GL_KEEP),
      SHOWS(glStencilOpSeparate, GL_FRONT_AND_BACK, GL_KEEP, GL_KEEP, GL_KEEP),
      SHOWS(glDepthFunc, GL_NEVER),
      SHOWS(glDepthMask, GL_FALSE),
      AFTER(glDisable(GL_BLEND), glEnablei, GL_BLEND, 0),
      SHOWS(glDisablei, GL_BLEND, 0),
      SHOWS(glBlendFunc, GL_ONE, GL_ONE),
      SHOWS(glBlendFuncSeparate, GL_ONE, GL_ONE, GL_ZERO, GL_ONE),
      SHOWS(glBlendEquation, GL_MAX),
      SHOWS(glBlendEquationSeparate, GL_MAX, GL_MIN),
      SHOWS(glBlendColor, 1, 0, 0, 1),
      AFTER(glEnable(GL_COLOR_LOGIC_OP), glLogicOp, GL_INVERT),
      SHOWS(glColorMask, GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE),
      SHOWS(glColorMaski, 0, GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE),
      SHOWS(glBindFramebuffer, GL_FRAMEBUFFER, framebuffer),
      SHOWS(glBindFramebufferEXT, GL_FRAMEBUFFER, framebuffer),
   });
}

void use_second_arb_program()
{
   static const std::string text = "!!ARBfp1.0 MOV result.color, 0.25; END";
   glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, arb_program);
   glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, GLsizei(text.size()),
                      text.data());
   use_arb_program(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, 1; END");
}

/* Each uniform is an array of two, so `n` does for a count, a flag and a value alike. */
template <typename T>
T argument(int n)
{
   if constexpr (std::is_pointer_v<T>) {
      static std::array<std::remove_const_t<std::remove_pointer_t<T>>, 32> all;
      all.fill(n);
      return all.data();
   } else {
      return T(n);
   }
}

template <typename... T>
void add_uniform(std::vector<Row> &rows, const char *suffix, void (*of_current)(GLint, T...),
                 void (*of_named)(GLuint, GLint, T...))
{
   const std::string name = "u" + std::string(suffix).substr(0, std::string(suffix).find('v'));
   const auto location = [=] { return glGetUniformLocation(program, name.c_str()); };
   const Draw prepare = [=] {
      glUseProgram(program);
      of_current(location(), argument<T>(1)...);
   };
   rows.push_back({suffix, shows, prepare, [=] { of_current(location(), argument<T>(2)...); }});
   rows.push_back(
      {suffix, shows, prepare, [=] { of_named(program, location(), argument<T>(2)...); }});
}

#define UNIFORM(suffix) add_uniform(rows, #suffix, glUniform##suffix, glProgramUniform##suffix)

TEST(no_flush, programs)
{
   std::vector<Row> rows = {
      AFTER(use_second_arb_program(), glBindProgramARB, GL_FRAGMENT_PROGRAM_ARB, arb_program)};
   UNIFORM(1f), UNIFORM(2f), UNIFORM(3f), UNIFORM(4f);
   UNIFORM(1i), UNIFORM(2i), UNIFORM(3i), UNIFORM(4i);
   UNIFORM(1ui), UNIFORM(2ui), UNIFORM(3ui), UNIFORM(4ui);
   UNIFORM(1fv), UNIFORM(2fv), UNIFORM(3fv), UNIFORM(4fv);
   UNIFORM(1iv), UNIFORM(2iv), UNIFORM(3iv), UNIFORM(4iv);
   UNIFORM(1uiv), UNIFORM(2uiv), UNIFORM(3uiv), UNIFORM(4uiv);
   UNIFORM(Matrix2fv), UNIFORM(Matrix3fv), UNIFORM(Matrix4fv);
   UNIFORM(Matrix2x3fv), UNIFORM(Matrix2x4fv), UNIFORM(Matrix3x2fv);
   UNIFORM(Matrix3x4fv), UNIFORM(Matrix4x2fv), UNIFORM(Matrix4x3fv);
   check(rows);
}

/* In the initial state, since Mesa 22.3's zink crashes in selection with this one's vertex program.
 */
void select_with_a_name()
{
   glPopAttrib();
   glRenderMode(GL_SELECT);
   glInitNames();
   glPushName(7);
}

TEST(no_flush, names)
{
   check({
      AFTER(select_with_a_name(), glInitNames),
      AFTER(select_with_a_name(), glLoadName, 8),
      AFTER(select_with_a_name(), glPushName, 8),
      AFTER(select_with_a_name(), glPopName),
   });
}

} // namespace
} // namespace suite::stage
