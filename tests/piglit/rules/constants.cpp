/* Some programs read a current value or a material as a constant, and not from the vertex. Each
 * mesh and primitive must still be drawn with the value that was set before it.
 */
#include "piglit/support/objects.h"
#include "piglit/support/settings.h"

namespace suite {
namespace {

constexpr Vec4 red = {1, 0, 0, 1}, green = {0, 1, 0, 1};

/* Makes the pixels depend on one value, which `set` gives. */
struct Reader {
   const char *name;
   Draw use;
   void (*set)(const float *color);
};

void use_position_only()
{
   glUseProgram(link_program("void main() { gl_Position = gl_Vertex; }", ""));
}

/* Its left texel is green, and its right one red. */
void use_texture_without_coordinates()
{
   use_position_only();
   define_texture(1, 2, 0xff00ff00);
   glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\xff\0\0\xff");
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
   glEnable(GL_TEXTURE_2D);
}

void use_material_in_vertex_shader()
{
   glUseProgram(link_program(
      "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_FrontMaterial.diffuse; }", ""));
}

void use_material_in_fragment_shader()
{
   glUseProgram(link_program("", "void main() { gl_FragColor = gl_FrontMaterial.diffuse; }"));
}

/* The block's offsets are like those of other materials among the state constants. */
void use_tracked_material_beside_a_block()
{
   glEnable(GL_COLOR_MATERIAL);
   glBindBufferBase(GL_UNIFORM_BUFFER, 0, 1);
   glBufferData(GL_UNIFORM_BUFFER, 4 * sizeof(Vec4), std::array<Vec4, 4>{}.data(), GL_STATIC_DRAW);
   glUseProgram(link_program("", R"(
      uniform Block { vec4 zeros[4]; };
      void main() { gl_FragColor = gl_FrontMaterial.diffuse + zeros[3]; })"));
}

void use_tracked_light_product()
{
   glEnable(GL_COLOR_MATERIAL);
   glUseProgram(link_program("", R"(
      uniform int light;
      void main() {
         gl_FragColor = gl_FrontLightProduct[light].diffuse + gl_FrontMaterial.shininess;
      })"));
}

void use_tracked_material_in_assembly()
{
   glEnable(GL_COLOR_MATERIAL);
   use_arb_program(GL_VERTEX_PROGRAM_ARB, "!!ARBvp1.0 MOV result.position, vertex.position;"
                                          "MOV result.color, state.material.diffuse; END");
}

void set_material(const float *color)
{
   glMaterialfv(GL_FRONT, GL_DIFFUSE, color);
}

void set_texel(const float *color)
{
   glTexCoord2f(0.25f + color[0] / 2, 0.25f);
}

void draw_line()
{
   glBegin(GL_LINES);
   glVertex2i(8, 8);
   glVertex2i(9, 9);
   glEnd();
}

void load_map()
{
   load(GL_MAP2_VERTEX_3, identity(2));
}

/* The left half in red, and then the right half in green, with all that can come between. */
void check(const Reader &reader)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   reader.use();
   const std::vector<std::pair<const char *, Draw>> others = {
      {"nothing", [] {}},
      {"a line", draw_line},
      {"glMap2f", load_map},
      {"glGetFloatv", [] { get_floats(GL_CURRENT_COLOR, 4); }},
   };

   for (const int n : {1, 4, 20}) {
      glMapGrid2f(n, 0, 1, n, -1, 1);
      /* The rectangle is only Mesa's, but is drawn right too once the context uses evaluators. */
      for (const std::string way : {"mesh", "loop", "rectangle"}) {
         for (size_t k = 0; k < others.size() * others.size(); k++) {
            SCOPED_TRACE(testing::Message()
                         << "a red and a green " << way << " of " << n << " cells, with "
                         << others[k % others.size()].first << " before each and "
                         << others[k / others.size()].first << " after");
            const headless::Image image = render([&] {
               for (const int first : {-n, 0}) {
                  reader.set(first ? red.data() : green.data());
                  others[k % others.size()].second();
                  const Mesh mesh = {2, GL_FILL, first, first + n, 0, n};
                  if (way == "rectangle")
                     glRecti(first / n, -1, first / n + 1, 1);
                  else
                     way == "loop" ? mesh.loop() : mesh.call();
                  others[k / others.size()].second();
               }
            });
            EXPECT_EQ(image.at(1, 1)[0], 0xff);
            EXPECT_EQ(image.at(1, 1)[1], 0);
            EXPECT_EQ(image.at(side - 2, 1)[0], 0);
            EXPECT_EQ(image.at(side - 2, 1)[1], 0xff);
         }
      }
   }
}

[[maybe_unused]] const bool added = add_subtests<Reader>(
   "constants",
   {
      {"colour_that_no_shader_writes", use_position_only, glColor4fv},
      {"coordinates_that_no_shader_writes", use_texture_without_coordinates, set_texel},
      {"material_in_a_vertex_shader", use_material_in_vertex_shader, set_material},
      {"material_in_a_fragment_shader", use_material_in_fragment_shader, set_material},
      {"tracked_material_beside_a_block", use_tracked_material_beside_a_block, glColor4fv},
      {"tracked_light_product", use_tracked_light_product, glColor4fv},
      {"tracked_material_in_assembly", use_tracked_material_in_assembly, glColor4fv},
   },
   check);

} // namespace
} // namespace suite
