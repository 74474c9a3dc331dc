#include "settings.h"

#include "expectations.h"

#include <cstring>

namespace suite {
namespace {

constexpr const char *plain_vertex_shader = R"(
   void main() {
      gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
      gl_FrontColor = gl_BackColor = gl_Color * 0.5 + vec4(gl_Normal * 0.4, 0);
      gl_TexCoord[0] = gl_MultiTexCoord0;
      gl_FogFragCoord = 0.5;
   })";

void use_generic_attribute()
{
   glUseProgram(link_program(R"(
      #extension GL_ARB_explicit_attrib_location : require
      layout(location = 6) in vec4 tint;
      void main() {
         gl_Position = ftransform();
         gl_FrontColor = gl_BackColor = (tint + gl_Color + gl_MultiTexCoord0) / 3;
         gl_TexCoord[0] = tint;
         gl_FogFragCoord = 0.5;
      })",
                             ""));
}

void use_draw_parameters()
{
   glUseProgram(link_program(R"(
      #extension GL_ARB_shader_draw_parameters : require
      void main() {
         gl_Position = ftransform();
         gl_FrontColor = gl_BackColor = vec4(gl_InstanceID + gl_BaseVertexARB, gl_DrawIDARB, 1, 1);
         gl_TexCoord[0] = gl_MultiTexCoord0;
         gl_FogFragCoord = 0.5;
      })",
                             ""));
}

void use_primitive_id()
{
   glUseProgram(link_program(plain_vertex_shader, R"(
      void main() { gl_FragColor = vec4(gl_PrimitiveID % 5, gl_PrimitiveID % 7, 3, 4) / 6; })"));
}

void use_geometry_shader()
{
   glUseProgram(link_program(plain_vertex_shader, "", R"(
      layout(lines) in;
      layout(line_strip, max_vertices = 2) out;
      void main() {
         for (int i = 0; i < 2; i++) {
            gl_Position = gl_ClipVertex = gl_in[i].gl_Position;
            gl_FrontColor = gl_BackColor = vec4(gl_PrimitiveIDIn % 5, i, 3, 4) / 4;
            gl_TexCoord[0] = gl_in[i].gl_Position;
            gl_FogFragCoord = 0.5;
            EmitVertex();
         }
      })"));
}

void use_tracked_material()
{
   glEnable(GL_COLOR_MATERIAL);
   glUseProgram(link_program("", "void main() { gl_FragColor = gl_FrontMaterial.diffuse; }"));
}

void use_material_in_vertex_shader()
{
   glUseProgram(link_program(R"(
      void main() {
         gl_Position = ftransform();
         gl_FrontColor = gl_BackColor = (gl_FrontMaterial.diffuse + gl_FrontMaterial.emission) / 2;
         gl_FogFragCoord = 0.5;
      })",
                             ""));
}

/* The fixed function's fragments then read the current colour and coordinates. */
void use_position_only()
{
   glUseProgram(
      link_program("void main() { gl_Position = ftransform(); gl_FogFragCoord = 0; }", ""));
}

void use_texture()
{
   const std::array<uint32_t, 4> texels = {0xff4080ff, 0xffff8040, 0xff40ff80, 0x80ffffff};
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glEnable(GL_TEXTURE_2D);
}

void use_polygon_stipple()
{
   std::array<GLubyte, 128> pattern{};
   pattern.fill(0x6d);
   glPolygonStipple(pattern.data());
   glEnable(GL_POLYGON_STIPPLE);
}

void use_one_side()
{
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_FALSE);
}

void flat(GLenum provoking)
{
   glShadeModel(GL_FLAT);
   glProvokingVertex(provoking);
}

} // namespace

GLuint use_arb_program(GLenum target, const char *text)
{
   GLuint program = 0;
   glGenProgramsARB(1, &program);
   glBindProgramARB(target, program);
   glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, GLsizei(strlen(text)), text);
   glEnable(target);
   return program;
}

void use_mesh_shader()
{
   constexpr GLenum mesh_shader = 0x9559;
   const char *text = R"(#version 450
      #extension GL_EXT_mesh_shader : require
      layout(local_size_x = 1) in;
      layout(points, max_vertices = 1, max_primitives = 1) out;
      void main() { SetMeshOutputsEXT(0, 0); })";
   glUseProgram(glCreateShaderProgramv(mesh_shader, 1, &text));
   EXPECT_GL_ERROR(GL_NO_ERROR);
}

void use_perspective()
{
   glMultMatrixf(
      std::array<float, 16>{1, 0, 0, 0.13f, 0, 1, 0, -0.21f, 0, 0, 1, 0.3f, 0, 0, 0, 1}.data());
}

Rgb material_after_a_primitive(const Draw &fill_view)
{
   glColor3ubv(old_material.data());
   use_tracked_material();
   const headless::Image image = render([&] {
      glBegin(GL_POINTS);
      glVertex2i(9, 9);
      glColor3ubv(pending_material.data());
      glEnd();
      fill_view();
   });
   return {image.rgba.at(0), image.rgba.at(1), image.rgba.at(2)};
}

std::vector<Setting> all_settings()
{
   return {
      {"smooth", [] { glShadeModel(GL_SMOOTH); }},
      {"flat_last_vertex", [] { flat(GL_LAST_VERTEX_CONVENTION); }},
      {"flat_first_vertex", [] { flat(GL_FIRST_VERTEX_CONVENTION); }},
      {"polygon_mode_line", [] { glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); }},
      {"polygon_mode_point", [] { glPolygonMode(GL_FRONT_AND_BACK, GL_POINT); }},
      {"polygon_mode_of_the_back", [] { glPolygonMode(GL_BACK, GL_LINE); }},
      {"polygon_mode_of_a_culled_side",
       [] {
          glPolygonMode(GL_BACK, GL_LINE);
          glEnable(GL_CULL_FACE);
       }},
      {"one_sided", use_one_side},
      {"polygon_mode_line_one_sided",
       [] {
          use_one_side();
          glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
       }},
      {"polygon_mode_line_unlit",
       [] {
          glDisable(GL_LIGHTING);
          glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
       }},
      {"edge_flag_off",
       [] {
          glPolygonMode(GL_FRONT, GL_LINE);
          glEdgeFlag(GL_FALSE);
       }},
      {"line_stipple",
       [] {
          glLineStipple(1, 0x0f35);
          glEnable(GL_LINE_STIPPLE);
       }},
      {"stippled_outlines",
       [] {
          glLineStipple(2, 0x0f35);
          glEnable(GL_LINE_STIPPLE);
          glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
       }},
      {"polygon_stipple", use_polygon_stipple},
      {"wide_lines_and_points",
       [] {
          glLineWidth(3);
          glPointSize(4);
       }},
      {"antialiasing",
       [] {
          for (const GLenum capability : {GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH})
             glEnable(capability);
       }},
      {"culling", [] { glEnable(GL_CULL_FACE); }},
      {"clockwise", [] { glFrontFace(GL_CW); }},
      {"polygon_offset",
       [] {
          glPolygonOffset(2, 50);
          glEnable(GL_POLYGON_OFFSET_FILL);
       }},
      {"clipped_by_the_view", [] { glScalef(1.5, 1.5, 3); }},
      {"mostly_out_of_view", [] { glTranslatef(1.3f, -0.2f, 0); }},
      {"perspective", use_perspective},
      {"depth_clamp",
       [] {
          glScalef(1, 1, 4);
          glEnable(GL_DEPTH_CLAMP);
       }},
      {"clip_plane",
       [] {
          glClipPlane(GL_CLIP_PLANE0, std::array{1., 0.6, 0.2, 0.3}.data());
          glEnable(GL_CLIP_PLANE0);
          glTranslatef(0, 0, 0); /* see first_clip_plane_is_ignored in mesa-bugs.txt */
       }},
      {"unlit", [] { glDisable(GL_LIGHTING); }},
      {"colour_material", [] { glEnable(GL_COLOR_MATERIAL); }},
      {"texture", use_texture},
      {"sphere_map",
       [] {
          use_texture();
          glDisable(GL_LIGHTING);
          glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
          glEnable(GL_TEXTURE_GEN_S);
       }},
      {"fog", [] { glEnable(GL_FOG); }},
      {"arb_vertex_program",
       [] {
          use_arb_program(GL_VERTEX_PROGRAM_ARB, "!!ARBvp1.0 MOV result.position, vertex.position;"
                                                 "MOV result.texcoord, vertex.texcoord;"
                                                 "MOV result.fogcoord, 0.5;"
                                                 "ABS result.color, vertex.normal; END");
       }},
      /* These stay at or below 1: see blend_reads_an_unclamped_colour in mesa-bugs.txt. */
      {"arb_fragment_program",
       [] {
          use_arb_program(
             GL_FRAGMENT_PROGRAM_ARB,
             "!!ARBfp1.0 ADD_SAT result.color, fragment.color, fragment.texcoord; END");
       }},
      {"glsl", [] { glUseProgram(link_program(plain_vertex_shader, "")); }},
      {"glsl_fragment_shader_alone",
       [] {
          glUseProgram(link_program(
             "", "void main() { gl_FragColor = min(gl_Color + gl_TexCoord[0] / 4, 1.0); }"));
       }},
      {"glsl_tracked_material", use_tracked_material},
      {"glsl_material", use_material_in_vertex_shader},
      {"glsl_position_only", use_position_only},
      {"glsl_generic_attribute", use_generic_attribute},
      {"glsl_draw_parameters", use_draw_parameters, "GL_ARB_shader_draw_parameters"},
      {"glsl_primitive_id", use_primitive_id},
      {"glsl_geometry_shader", use_geometry_shader},
   };
}

void make_order_visible()
{
   for (const GLenum capability : {GL_BLEND, GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_LIGHT1})
      glEnable(capability);
   /* The second light is for back faces. */
   glLightfv(GL_LIGHT1, GL_POSITION, Vec4{0.4f, 0.3f, -1, 0}.data());
   glLightfv(GL_LIGHT1, GL_DIFFUSE, Vec4{0.5f, 0.9f, 0.7f, 1}.data());
   glBlendColor(0.6f, 0.7f, 0.8f, 0.9f);
   glBlendFunc(GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR);
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, !driver_is(old_lavapipe));
   glMaterialfv(GL_BACK, GL_EMISSION, Vec4{0.5f, 0.1f, 0.2f, 1}.data());
}

} // namespace suite
