equipath_folder(store USES equipath_model pugixml::pugixml LibXml2::LibXml2)
