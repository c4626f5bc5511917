equipath_folder(checker USES equipath_model)
