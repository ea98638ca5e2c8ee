# The installed package. Every path in it is relative, so the tree can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/stillpoint")
set(shader_dir "${CMAKE_INSTALL_DATADIR}/stillpoint/shaders")

install(DIRECTORY include/stillpoint TYPE INCLUDE)
install(DIRECTORY shaders/include/stillpoint DESTINATION "${shader_dir}")
install(FILES LICENSE TYPE DOC)

# Two export sets, so that stillpoint::numeric loads where Vulkan is missing.
set_target_properties(stillpoint_numeric PROPERTIES EXPORT_NAME numeric)
install(TARGETS stillpoint_numeric EXPORT stillpoint-numeric
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT stillpoint-numeric NAMESPACE stillpoint:: DESTINATION "${package_dir}")

set(library_type NONE)
if(TARGET stillpoint)
    get_target_property(library_type stillpoint TYPE)
    install(TARGETS stillpoint EXPORT stillpoint-library)
    install(EXPORT stillpoint-library NAMESPACE stillpoint:: DESTINATION "${package_dir}")

    # A static library's dependencies are public here, so that plain --libs links.
    set(pc_requires "")
    set(pc_libs "")
    if(library_type STREQUAL "STATIC_LIBRARY")
        set(pc_requires "libpng spirv-cross-c-shared")
        set(pc_libs "-pthread")
    endif()
    file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
         "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
    file(RELATIVE_PATH pc_to_shaders "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
         "${CMAKE_INSTALL_FULL_DATADIR}/stillpoint/shaders")
    configure_file(cmake/stillpoint.pc.in stillpoint.pc @ONLY)
    install(FILES "${PROJECT_BINARY_DIR}/stillpoint.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endif()

if(TARGET stillpoint_program)
    if(library_type STREQUAL "SHARED_LIBRARY")
        file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
        set_property(TARGET stillpoint_program APPEND PROPERTY INSTALL_RPATH
                     "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${bin_to_lib}")
    endif()
    install(TARGETS stillpoint_program)
endif()

configure_package_config_file(cmake/stillpoint-config.cmake.in stillpoint-config.cmake
                              INSTALL_DESTINATION "${package_dir}" PATH_VARS shader_dir)
# A program written for one release builds with every later one.
write_basic_package_version_file(stillpoint-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/stillpoint-config.cmake"
              "${PROJECT_BINARY_DIR}/stillpoint-config-version.cmake"
        DESTINATION "${package_dir}")
