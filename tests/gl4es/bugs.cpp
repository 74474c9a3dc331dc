/* Each of gl4es's bugs that conformance-test finds, in plain GL and without the suite's code.
 * `gl4es-bugs NAME` exits with 0 if the driver does what the specification says. Without a name it
 * prints the names.
 */
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>
#include <string>

namespace {

constexpr int side = 64;
using Floats = std::array<float, 12>;

/* Their points are (u, 0, 0) and (u, v, 0). */
const Floats line = {0, 0, 0, 1, 0, 0}, square = {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0};

void enable_line()
{
   glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, line.data());
   glEnable(GL_MAP1_VERTEX_3);
}

void enable_surface(const Floats &points = square)
{
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, points.data());
   glEnable(GL_MAP2_VERTEX_3);
}

void point(const std::function<void()> &vertex)
{
   glBegin(GL_POINTS);
   vertex();
   glEnd();
}

/* The view is -2..2, so a unit is 16 pixels. */
int channel_at(float x, float y, int channel = 0)
{
   std::array<GLubyte, 4> pixel{};
   glReadPixels(int(16 * x) + side / 2, int(16 * y) + side / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                pixel.data());
   return pixel[channel];
}

/* Red is then the normal's y. */
void light_from_y()
{
   glLightfv(GL_LIGHT0, GL_POSITION, Floats{0, 1, 0, 0}.data());
   glMaterialfv(GL_FRONT, GL_AMBIENT, Floats{0, 0, 0, 1}.data());
   glMaterialfv(GL_FRONT, GL_DIFFUSE, Floats{1, 1, 1, 1}.data());
   glEnable(GL_LIGHT0);
   glEnable(GL_LIGHTING);
}

bool raises(GLenum error, const std::function<void()> &call)
{
   call();
   return glGetError() == error;
}

Floats get(GLenum name)
{
   Floats values{};
   glGetFloatv(name, values.data());
   return values;
}

const std::map<std::string, std::function<bool()>> bugs = {
   {"map_is_not_checked",
    [] {
       const auto map = [](GLenum target, float u2, int stride, int order) {
          return [=] { glMap1f(target, 0, u2, stride, order, line.data()); };
       };
       return raises(GL_INVALID_ENUM, map(GL_TEXTURE_2D, 1, 3, 2)) ||
              raises(GL_INVALID_VALUE, map(GL_MAP1_VERTEX_3, 0, 3, 2)) ||
              raises(GL_INVALID_VALUE, map(GL_MAP1_VERTEX_3, 1, 2, 2)) ||
              raises(GL_INVALID_VALUE, map(GL_MAP1_VERTEX_3, 1, 3, 0)) ||
              raises(GL_INVALID_OPERATION, [&] { point(map(GL_MAP1_VERTEX_3, 1, 3, 2)); }) ||
              raises(GL_INVALID_OPERATION,
                     [&] { glActiveTexture(GL_TEXTURE1), map(GL_MAP1_VERTEX_3, 1, 3, 2)(); });
    }},
   {"compiling_executes",
    [] {
       glNewList(1, GL_COMPILE);
       enable_line();
       return raises(GL_NO_ERROR, [] { glMapGrid1f(0, 0, 1); }) ||
              raises(GL_NO_ERROR, [] { glEvalMesh1(GL_FLAT, 0, 1); });
    }},
   {"mesh_of_points_is_refused",
    [] {
       enable_surface();
       glMapGrid2f(1, 0, 1, 1, 0, 1);
       glEvalMesh2(GL_POINT, 0, 1, 0, 1);
       return channel_at(1, 1) > 0;
    }},
   {"curve_mesh_needs_a_surface",
    [] {
       enable_line();
       glMapGrid1f(1, 0, 1);
       return raises(GL_NO_ERROR, [] { glEvalMesh1(GL_LINE, 0, 1); });
    }},
   {"columns_are_joined",
    [] {
       enable_surface();
       glMapGrid2f(1, 0, 1, 1, 0, 1);
       glEvalMesh2(GL_LINE, 0, 1, 0, 1);
       return channel_at(0.5, 0) > 0 && channel_at(0.5, 0.5) == 0;
    }},
   {"current_values_change",
    [] {
       enable_line();
       glMap1f(GL_MAP1_COLOR_4, 0, 1, 4, 1, Floats{0, 1, 0, 1}.data());
       glEnable(GL_MAP1_COLOR_4);
       point([] { glEvalCoord1f(0); });
       return get(GL_CURRENT_COLOR)[0] == 1;
    }},
   {"curve_grid_keeps_its_step",
    [] {
       enable_line();
       glMapGrid1f(2, 0, 1);
       point([] { glEvalPoint1(1); });
       return channel_at(0.5, 0) > 0;
    }},
   {"grids_are_shared",
    [] {
       enable_line();
       glMapGrid1f(2, 0, 1);
       glMapGrid2f(4, 0, 1, 4, 0, 1);
       point([] { glEvalPoint1(1); });
       return channel_at(0.5, 0) > 0;
    }},
   {"grid_ends_are_not_exact",
    [] {
       /* x is (u - 1) * 2^24, so the last bit below 1 is a unit. */
       enable_surface();
       glMapGrid2f(41, 0, 1, 1, 0, 1);
       glScalef(1 << 24, 1, 1);
       glTranslatef(-1, 0, 0);
       glPointSize(3);
       point([] { glEvalPoint2(41, 0); });
       return channel_at(0, 0) > 0;
    }},
   {"no_initial_maps",
    [] {
       glEnable(GL_MAP1_VERTEX_3);
       point([] { glEvalCoord1f(0); });
       Floats order{};
       glGetMapfv(GL_MAP1_VERTEX_3, GL_ORDER, order.data());
       return channel_at(0, 0) > 0 || order[0] == 1;
    }},
   {"automatic_normal_is_wrong",
    [] {
       /* The plane z = -0.75 y has the normal (0, 0.6, 0.8). */
       enable_surface({0, 0, 0, 0, 1, -0.75, 1, 0, 0, 1, 1, -0.75});
       glEnable(GL_AUTO_NORMAL);
       light_from_y();
       point([] { glEvalCoord2f(0.5, 0.5); });
       return std::abs(channel_at(0.5, 0.5) - 153) < 4;
    }},
   {"auto_normal_hides_a_curves_normal",
    [] {
       enable_line();
       glMap1f(GL_MAP1_NORMAL, 0, 1, 3, 1, Floats{0, 1, 0}.data());
       glEnable(GL_MAP1_NORMAL);
       glEnable(GL_AUTO_NORMAL);
       light_from_y();
       point([] { glEvalCoord1f(0); });
       return channel_at(0, 0) > 250;
    }},
   {"shader_gets_a_unit_normal",
    [] {
       const GLuint program = glCreateProgram();
       for (auto [stage, text] :
            {std::pair(GL_VERTEX_SHADER, "void main() { gl_Position = ftransform();"
                                         "gl_FrontColor = vec4(gl_Normal.z); }"),
             {GL_FRAGMENT_SHADER, "void main() { gl_FragColor = gl_Color; }"}}) {
          const GLuint shader = glCreateShader(stage);
          glShaderSource(shader, 1, &text, nullptr);
          glCompileShader(shader);
          glAttachShader(program, shader);
       }
       glLinkProgram(program);
       glUseProgram(program);
       enable_surface({0, 0, 0, 0, 0.5, 0, 1, 0, 0, 1, 0.5, 0});
       glEnable(GL_AUTO_NORMAL);
       point([] { glEvalCoord2f(0, 0); });
       return std::abs(channel_at(0, 0) - 128) < 4;
    }},
   {"glget_lacks_the_state",
    [] {
       glEnable(GL_AUTO_NORMAL);
       return get(GL_AUTO_NORMAL)[0] == 1 || get(GL_MAX_EVAL_ORDER)[0] >= 8 ||
              get(GL_MAP1_GRID_SEGMENTS)[0] == 1;
    }},
   {"get_map_gives_too_few_values",
    [] {
       enable_line();
       Floats points{};
       glGetMapfv(GL_MAP1_VERTEX_3, GL_COEFF, points.data());
       return points == line;
    }},
   {"get_map_crashes",
    [] {
       GLint order = 0;
       return raises(GL_INVALID_ENUM, [&] { glGetMapiv(GL_AUTO_NORMAL, GL_ORDER, &order); });
    }},
   {"attribute_stack_lacks_the_enables",
    [] {
       bool is_restored = false;
       for (const GLbitfield mask : {GL_EVAL_BIT, GL_ENABLE_BIT}) {
          glPushAttrib(mask);
          glEnable(GL_MAP1_COLOR_4);
          glPopAttrib();
          is_restored |= !glIsEnabled(GL_MAP1_COLOR_4);
          glDisable(GL_MAP1_COLOR_4);
       }
       return is_restored;
    }},
};

} // namespace

int main(int argc, char **argv)
{
   if (argc < 2) {
      for (const auto &[name, check] : bugs)
         puts(name.c_str());
      return 0;
   }
   Display *display = XOpenDisplay(nullptr);
   std::array<int, 5> wanted = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, 0};
   XVisualInfo *visual = display ? glXChooseVisual(display, 0, wanted.data()) : nullptr;
   if (!visual)
      return 2;
   const Window root = DefaultRootWindow(display);
   XSetWindowAttributes attributes = {};
   attributes.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
   const Window window =
      XCreateWindow(display, root, 0, 0, side, side, 0, visual->depth, InputOutput, visual->visual,
                    CWBorderPixel | CWColormap, &attributes);
   XMapWindow(display, window);
   XSync(display, False);
   glXMakeCurrent(display, window, glXCreateContext(display, visual, nullptr, True));
   glViewport(0, 0, side, side);
   glClear(GL_COLOR_BUFFER_BIT);
   glMatrixMode(GL_PROJECTION);
   glOrtho(-2 - 1. / 32, 2 - 1. / 32, -2 - 1. / 32, 2 - 1. / 32, -2, 2);
   glMatrixMode(GL_MODELVIEW);

   /* The way of looking must work. */
   point([] { glVertex2f(-1, 1.5); });
   if (channel_at(-1, 1.5) == 0 || channel_at(1, 1) > 0)
      return 2;
   return bugs.at(argv[1])() ? 0 : 1;
}
