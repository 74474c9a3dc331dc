"""Runs the tests and the linters."""
