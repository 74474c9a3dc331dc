executable('nurbs', 'nurbs.cpp', dependencies : headless_dep)
executable('fault-picture', 'fault_picture.cpp', dependencies : headless_dep)
executable('glx', 'glx.cpp', dependencies : [dependency('gl'), dependency('x11')])
