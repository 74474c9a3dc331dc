#include "capture.h"

#include <algorithm>
#include <cstring>
#include <gtest/gtest.h>
#include <random>

namespace suite {
namespace {

constexpr const char *recording_shader = R"(
   out vec4 p, n, c, t0, t1;
   void main() {
      gl_Position = p = gl_Vertex;
      n = vec4(gl_Normal, 1);
      gl_FrontColor = gl_BackColor = c = gl_Color;
      gl_TexCoord[0] = t0 = gl_MultiTexCoord0;
      gl_FogFragCoord = 0.5;
      t1 = gl_MultiTexCoord1;
   })";

void attach(GLuint program, GLenum stage, const std::string &source)
{
   const GLuint shader = glCreateShader(stage);
   const char *text = source.c_str();
   glShaderSource(shader, 1, &text, nullptr);
   glCompileShader(shader);

   std::array<char, 1024> log{};
   GLint compiled = 0;
   glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
   glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
   EXPECT_TRUE(compiled) << log.data();
   glAttachShader(program, shader);
   glDeleteShader(shader);
}

/* There no GPU writes the result of a query, so it is whatever the memory held. */
bool runs_on_drm_shim()
{
   const char *preloaded = getenv("LD_PRELOAD");
   return preloaded && strstr(preloaded, "_drm_shim.so");
}

} // namespace

bool Vertex::operator==(const Vertex &other) const
{
   return memcmp(this, &other, sizeof(other)) == 0; // NOLINT(bugprone-suspicious-memory-comparison)
}

std::ostream &operator<<(std::ostream &stream, const Vertex &vertex)
{
   using testing::PrintToString;
   return stream << "position " << PrintToString(vertex.position) << ", normal "
                 << PrintToString(vertex.normal) << ", colour " << PrintToString(vertex.color)
                 << ", texture coordinates " << PrintToString(vertex.tex_coord) << " and "
                 << PrintToString(vertex.tex_coord1);
}

GLuint link_program(const std::string &vertex, const std::string &fragment,
                    const std::string &geometry, std::vector<const char *> captured)
{
   /* The comment defeats the shader cache: see new_program_gives_wrong_feedback in mesa-bugs.txt.
    */
   std::string head = "#version 150 compatibility\n";
   if (captured.empty() && driver_is("^zink.*Mesa 25"))
      head += "// " + std::to_string(std::random_device()()) + "\n";
   const GLuint program = glCreateProgram();
   for (const auto &[stage, source] :
        {std::pair(GL_VERTEX_SHADER, vertex), std::pair(GL_FRAGMENT_SHADER, fragment),
         std::pair(GL_GEOMETRY_SHADER, geometry)}) {
      if (!source.empty())
         attach(program, stage, head + source);
   }
   glTransformFeedbackVaryings(program, GLsizei(captured.size()), captured.data(),
                               GL_INTERLEAVED_ATTRIBS);
   glLinkProgram(program);

   GLint linked = 0;
   glGetProgramiv(program, GL_LINK_STATUS, &linked);
   EXPECT_TRUE(linked);
   return program;
}

GLint current_program()
{
   GLint program = 0;
   glGetIntegerv(GL_CURRENT_PROGRAM, &program);
   return program;
}

Recorder::Recorder(GLenum primitive, int capacity)
   : capacity_(capacity), vertices_per_primitive_(primitive == GL_POINTS  ? 1
                                                  : primitive == GL_LINES ? 2
                                                                          : 3),
     program_(link_program(recording_shader, "", "", {"p", "n", "c", "t0", "t1"}))
{
   glUseProgram(program_);
   glGenBuffers(1, &buffer_);
   glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer_);
   glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, GLsizeiptr(capacity * sizeof(Vertex)), nullptr,
                GL_STREAM_READ);
   glGenQueries(1, &query_);
   glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query_);
   glBeginTransformFeedback(primitive);
}

Recorder::~Recorder()
{
   glUseProgram(0);
   glDeleteProgram(program_);
   glDeleteQueries(1, &query_);
   glDeleteBuffers(1, &buffer_);
}

std::vector<Vertex> Recorder::finish()
{
   glEndTransformFeedback();
   glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
   GLuint primitives = 0;
   glGetQueryObjectuiv(query_, GL_QUERY_RESULT, &primitives);

   const size_t count = runs_on_drm_shim() ? 0 : size_t(primitives) * vertices_per_primitive_;
   EXPECT_LT(count, size_t(capacity_) - 3) << "the capture buffer is full";
   std::vector<Vertex> vertices(std::min(count, size_t(capacity_)));
   glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, GLsizeiptr(vertices.size() * sizeof(Vertex)),
                      vertices.data());
   return vertices;
}

std::vector<Vertex> capture(GLenum primitive, const Draw &draw, int capacity)
{
   Recorder recorder(primitive, capacity);
   glEnable(GL_RASTERIZER_DISCARD);
   draw();
   glDisable(GL_RASTERIZER_DISCARD);
   return recorder.finish();
}

/* See mesa_faults.lit_feedback_crashes. */
static void require_render_modes()
{
   if (driver_is("^(softpipe|zink).*Mesa 22"))
      require_optional_fixes();
}

std::vector<float> feedback(const Draw &draw, GLenum type)
{
   require_render_modes();
   /* Making a new buffer would take longer than most calls. */
   thread_local std::vector<float> tokens(1 << 20);
   glFeedbackBuffer(GLsizei(tokens.size()), type, tokens.data());
   glRenderMode(GL_FEEDBACK);
   draw();
   const GLint count = glRenderMode(GL_RENDER);
   EXPECT_GE(count, 0) << "the feedback buffer is full";
   return {tokens.begin(), tokens.begin() + std::max(count, 0)};
}

std::vector<GLuint> select(const Draw &draw)
{
   require_render_modes();
   std::vector<GLuint> records(256);
   glSelectBuffer(GLsizei(records.size()), records.data());
   glRenderMode(GL_SELECT);
   glInitNames();
   glPushName(7);
   draw();
   records.resize(size_t(4) * std::max(glRenderMode(GL_RENDER), 0));
   return records;
}

GLuint query(GLenum target, const Draw &draw)
{
   GLuint object = 0, result = 0;
   glGenQueries(1, &object);
   glBeginQuery(target, object);
   draw();
   glEndQuery(target);
   glGetQueryObjectuiv(object, GL_QUERY_RESULT, &result);
   glDeleteQueries(1, &object);
   return result;
}

GLuint count_of_one(GLenum strip)
{
   return query(GL_PRIMITIVES_GENERATED, [=] {
      glBegin(strip);
      for (int i = 0; i < (strip == GL_QUAD_STRIP ? 4 : 2); i++)
         glVertex2i(i >> 1, i & 1);
      glEnd();
   });
}

headless::Image render(const Draw &draw)
{
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   draw();
   return context().read();
}

bool draws_a_rectangle()
{
   return count_drawn_pixels(render([] { glRectf(-1, -1, 1, 1); })) > 0;
}

std::vector<std::string> error_messages(const Draw &draw)
{
   require_gl(4, 3, "GL_KHR_debug");
   glEnable(GL_DEBUG_OUTPUT);
   draw();
   glGetError();
   glDisable(GL_DEBUG_OUTPUT);

   std::vector<std::string> messages;
   std::array<char, 4096> text{};
   for (GLenum type = 0; glGetDebugMessageLog(1, text.size(), nullptr, &type, nullptr, nullptr,
                                              nullptr, text.data());) {
      if (type == GL_DEBUG_TYPE_ERROR)
         messages.emplace_back(text.data());
   }
   return messages;
}

} // namespace suite
