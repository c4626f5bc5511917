equipath_folder(model USES Boost::headers fmt::fmt Threads::Threads)
