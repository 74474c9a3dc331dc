/* What the GL benchmark draws. */
#pragma once

#include <functional>
#include <map>
#include <string>

namespace bench {

constexpr int side = 512;

using Draw = std::function<void()>;

struct Scene {
   /* Draws one frame. */
   Draw draw;
   /* If set, makes a function that draws the same grid from a static indexed buffer. */
   std::function<Draw()> make_static = {};
   /* What a random scene chose. */
   std::string description = {};
};

/* Sets the current context up for the scene. Throws std::runtime_error for an unknown name.
 * "dense:N" is `dense` with N by N cells, "static:NAME" draws from the static buffer, and
 * "random:SEED" is one of the search for cliffs.
 */
Scene make_scene(const std::string &name);

/* Its parts, by file. The view and the light are set up before a maker runs. */
using SceneMakers = std::map<std::string, Scene (*)()>;
SceneMakers sheet_scenes();
SceneMakers pot_scenes();
SceneMakers cad_scenes();
SceneMakers worst_cases();
Scene dense_scene(int segments);
Scene random_scene(unsigned seed);

/* Lights by a vertex and a fragment shader. */
void use_shaders();

/* Shaders that read the specular material, while the colour is tracked as the diffuse one. */
void use_material_shaders();

} // namespace bench
