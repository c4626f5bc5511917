equipath_folder(frontend USES equipath_model Boost::headers LibXml2::LibXml2 pugixml::pugixml)
