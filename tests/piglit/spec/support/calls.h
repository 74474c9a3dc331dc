/* Keeps a log of a subtest's GL calls, so that a failure can show them.
 *
 * In this namespace, glMap1f and the rest are objects that write their call to the log and then
 * make it. So a subtest is plain GL code. Code that only observes calls ::glGetError and the like,
 * which stay out of the log.
 */
#pragma once

#include "piglit/runner/names.h"
#include "piglit/runner/runner.h"

#include <type_traits>

namespace spec {

using Floats = std::vector<float>;

std::string text_of(double value);

/* "(1, 0.5, 2)". A long list is cut short. */
std::string text_of(const Floats &values, const char *brackets = "()");

/* The log, as the "called:" lines of a failure. */
std::string logged_calls();

/* The calls since the start of the last observation that made any. */
void start_observing();
std::string observed_calls();

/* Says them, and the function that was running, if the process crashes or runs out of time. */
void print_calls_on_signal();

void log_call(const std::string &text);

/* Marks the GL function that is running, while it exists. */
struct Running {
   explicit Running(const char *function);
   ~Running();
   Running(const Running &) = delete;
   Running &operator=(const Running &) = delete;
};

/* Returns the data. The next call that takes a pointer shows these values in the log, if they are
 * few. */
const float *shown(const Floats &values);
std::string pointer_text(const void *pointer, bool is_input);

/* One of a subtest's cases. Its calls leave the log when it ends, so that a later failure shows
 * only the calls before all cases, and those of its own.
 */
class Case {
public:
   Case();
   ~Case();
   Case(const Case &) = delete;
   Case &operator=(const Case &) = delete;

private:
   size_t first_call_;
};

template <class Function>
class Logged;

template <class Result, class... Parameters>
class Logged<Result(Parameters...)> {
public:
   using Function = Result (*)(Parameters...);
   /* GLenum, GLbitfield and GLuint are one type, so each function says how to write it. */
   using Namer = std::string (*)(GLenum);

   /* A null function is looked up when it is called. */
   constexpr Logged(const char *name, Function function, Namer namer)
      : name_(name), function_(function), namer_(namer)
   {
   }

   Result operator()(Parameters... arguments) const
   {
      std::string list;
      ((list += (list.empty() ? "" : ", ") + text(arguments)), ...);
      log_call(name_ + ("(" + list + ")"));
      const auto function = function_ ? function_ : Function(suite::address_of(name_));
      if (!function)
         suite::skip(std::string("this driver lacks ") + name_);
      const Running running(name_);
      return function(arguments...);
   }

private:
   template <class Value>
   [[nodiscard]] std::string text(Value value) const
   {
      if constexpr (std::is_pointer_v<Value>)
         return pointer_text(value, std::is_const_v<std::remove_pointer_t<Value>>);
      else if constexpr (std::is_same_v<Value, GLenum>)
         return namer_(value);
      else
         return text_of(value);
   }

   const char *name_;
   Function function_;
   Namer namer_;
};

/* An object's name is a small number, and every token that is passed beside one is large. */
inline std::string token_or_number(GLenum value)
{
   return value < 0x100 ? std::to_string(value) : suite::token_name(value);
}

// clang-format off
#define LOGGED_WITH(name, namer) inline constexpr Logged<decltype(::name)> name(#name, ::name, namer);
#define LOGGED(name) LOGGED_WITH(name, token_or_number)
/* For what came after OpenGL 1.1. The program must load with a libGL that lacks these. */
#define LATER(name) inline constexpr Logged<decltype(::name)> name(#name, nullptr, token_or_number);

LOGGED(glMap1f) LOGGED(glMap1d) LOGGED(glMap2f) LOGGED(glMap2d)
LOGGED(glMapGrid1f) LOGGED(glMapGrid1d) LOGGED(glMapGrid2f) LOGGED(glMapGrid2d)
LOGGED(glEvalCoord1f) LOGGED(glEvalCoord1d) LOGGED(glEvalCoord1fv) LOGGED(glEvalCoord1dv)
LOGGED(glEvalCoord2f) LOGGED(glEvalCoord2d) LOGGED(glEvalCoord2fv) LOGGED(glEvalCoord2dv)
LOGGED(glEvalPoint1) LOGGED(glEvalPoint2) LOGGED(glEvalMesh1) LOGGED(glEvalMesh2)
LOGGED(glGetMapiv) LOGGED(glGetMapfv) LOGGED(glGetMapdv)
LATER(glGetnMapiv) LATER(glGetnMapfv) LATER(glGetnMapdv)
LATER(glGetnMapivARB) LATER(glGetnMapfvARB) LATER(glGetnMapdvARB)

LOGGED_WITH(glBegin, suite::primitive_name) LOGGED(glEnd) LOGGED(glVertex2f)
LOGGED(glColor4f) LOGGED(glNormal3f) LOGGED(glTexCoord4f) LOGGED(glFinish)
LOGGED(glEnable) LOGGED(glDisable) LOGGED(glIsEnabled)
LOGGED(glGetBooleanv) LOGGED(glGetIntegerv) LOGGED(glGetFloatv) LOGGED(glGetDoublev)
LOGGED(glGetMaterialfv) LOGGED(glColorMaterial) LOGGED(glShadeModel) LOGGED(glPolygonMode)
LOGGED(glLineStipple) LOGGED(glCullFace) LOGGED(glRotatef)
LOGGED(glNewList) LOGGED(glEndList) LOGGED(glCallList) LOGGED(glCallLists)
LOGGED(glDeleteLists) LOGGED(glFlush)
LOGGED_WITH(glPushAttrib, suite::attribute_bit_name) LOGGED(glPopAttrib)
LATER(glActiveTexture) LATER(glMultiTexCoord2f) LATER(glProvokingVertex) LATER(glUseProgram)
LATER(glCreateShader) LATER(glShaderSource) LATER(glCompileShader) LATER(glCreateProgram)
LATER(glAttachShader) LATER(glLinkProgram) LATER(glGenFramebuffers) LATER(glBindFramebuffer)
LATER(glGetUniformLocation) LATER(glUniform4f)
LATER(glGenQueries) LATER(glBeginQuery) LATER(glEndQuery)
LATER(glBeginConditionalRender) LATER(glEndConditionalRender)

#undef LOGGED_WITH
#undef LOGGED
#undef LATER
// clang-format on

} // namespace spec
