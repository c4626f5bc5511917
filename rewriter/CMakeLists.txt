equipath_folder(rewriter USES equipath_model equipath_reasoner TBB::tbb)
