/* Renders the README's picture with ordinary GL calls. */
#include "shapes.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace {

using Color = std::array<float, 4>;

/* Drawn this many times larger, then averaged down. */
constexpr int oversample = 3;
constexpr int width = 1280 * oversample, height = 520 * oversample;

void draw_background()
{
   const std::array<float, 12> corners = {-1, -1, 0, -1, 1, 0, 1, -1, 0, 1, 1, 0};
   const std::array<Color, 3> shades = {
      {{0.15f, 0.18f, 0.25f, 1}, {0.06f, 0.07f, 0.11f, 1}, {0.04f, 0.05f, 0.08f, 1}}};

   glPushAttrib(GL_EVAL_BIT);
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, corners.data());
   glMap2f(GL_MAP2_COLOR_4, 0, 1, 4, 1, 0, 1, 4, 3, shades[0].data());
   glEnable(GL_MAP2_VERTEX_3);
   glEnable(GL_MAP2_COLOR_4);
   glMapGrid2f(1, 0, 1, 16, 0, 1);
   glEvalMesh2(GL_FILL, 0, 1, 0, 16);
   glPopAttrib();
}

/* Blue glaze with a pale lattice, between gold bands. */
void load_glaze()
{
   constexpr int size = 1024;
   std::vector<Color> texels;
   for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
         const double s = 2 * M_PI * x / size, t = double(y) / size;
         const double lattice = std::abs(std::sin(2 * s) + std::sin(46 * M_PI * t * 0.5) * 0.999);
         const auto near = [&](double centre) { return std::abs(t - centre) < 0.011; };
         if (near(0.2) || near(0.64) || t > 0.8 || t < 0.1)
            texels.push_back({0.95f, 0.72f, 0.3f, 1});
         else if (t > 0.2 && t < 0.64)
            texels.push_back(lattice < 0.35 ? Color{0.93f, 0.95f, 1, 1}
                                            : Color{0.1f, 0.28f, 0.7f, 1});
         else
            texels.push_back({0.93f, 0.95f, 1, 1});
      }
   }
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, size, size, 0, GL_RGBA, GL_FLOAT, texels.data());
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

GLuint compile_vase(GLenum mode, int segments)
{
   // clang-format off
   const std::vector<shapes::Patch> patches = shapes::revolve({
      {0, -1},
      {0.5f, -1},     {0.42f, -0.98f}, {0.3f, -0.88f},  // foot
      {0.22f, -0.8f}, {0.66f, -0.5f},  {0.66f, -0.05f}, // belly
      {0.66f, 0.38f}, {0.2f, 0.38f},   {0.2f, 0.68f},   // shoulder
      {0.2f, 0.86f},  {0.3f, 0.96f},   {0.4f, 0.98f},   // neck
      {0.46f, 1.04f}, {0.16f, 1.06f},  {0.13f, 0.7f},   // lip
   });
   // clang-format on

   const GLuint list = glGenLists(1);
   glNewList(list, GL_COMPILE);
   glPushAttrib(GL_EVAL_BIT);
   glEnable(GL_MAP2_VERTEX_4);
   glEnable(GL_MAP2_TEXTURE_COORD_2);
   glMapGrid2f(segments, 0, 1, segments, 0, 1);
   for (size_t i = 0; i < patches.size(); i++) {
      const size_t segment = i / 4;
      const float bottom = 0.2f * float(segment), top = bottom + 0.2f;
      const std::array<float, 8> coordinates = {0, bottom, 0, top, 2, bottom, 2, top};
      glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 4, 2, 0, 1, 2, 2, coordinates.data());
      patches[i].load();
      glEvalMesh2(mode, 0, segments, 0, segments);
   }
   glPopAttrib();
   glEndList();
   return list;
}

void light()
{
   const Color key = {-0.5f, 0.7f, 0.8f, 0}, rim = {0.9f, 0.1f, -0.1f, 0};
   const Color blue = {0.25f, 0.33f, 0.5f, 1}, gloss = {0.6f, 0.6f, 0.6f, 1};
   glLightfv(GL_LIGHT0, GL_POSITION, key.data());
   glLightfv(GL_LIGHT1, GL_POSITION, rim.data());
   glLightfv(GL_LIGHT1, GL_DIFFUSE, blue.data());
   glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
   glMaterialfv(GL_FRONT, GL_SPECULAR, gloss.data());
   glMaterialf(GL_FRONT, GL_SHININESS, 70);
   for (const GLenum capability :
        {GL_LIGHT0, GL_LIGHT1, GL_LIGHTING, GL_COLOR_MATERIAL, GL_AUTO_NORMAL, GL_DEPTH_TEST})
      glEnable(capability);
}

/* Each part gets a camera of its own, on a square centred at this fraction of the width. */
void place(double centre, double distance, float tilt, float turn, double rise = 0)
{
   glViewport(int(centre * width) - height / 2, int(rise * height), height, height);
   glMatrixMode(GL_PROJECTION);
   glLoadIdentity();
   gluPerspective(24, 1, 1, 20);
   glMatrixMode(GL_MODELVIEW);
   glLoadIdentity();
   glTranslated(0, 0, -distance);
   glRotatef(tilt, 1, 0, 0);
   glRotatef(turn, 0, 1, 0);
}

void draw_vases()
{
   const GLuint solid = compile_vase(GL_FILL, 40), wire = compile_vase(GL_LINE, 8);
   load_glaze();

   place(0.135, 5.7, 14, 10);
   glColor3f(1, 1, 1);
   glEnable(GL_TEXTURE_2D);
   glCallList(solid);
   glDisable(GL_TEXTURE_2D);

   /* The solid hides the far side of the wireframe. */
   place(0.385, 5.7, 14, 10);
   glDisable(GL_LIGHTING);
   glEnable(GL_POLYGON_OFFSET_FILL);
   glPolygonOffset(oversample * 1.5f, 2);
   glColor3f(0.06f, 0.09f, 0.15f);
   glCallList(compile_vase(GL_FILL, 8));
   glColor3f(0.4f, 0.8f, 1);
   glLineWidth(oversample);
   glCallList(wire);
}

void draw_nurbs()
{
   place(0.755, 6.6, 32, -28, 0.15);
   const Color raking = {-0.9f, 0.55f, 0.1f, 0};
   glLightfv(GL_LIGHT0, GL_POSITION, raking.data());
   glEnable(GL_LIGHTING);
   glColor3f(0.95f, 0.45f, 0.28f);
   GLUnurbs *nurbs = gluNewNurbsRenderer();
   gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 4 * oversample);
   shapes::draw_trimmed_surface(nurbs);
   gluDeleteNurbsRenderer(nurbs);
   glDisable(GL_LIGHTING);
}

void draw_curve()
{
   const std::array<float, 21> points = {-0.95f, -0.75f, 0,      -0.7f, -0.32f, 0,      -0.35f,
                                         -0.36f, 0,      0,      -0.9f, 0,      0.35f,  -0.9f,
                                         0,      0.7f,   -0.36f, 0,     0.95f,  -0.62f, 0};
   const std::array<Color, 3> colors = {
      {{0.4f, 0.8f, 1, 1}, {0.6f, 1, 0.6f, 1}, {1, 0.75f, 0.3f, 1}}};

   place(0.755, 4.8, 0, 0);
   glDisable(GL_DEPTH_TEST);
   glColor3f(0.45f, 0.5f, 0.6f);
   glPointSize(6 * oversample);
   glVertexPointer(3, GL_FLOAT, 0, points.data());
   glEnableClientState(GL_VERTEX_ARRAY);
   glDrawArrays(GL_LINE_STRIP, 0, 7);
   glDrawArrays(GL_POINTS, 0, 7);

   glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 7, points.data());
   glMap1f(GL_MAP1_COLOR_4, 0, 1, 4, 3, colors[0].data());
   glEnable(GL_MAP1_VERTEX_3);
   glEnable(GL_MAP1_COLOR_4);
   glMapGrid1f(120, 0, 1);
   glLineWidth(4 * oversample);
   glEvalMesh1(GL_LINE, 0, 120);
}

headless::Image shrink(const headless::Image &large)
{
   headless::Image small = {large.width / oversample, large.height / oversample, {}};
   for (int y = 0; y < small.height; y++) {
      for (int x = 0; x < small.width * 4; x++) {
         int sum = 0;
         for (int k = 0; k < oversample * oversample; k++)
            sum += large.at(x / 4 * oversample + k % oversample,
                            y * oversample + k / oversample)[x % 4];
         small.rgba.push_back(uint8_t(sum / (oversample * oversample)));
      }
   }
   return small;
}

/* A text chunk of PNG, with its length and checksum. It follows the header. */
using namespace std::string_view_literals;
constexpr std::string_view mark = "\0\0\0\x11tEXtSoftware\0evaldemo\x57\x67\xd1\x96"sv;
constexpr size_t header_size = 33;

std::string read_file(const std::string &path)
{
   std::ostringstream bytes;
   bytes << std::ifstream(path, std::ios::binary).rdbuf();
   return bytes.str();
}

/* By the mark, a later run knows that it may replace the file. */
void add_mark(const std::string &path)
{
   std::string png = read_file(path);
   if (!(std::ofstream(path, std::ios::binary) << png.insert(header_size, mark)).flush())
      throw std::runtime_error("cannot write " + path);
}

constexpr const char *usage = "usage: evalrun evaldemo [FILE]\n"
                              "Render a picture with evaluators to FILE (default: demo.png).\n"
                              "\n"
                              "  -h, --help  print this help\n";

} // namespace

int main(int argc, char **argv)
try {
   if (argc == 2 && (argv[1] == std::string("-h") || argv[1] == std::string("--help")))
      return fputs(usage, stdout) < 0;
   if (argc > 2 || (argc == 2 && argv[1][0] == '-'))
      throw std::runtime_error(
         "expected at most one argument, the output file; try 'evaldemo --help'");
   const std::string path = std::filesystem::absolute(argc == 2 ? argv[1] : "demo.png");
   if (argc == 1 && std::filesystem::exists(path) && read_file(path).find(mark) != header_size)
      throw std::runtime_error(path + " exists, and evaldemo did not write it; name a FILE");

   const headless::Context context(width, height);
   if (!headless::has_module())
      throw std::runtime_error(
         "the current GL driver lacks the mesa-evaluators module; run 'evalrun evaldemo'");

   glClear(GL_DEPTH_BUFFER_BIT);
   draw_background();
   light();
   draw_vases();
   draw_nurbs();
   draw_curve();
   if (const GLenum error = glGetError())
      throw std::runtime_error("drawing raised GL error " + std::to_string(error) +
                               "; set MESA_DEBUG=1 to see which call did");

   headless::write_png(shrink(context.read()), path);
   if (std::filesystem::is_regular_file(path))
      add_mark(path);
   printf("%s\nGL_VERSION: %s\nGL_RENDERER: %s\n", path.c_str(),
          headless::gl_string(GL_VERSION).c_str(), headless::gl_string(GL_RENDERER).c_str());
   return 0;
} catch (const std::exception &error) {
   fprintf(stderr, "evaldemo: %s\n", error.what());
   return 1;
}
