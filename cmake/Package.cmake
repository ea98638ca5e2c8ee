# `cpack` makes a tarball of all that is installed, and .deb files. stillpoint-mpi gets one of its
# own, so that nobody else has to install MPI.

set(CPACK_GENERATOR TGZ)
find_program(STILLPOINT_SHLIBDEPS dpkg-shlibdeps)
if(STILLPOINT_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The Stillpoint authors")
set(CPACK_PACKAGE_VENDOR "${CPACK_PACKAGE_CONTACT}")
string(TOLOWER "stillpoint-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" CPACK_PACKAGE_FILE_NAME)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)

set(CPACK_DEBIAN_MAIN_PACKAGE_NAME stillpoint)
set(CPACK_DEBIAN_MAIN_DESCRIPTION "The library with its headers and GLSL, and the stillpoint program.")
set(CPACK_DEBIAN_MAIN_PACKAGE_RECOMMENDS "mesa-vulkan-drivers | vulkan-icd")
set(CPACK_DEBIAN_MAIN_PACKAGE_SUGGESTS "ffmpeg, fonts-dejavu-core")
set(CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS "libglm-dev")
if(TARGET stillpoint)
    # The loader is opened at run time, so dpkg-shlibdeps cannot see that it is needed.
    string(APPEND CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS ", libvulkan-dev, libvulkan1")
endif()
if(NOT BUILD_SHARED_LIBS)  # Users then link these themselves.
    foreach(row "GLSLANG:glslang-dev, glslang-tools" SPIRV_CROSS:libspirv-cross-c-shared-dev
                PNG:libpng-dev JPEG:libjpeg-dev GLTF:libtinygltf-dev E57:libexpat1-dev LZF:liblzf-dev)
        string(REGEX MATCH "(.*):(.*)" row "${row}")
        if(STILLPOINT_HAS_${CMAKE_MATCH_1})
            string(APPEND CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS ", ${CMAKE_MATCH_2}")
        endif()
    endforeach()
endif()

set(CPACK_DEBIAN_MPI_PACKAGE_NAME stillpoint-mpi)
set(CPACK_DEBIAN_MPI_DESCRIPTION "The program that draws one picture on many machines.")
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "stillpoint (= ${PROJECT_VERSION}), mpi-default-bin")
if(BUILD_SHARED_LIBS AND TARGET stillpoint)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS "${PROJECT_BINARY_DIR}/lib")
endif()

include(CPack)
