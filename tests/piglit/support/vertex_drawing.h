/* An oracle for drawing: the module only gives each point's values, and Mesa alone draws them. */
#pragma once

#include "support.h"

namespace suite {

/* Primitives of glEvalPoint calls, with the values that the maps now give. */
class VertexDrawing {
public:
   struct Part {
      GLenum mode;
      std::vector<std::array<int, 2>> points;
   };

   /* Captures the values, so call it before any program or query is in use. */
   VertexDrawing(int dimensions, const std::vector<Part> &parts);
   explicit VertexDrawing(const Mesh &mesh);

   /* With glVertex and its kin. Mesa draws them before any later command. The current values that
    * maps stand in for are changed.
    */
   void draw() const;

   void draw_evaluated() const;

   /* Of the first primitive. */
   [[nodiscard]] GLenum mode() const { return parts_.at(0).mode; }

private:
   int dimensions_;
   std::vector<Part> parts_;
   std::vector<Vertex> vertices_;
   bool normals_, colors_, tex_coords_;
   bool fills_ = false; /* then the mode depends on the state at the time of drawing */
};

} // namespace suite
