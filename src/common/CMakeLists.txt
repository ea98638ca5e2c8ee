target_sources(stillpoint_support PRIVATE
    column_names.cpp
    input_file.cpp
    parallel.cpp
    parse.cpp
    point_spool.cpp
    temporary_file.cpp
)
