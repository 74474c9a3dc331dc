#include "scenes.h"

#include "headless.h"

#include <GL/glu.h>
#include <array>
#include <stdexcept>

namespace bench {
namespace {

void set_up_view()
{
   const std::array<float, 4> light = {0.3f, 0.5f, 1, 0};
   glLightfv(GL_LIGHT0, GL_POSITION, light.data());
   for (const GLenum capability : {GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST, GL_AUTO_NORMAL})
      glEnable(capability);
   glMatrixMode(GL_PROJECTION);
   gluPerspective(35, 1, 1, 10);
   glMatrixMode(GL_MODELVIEW);
   glTranslatef(0, 0.05f, -4.2f);
   glRotatef(-30, 1, 0, 0);
}

void use_program(const char *vertex, const char *fragment)
{
   const GLuint program = glCreateProgram();
   for (const auto &[stage, text] :
        {std::pair(GL_VERTEX_SHADER, vertex), std::pair(GL_FRAGMENT_SHADER, fragment)}) {
      const GLuint shader = glCreateShader(stage);
      glShaderSource(shader, 1, &text, nullptr);
      glCompileShader(shader);
      glAttachShader(program, shader);
   }
   glLinkProgram(program);
   glUseProgram(program);
}

} // namespace

void use_shaders()
{
   use_program(R"(
      varying vec3 normal;
      void main() {
         gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
         normal = gl_NormalMatrix * gl_Normal;
      })",
               R"(
      varying vec3 normal;
      void main() {
         float light = dot(normalize(normal), normalize(gl_LightSource[0].position.xyz));
         gl_FragColor = gl_FrontMaterial.diffuse * (0.2 + 0.8 * max(light, 0.0));
      })");
}

void use_material_shaders()
{
   glColorMaterial(GL_FRONT_AND_BACK, GL_DIFFUSE);
   glEnable(GL_COLOR_MATERIAL);
   use_program("void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }",
               "void main() { gl_FragColor = gl_Color + gl_FrontMaterial.specular; }");
}

Scene make_scene(const std::string &name)
{
   const std::string argument = name.substr(name.find(':') + 1);
   if (name == "static:" + argument)
      return {make_scene(argument).make_static()};

   set_up_view();
   if (name == "dense:" + argument)
      return dense_scene(std::stoi(argument));
   if (name == "random:" + argument)
      return random_scene(std::stoul(argument));

   for (const SceneMakers &makers : {sheet_scenes(), pot_scenes(), cad_scenes(), worst_cases()}) {
      if (makers.count(name))
         return makers.at(name)();
   }
   throw std::runtime_error("no scene is called " + name);
}

} // namespace bench
