equipath_folder(model USES Boost::headers fmt::fmt Threads::Threads)

# Its `using enum` would reach the files after it in a batch.
set_source_files_properties(xpath.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
