"""Tests the core on other processors and systems."""
