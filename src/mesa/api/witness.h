/* How `evalrun --require` learns that some process of its job has made a context on this driver. It
 * makes an empty file, the witness, and names it in MESA_EVAL_WITNESS.
 */
#pragma once

namespace evaluators {

/* Gives that file one byte. Any file that is not empty is left as it is, and none is created. */
void mark_witness_file();

} // namespace evaluators
