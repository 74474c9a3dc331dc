"""Builds our own driver."""
