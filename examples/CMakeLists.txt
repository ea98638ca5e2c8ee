set(examples draw_file first_program side_by_side)
set(STILLPOINT_EXAMPLES ${examples} PARENT_SCOPE)

foreach(example IN LISTS examples)
    add_executable(${example} ${example}.cpp)
    target_link_libraries(${example} PRIVATE stillpoint::stillpoint)
    _stillpoint_compile_options(${example})
endforeach()
