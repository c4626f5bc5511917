equipath_folder(corpora EXCEPT generate.cpp USES fmt::fmt)

add_executable(generate_corpus generate.cpp)
target_link_libraries(generate_corpus PRIVATE equipath_corpora)
set_target_properties(generate_corpus PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
