find_library(CADICAL_LIBRARY cadical REQUIRED)

add_subdirectory(checker)
equipath_folder(reasoner EXCEPT "^checker/" USES equipath_model equipath_checker Boost::headers ${CADICAL_LIBRARY})
