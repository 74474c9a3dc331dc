"""Builds and packages our own driver."""
