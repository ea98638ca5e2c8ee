# Puts the exported shaders into the page, so that it opens from a file with no server.
file(READ "${PAGE}/vertex.essl" VERTEX)
file(READ "${PAGE}/fragment.essl" FRAGMENT)
file(READ "${CMAKE_CURRENT_LIST_DIR}/index.html.in" template)
string(CONFIGURE "${template}" html @ONLY)
file(WRITE "${PAGE}/index.html" "${html}")
