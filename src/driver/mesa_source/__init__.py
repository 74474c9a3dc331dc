"""Gets and patches the source of Mesa. Meson runs this package, and the scripts in ci/ use it."""
