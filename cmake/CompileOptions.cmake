# Gives one of our own targets our warnings and floating-point rules. None of it reaches users.
function(_stillpoint_compile_options target)
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
    if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        return()
    endif()
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion
        # Vulkan's structs are filled by naming the fields that are not zero.
        -Wno-missing-field-initializers
        # These come after a parent project's flags, so our results do not depend on those.
        -fno-fast-math -ffp-contract=off
        $<$<BOOL:${STILLPOINT_WERROR}>:-Werror>)
endfunction()

# For code that only calls the library, and so gains nothing from a long compilation.
function(_stillpoint_optimise_lightly target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
endfunction()
