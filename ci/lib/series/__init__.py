"""Takes the module and its patches to a Mesa tree, and back."""
