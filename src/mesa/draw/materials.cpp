/* SPDX-License-Identifier: MIT */
/* A shader that reads gl_FrontMaterial.specular has every member of gl_FrontMaterial among its
 * parameters. Only its code shows which of them it loads, so that is searched once.
 */
#include "materials.h"

#include "compiler/nir/nir.h"
#include "compiler/nir/nir_serialize.h"

namespace evaluators {
namespace {

/* The result stays with the program, in a field that a state parameter has no use for. */
constexpr uint32_t result_mark = 0xe7a10000;
static_assert(!(result_mark & ALL_MATERIAL_BITS));

GLbitfield materials_in(const gl_state_index16 *state)
{
   switch (state[0]) {
   case STATE_MATERIAL:
      return 1U << state[1];
   case STATE_LIGHTPROD:
      return 1U << state[2];
   case STATE_LIGHTMODEL_SCENECOLOR: /* the diffuse material gives its alpha */
      return (MAT_BIT_FRONT_AMBIENT | MAT_BIT_FRONT_EMISSION | MAT_BIT_FRONT_DIFFUSE) << state[1];
   default:
      return _mesa_program_state_flags(state) & _NEW_MATERIAL ? ALL_MATERIAL_BITS : 0;
   }
}

/* Of the parameters that overlap these bytes. */
GLbitfield materials_in(const gl_program_parameter_list &list, uint64_t first, uint64_t end)
{
   GLbitfield materials = 0;
   for (int i = list.FirstStateVarIndex; i <= list.LastStateVarIndex; i++) {
      const gl_program_parameter &parameter = list.Parameters[i];
      const uint64_t start = parameter.ValueOffset * sizeof(float);
      if (parameter.Type == PROGRAM_STATE_VAR && start < end &&
          first < start + parameter.Size * sizeof(float))
         materials |= materials_in(parameter.StateIndexes);
   }
   return materials;
}

/* Before a shader is lowered, it loads variables. A structure has a state slot for each member. */
GLbitfield load_of_variable(nir_deref_instr *place)
{
   const nir_variable *variable = nir_deref_instr_get_variable(place);
   const bool is_member = place->deref_type == nir_deref_type_struct;
   const unsigned members = is_member ? glsl_get_length(nir_deref_instr_parent(place)->type) : 1;
   GLbitfield materials = 0;
   for (unsigned i = is_member ? place->strct.index : 0; variable && i < variable->num_state_slots;
        i += members)
      materials |= materials_in(variable->state_slots[i].tokens);
   return materials;
}

/* Afterwards, its parameters are uniform block 0. */
GLbitfield load_of_block(const nir_intrinsic_instr *load, const gl_program_parameter_list &list)
{
   if (nir_src_is_const(load->src[0]) && nir_src_as_uint(load->src[0]) != 0)
      return 0;
   const bool is_direct = nir_src_is_const(load->src[1]);
   const uint64_t first =
      is_direct ? nir_src_as_uint(load->src[1]) : nir_intrinsic_range_base(load);
   const uint64_t size =
      is_direct ? load->num_components * sizeof(float) : nir_intrinsic_range(load);
   return materials_in(list, first, first + size);
}

GLbitfield search_code(const gl_program &program)
{
   const nir_shader_compiler_options no_options{};
   blob_reader reader{};
   blob_reader_init(&reader, program.serialized_nir, program.serialized_nir_size);
   nir_shader *nir = nir_deserialize(nullptr, &no_options, &reader);
   nir_opt_constant_folding(nir);

   GLbitfield loaded = 0;
   nir_foreach_block(block, nir_shader_get_entrypoint(nir))
   {
      nir_foreach_instr(instruction, block) // NOLINT(performance-no-int-to-ptr)
      {
         if (instruction->type != nir_instr_type_intrinsic)
            continue;
         const nir_intrinsic_instr *call = nir_instr_as_intrinsic(instruction);
         if (call->intrinsic == nir_intrinsic_load_ubo && nir->info.first_ubo_is_default_ubo)
            loaded |= load_of_block(call, *program.Parameters);
         for (unsigned i = 0; i < nir_intrinsic_infos[call->intrinsic].num_srcs; i++) {
            if (nir_deref_instr *place = nir_src_as_deref(call->src[i]))
               loaded |= load_of_variable(place);
         }
      }
   }
   ralloc_free(nir);
   return loaded;
}

} // namespace

GLbitfield materials_read_by(const gl_program &program)
{
   const gl_program_parameter_list &list = *program.Parameters;
   assert(list.StateFlags & _NEW_MATERIAL &&
          list.Parameters[list.FirstStateVarIndex].Type == PROGRAM_STATE_VAR);
   uint32_t *const result = &list.Parameters[list.FirstStateVarIndex].MainUniformStorageIndex;
   if ((p_atomic_read(result) & ~ALL_MATERIAL_BITS) != result_mark) {
      const bool is_glsl = program.shader_program && program.serialized_nir;
      const GLbitfield loaded = is_glsl ? search_code(program) : 0;
      /* If no material is seen at all, this driver loads constants in yet another way. */
      p_atomic_set(result, result_mark | (loaded ? loaded : materials_in(list, 0, UINT64_MAX)));
   }
   return p_atomic_read(result) & ALL_MATERIAL_BITS;
}

} // namespace evaluators
