"""Runs piglit profiles of the evaluator suite, and reports on them."""
