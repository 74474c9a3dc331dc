# Meson lists subprojects/ once, before src/driver can unpack a Mesa there. But it also reads the
# wraps of each subproject that it enters, so src/driver names a new tree here.
project('new-trees')
