<school>
  <course id="c0"><CName>Chem1</CName><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s3"/><enrolled student="s6"/><enrolled student="s12"/><enrolled student="s13"/><enrolled student="s15"/><enrolled student="s21"/><enrolled student="s22"/><enrolled student="s31"/><enrolled student="s32"/><enrolled student="s33"/><enrolled student="s34"/><enrolled student="s36"/><enrolled student="s37"/><enrolled student="s41"/><enrolled student="s44"/><enrolled student="s47"/><enrolled student="s51"/><enrolled student="s58"/><enrolled student="s63"/><enrolled student="s65"/><enrolled student="s69"/><enrolled student="s71"/><enrolled student="s72"/><enrolled student="s78"/><enrolled student="s81"/><enrolled student="s91"/><enrolled student="s102"/><enrolled student="s107"/><enrolled student="s108"/><enrolled student="s110"/><enrolled student="s112"/><enrolled student="s114"/><enrolled student="s117"/><enrolled student="s118"/><enrolled student="s120"/><enrolled student="s125"/><enrolled student="s133"/><enrolled student="s136"/><enrolled student="s137"/><enrolled student="s151"/><enrolled student="s161"/><enrolled student="s162"/><enrolled student="s164"/><enrolled student="s167"/><enrolled student="s168"/><enrolled student="s176"/><enrolled student="s178"/><enrolled student="s182"/><enrolled student="s187"/><enrolled student="s189"/><enrolled student="s192"/><enrolled student="s198"/><enrolled student="s201"/><enrolled student="s205"/><enrolled student="s207"/><enrolled student="s209"/><enrolled student="s217"/><enrolled student="s219"/><enrolled student="s230"/><enrolled student="s237"/><enrolled student="s240"/><enrolled student="s244"/><enrolled student="s248"/><enrolled student="s256"/><enrolled student="s257"/><enrolled student="s263"/><enrolled student="s267"/><enrolled student="s268"/><enrolled student="s269"/><enrolled student="s277"/><enrolled student="s286"/><enrolled student="s301"/><enrolled student="s302"/><enrolled student="s311"/><enrolled student="s314"/><enrolled student="s325"/><enrolled student="s329"/><enrolled student="s334"/><enrolled student="s336"/><enrolled student="s337"/><enrolled student="s339"/><enrolled student="s346"/><enrolled student="s349"/><enrolled student="s353"/><enrolled student="s359"/><enrolled student="s371"/><enrolled student="s378"/><enrolled student="s381"/><enrolled student="s386"/><enrolled student="s388"/><enrolled student="s391"/><enrolled student="s392"/><enrolled student="s398"/><enrolled student="s401"/><enrolled student="s418"/><enrolled student="s432"/><enrolled student="s442"/><enrolled student="s443"/><enrolled student="s444"/><enrolled student="s445"/><enrolled student="s447"/><enrolled student="s448"/><enrolled student="s458"/><enrolled student="s467"/><enrolled student="s492"/><enrolled student="s499"/><enrolled student="s500"/><enrolled student="s501"/><enrolled student="s505"/><enrolled student="s508"/><enrolled student="s511"/><enrolled student="s512"/><enrolled student="s513"/><enrolled student="s516"/><enrolled student="s517"/><enrolled student="s519"/><enrolled student="s530"/><enrolled student="s531"/><enrolled student="s534"/><enrolled student="s540"/><enrolled student="s548"/><enrolled student="s550"/><enrolled student="s552"/><enrolled student="s554"/><enrolled student="s559"/><enrolled student="s566"/><enrolled student="s569"/><enrolled student="s571"/><enrolled student="s572"/><enrolled student="s573"/><enrolled student="s578"/><enrolled student="s586"/><enrolled student="s589"/><enrolled student="s595"/><enrolled student="s596"/></course>
  <course id="c1"><CName>Math1</CName><enrolled student="s3"/><enrolled student="s9"/><enrolled student="s16"/><enrolled student="s19"/><enrolled student="s24"/><enrolled student="s33"/><enrolled student="s38"/><enrolled student="s47"/><enrolled student="s48"/><enrolled student="s55"/><enrolled student="s58"/><enrolled student="s60"/><enrolled student="s63"/><enrolled student="s64"/><enrolled student="s69"/><enrolled student="s80"/><enrolled student="s84"/><enrolled student="s86"/><enrolled student="s94"/><enrolled student="s95"/><enrolled student="s103"/><enrolled student="s111"/><enrolled student="s120"/><enrolled student="s132"/><enrolled student="s136"/><enrolled student="s137"/><enrolled student="s146"/><enrolled student="s153"/><enrolled student="s154"/><enrolled student="s156"/><enrolled student="s158"/><enrolled student="s159"/><enrolled student="s163"/><enrolled student="s171"/><enrolled student="s179"/><enrolled student="s189"/><enrolled student="s190"/><enrolled student="s191"/><enrolled student="s192"/><enrolled student="s194"/><enrolled student="s196"/><enrolled student="s201"/><enrolled student="s202"/><enrolled student="s206"/><enrolled student="s207"/><enrolled student="s208"/><enrolled student="s218"/><enrolled student="s219"/><enrolled student="s220"/><enrolled student="s223"/><enrolled student="s232"/><enrolled student="s233"/><enrolled student="s238"/><enrolled student="s239"/><enrolled student="s260"/><enrolled student="s261"/><enrolled student="s271"/><enrolled student="s278"/><enrolled student="s280"/><enrolled student="s283"/><enrolled student="s286"/><enrolled student="s291"/><enrolled student="s294"/><enrolled student="s303"/><enrolled student="s313"/><enrolled student="s316"/><enrolled student="s321"/><enrolled student="s326"/><enrolled student="s331"/><enrolled student="s334"/><enrolled student="s336"/><enrolled student="s345"/><enrolled student="s350"/><enrolled student="s354"/><enrolled student="s361"/><enrolled student="s362"/><enrolled student="s363"/><enrolled student="s364"/><enrolled student="s369"/><enrolled student="s371"/><enrolled student="s372"/><enrolled student="s379"/><enrolled student="s388"/><enrolled student="s392"/><enrolled student="s397"/><enrolled student="s398"/><enrolled student="s405"/><enrolled student="s410"/><enrolled student="s412"/><enrolled student="s427"/><enrolled student="s428"/><enrolled student="s430"/><enrolled student="s436"/><enrolled student="s437"/><enrolled student="s440"/><enrolled student="s442"/><enrolled student="s443"/><enrolled student="s445"/><enrolled student="s449"/><enrolled student="s451"/><enrolled student="s453"/><enrolled student="s459"/><enrolled student="s460"/><enrolled student="s461"/><enrolled student="s465"/><enrolled student="s466"/><enrolled student="s474"/><enrolled student="s479"/><enrolled student="s487"/><enrolled student="s492"/><enrolled student="s500"/><enrolled student="s501"/><enrolled student="s502"/><enrolled student="s503"/><enrolled student="s504"/><enrolled student="s507"/><enrolled student="s512"/><enrolled student="s522"/><enrolled student="s525"/><enrolled student="s534"/><enrolled student="s541"/><enrolled student="s552"/><enrolled student="s554"/><enrolled student="s556"/><enrolled student="s559"/><enrolled student="s560"/><enrolled student="s566"/><enrolled student="s573"/><enrolled student="s578"/><enrolled student="s580"/><enrolled student="s589"/><enrolled student="s594"/><enrolled student="s597"/></course>
  <course id="c2"><CName>Phil1</CName><enrolled student="s3"/><enrolled student="s5"/><enrolled student="s10"/><enrolled student="s15"/><enrolled student="s16"/><enrolled student="s21"/><enrolled student="s27"/><enrolled student="s29"/><enrolled student="s31"/><enrolled student="s32"/><enrolled student="s34"/><enrolled student="s45"/><enrolled student="s46"/><enrolled student="s47"/><enrolled student="s54"/><enrolled student="s60"/><enrolled student="s63"/><enrolled student="s67"/><enrolled student="s68"/><enrolled student="s73"/><enrolled student="s76"/><enrolled student="s85"/><enrolled student="s88"/><enrolled student="s92"/><enrolled student="s94"/><enrolled student="s99"/><enrolled student="s100"/><enrolled student="s105"/><enrolled student="s113"/><enrolled student="s114"/><enrolled student="s117"/><enrolled student="s118"/><enrolled student="s119"/><enrolled student="s125"/><enrolled student="s126"/><enrolled student="s129"/><enrolled student="s133"/><enrolled student="s138"/><enrolled student="s139"/><enrolled student="s146"/><enrolled student="s151"/><enrolled student="s153"/><enrolled student="s154"/><enrolled student="s156"/><enrolled student="s160"/><enrolled student="s164"/><enrolled student="s167"/><enrolled student="s171"/><enrolled student="s172"/><enrolled student="s178"/><enrolled student="s180"/><enrolled student="s185"/><enrolled student="s194"/><enrolled student="s198"/><enrolled student="s204"/><enrolled student="s211"/><enrolled student="s219"/><enrolled student="s221"/><enrolled student="s223"/><enrolled student="s227"/><enrolled student="s230"/><enrolled student="s231"/><enrolled student="s235"/><enrolled student="s241"/><enrolled student="s244"/><enrolled student="s245"/><enrolled student="s249"/><enrolled student="s252"/><enrolled student="s253"/><enrolled student="s256"/><enrolled student="s260"/><enrolled student="s262"/><enrolled student="s267"/><enrolled student="s268"/><enrolled student="s269"/><enrolled student="s270"/><enrolled student="s274"/><enrolled student="s281"/><enrolled student="s286"/><enrolled student="s288"/><enrolled student="s294"/><enrolled student="s295"/><enrolled student="s301"/><enrolled student="s303"/><enrolled student="s308"/><enrolled student="s313"/><enrolled student="s321"/><enrolled student="s326"/><enrolled student="s327"/><enrolled student="s329"/><enrolled student="s335"/><enrolled student="s341"/><enrolled student="s342"/><enrolled student="s347"/><enrolled student="s349"/><enrolled student="s352"/><enrolled student="s362"/><enrolled student="s364"/><enrolled student="s369"/><enrolled student="s375"/><enrolled student="s377"/><enrolled student="s380"/><enrolled student="s381"/><enrolled student="s388"/><enrolled student="s392"/><enrolled student="s393"/><enrolled student="s395"/><enrolled student="s402"/><enrolled student="s405"/><enrolled student="s408"/><enrolled student="s413"/><enrolled student="s422"/><enrolled student="s427"/><enrolled student="s430"/><enrolled student="s436"/><enrolled student="s437"/><enrolled student="s441"/><enrolled student="s442"/><enrolled student="s447"/><enrolled student="s448"/><enrolled student="s454"/><enrolled student="s458"/><enrolled student="s459"/><enrolled student="s466"/><enrolled student="s470"/><enrolled student="s476"/><enrolled student="s477"/><enrolled student="s479"/><enrolled student="s486"/><enrolled student="s487"/><enrolled student="s488"/><enrolled student="s491"/><enrolled student="s499"/><enrolled student="s503"/><enrolled student="s523"/><enrolled student="s525"/><enrolled student="s526"/><enrolled student="s527"/><enrolled student="s534"/><enrolled student="s538"/><enrolled student="s540"/><enrolled student="s551"/><enrolled student="s563"/><enrolled student="s566"/><enrolled student="s570"/><enrolled student="s571"/><enrolled student="s572"/><enrolled student="s573"/><enrolled student="s576"/><enrolled student="s579"/><enrolled student="s587"/><enrolled student="s588"/><enrolled student="s591"/><enrolled student="s596"/><enrolled student="s597"/><enrolled student="s598"/></course>
  <course id="c3"><CName>Hist1</CName><enrolled student="s9"/><enrolled student="s16"/><enrolled student="s21"/><enrolled student="s22"/><enrolled student="s24"/><enrolled student="s25"/><enrolled student="s27"/><enrolled student="s33"/><enrolled student="s39"/><enrolled student="s43"/><enrolled student="s44"/><enrolled student="s46"/><enrolled student="s51"/><enrolled student="s54"/><enrolled student="s63"/><enrolled student="s73"/><enrolled student="s74"/><enrolled student="s77"/><enrolled student="s80"/><enrolled student="s84"/><enrolled student="s89"/><enrolled student="s92"/><enrolled student="s99"/><enrolled student="s102"/><enrolled student="s108"/><enrolled student="s109"/><enrolled student="s119"/><enrolled student="s120"/><enrolled student="s125"/><enrolled student="s127"/><enrolled student="s139"/><enrolled student="s147"/><enrolled student="s153"/><enrolled student="s154"/><enrolled student="s156"/><enrolled student="s157"/><enrolled student="s158"/><enrolled student="s165"/><enrolled student="s168"/><enrolled student="s178"/><enrolled student="s181"/><enrolled student="s187"/><enrolled student="s194"/><enrolled student="s204"/><enrolled student="s208"/><enrolled student="s217"/><enrolled student="s220"/><enrolled student="s223"/><enrolled student="s227"/><enrolled student="s234"/><enrolled student="s238"/><enrolled student="s239"/><enrolled student="s240"/><enrolled student="s244"/><enrolled student="s245"/><enrolled student="s249"/><enrolled student="s262"/><enrolled student="s264"/><enrolled student="s270"/><enrolled student="s271"/><enrolled student="s274"/><enrolled student="s275"/><enrolled student="s288"/><enrolled student="s293"/><enrolled student="s302"/><enrolled student="s304"/><enrolled student="s309"/><enrolled student="s313"/><enrolled student="s314"/><enrolled student="s316"/><enrolled student="s319"/><enrolled student="s325"/><enrolled student="s331"/><enrolled student="s333"/><enrolled student="s354"/><enrolled student="s363"/><enrolled student="s364"/><enrolled student="s365"/><enrolled student="s368"/><enrolled student="s371"/><enrolled student="s372"/><enrolled student="s373"/><enrolled student="s381"/><enrolled student="s389"/><enrolled student="s391"/><enrolled student="s394"/><enrolled student="s397"/><enrolled student="s399"/><enrolled student="s404"/><enrolled student="s410"/><enrolled student="s412"/><enrolled student="s414"/><enrolled student="s415"/><enrolled student="s419"/><enrolled student="s431"/><enrolled student="s441"/><enrolled student="s442"/><enrolled student="s448"/><enrolled student="s449"/><enrolled student="s451"/><enrolled student="s455"/><enrolled student="s459"/><enrolled student="s460"/><enrolled student="s462"/><enrolled student="s464"/><enrolled student="s465"/><enrolled student="s467"/><enrolled student="s469"/><enrolled student="s491"/><enrolled student="s493"/><enrolled student="s498"/><enrolled student="s502"/><enrolled student="s508"/><enrolled student="s511"/><enrolled student="s512"/><enrolled student="s513"/><enrolled student="s514"/><enrolled student="s523"/><enrolled student="s525"/><enrolled student="s526"/><enrolled student="s527"/><enrolled student="s528"/><enrolled student="s537"/><enrolled student="s547"/><enrolled student="s551"/><enrolled student="s552"/><enrolled student="s557"/><enrolled student="s565"/><enrolled student="s570"/><enrolled student="s578"/><enrolled student="s579"/><enrolled student="s580"/><enrolled student="s589"/><enrolled student="s591"/><enrolled student="s596"/><enrolled student="s598"/><enrolled student="s599"/></course>
  <course id="c4"><CName>Chem2</CName><enrolled student="s2"/><enrolled student="s5"/><enrolled student="s21"/><enrolled student="s26"/><enrolled student="s30"/><enrolled student="s39"/><enrolled student="s41"/><enrolled student="s43"/><enrolled student="s44"/><enrolled student="s47"/><enrolled student="s48"/><enrolled student="s54"/><enrolled student="s55"/><enrolled student="s60"/><enrolled student="s61"/><enrolled student="s62"/><enrolled student="s65"/><enrolled student="s68"/><enrolled student="s69"/><enrolled student="s71"/><enrolled student="s77"/><enrolled student="s80"/><enrolled student="s81"/><enrolled student="s88"/><enrolled student="s89"/><enrolled student="s98"/><enrolled student="s99"/><enrolled student="s100"/><enrolled student="s105"/><enrolled student="s108"/><enrolled student="s109"/><enrolled student="s113"/><enrolled student="s114"/><enrolled student="s124"/><enrolled student="s125"/><enrolled student="s126"/><enrolled student="s134"/><enrolled student="s135"/><enrolled student="s138"/><enrolled student="s139"/><enrolled student="s140"/><enrolled student="s141"/><enrolled student="s145"/><enrolled student="s146"/><enrolled student="s147"/><enrolled student="s152"/><enrolled student="s153"/><enrolled student="s159"/><enrolled student="s160"/><enrolled student="s183"/><enrolled student="s187"/><enrolled student="s190"/><enrolled student="s194"/><enrolled student="s195"/><enrolled student="s197"/><enrolled student="s198"/><enrolled student="s207"/><enrolled student="s218"/><enrolled student="s220"/><enrolled student="s221"/><enrolled student="s222"/><enrolled student="s230"/><enrolled student="s231"/><enrolled student="s233"/><enrolled student="s239"/><enrolled student="s240"/><enrolled student="s242"/><enrolled student="s256"/><enrolled student="s264"/><enrolled student="s265"/><enrolled student="s267"/><enrolled student="s269"/><enrolled student="s275"/><enrolled student="s284"/><enrolled student="s289"/><enrolled student="s302"/><enrolled student="s311"/><enrolled student="s318"/><enrolled student="s319"/><enrolled student="s326"/><enrolled student="s330"/><enrolled student="s333"/><enrolled student="s335"/><enrolled student="s336"/><enrolled student="s339"/><enrolled student="s345"/><enrolled student="s347"/><enrolled student="s354"/><enrolled student="s356"/><enrolled student="s359"/><enrolled student="s360"/><enrolled student="s364"/><enrolled student="s365"/><enrolled student="s373"/><enrolled student="s374"/><enrolled student="s381"/><enrolled student="s386"/><enrolled student="s389"/><enrolled student="s390"/><enrolled student="s400"/><enrolled student="s404"/><enrolled student="s405"/><enrolled student="s412"/><enrolled student="s416"/><enrolled student="s421"/><enrolled student="s425"/><enrolled student="s427"/><enrolled student="s428"/><enrolled student="s429"/><enrolled student="s430"/><enrolled student="s436"/><enrolled student="s437"/><enrolled student="s440"/><enrolled student="s441"/><enrolled student="s443"/><enrolled student="s445"/><enrolled student="s446"/><enrolled student="s448"/><enrolled student="s451"/><enrolled student="s453"/><enrolled student="s455"/><enrolled student="s460"/><enrolled student="s465"/><enrolled student="s468"/><enrolled student="s476"/><enrolled student="s477"/><enrolled student="s478"/><enrolled student="s479"/><enrolled student="s488"/><enrolled student="s493"/><enrolled student="s500"/><enrolled student="s508"/><enrolled student="s517"/><enrolled student="s518"/><enrolled student="s519"/><enrolled student="s523"/><enrolled student="s524"/><enrolled student="s526"/><enrolled student="s527"/><enrolled student="s537"/><enrolled student="s549"/><enrolled student="s551"/><enrolled student="s555"/><enrolled student="s562"/><enrolled student="s567"/><enrolled student="s574"/><enrolled student="s575"/><enrolled student="s580"/><enrolled student="s588"/><enrolled student="s589"/><enrolled student="s597"/><enrolled student="s598"/></course>
  <course id="c5"><CName>Math2</CName><enrolled student="s2"/><enrolled student="s7"/><enrolled student="s10"/><enrolled student="s11"/><enrolled student="s21"/><enrolled student="s24"/><enrolled student="s25"/><enrolled student="s28"/><enrolled student="s30"/><enrolled student="s36"/><enrolled student="s39"/><enrolled student="s41"/><enrolled student="s43"/><enrolled student="s46"/><enrolled student="s48"/><enrolled student="s51"/><enrolled student="s54"/><enrolled student="s57"/><enrolled student="s58"/><enrolled student="s59"/><enrolled student="s61"/><enrolled student="s78"/><enrolled student="s84"/><enrolled student="s88"/><enrolled student="s94"/><enrolled student="s101"/><enrolled student="s102"/><enrolled student="s111"/><enrolled student="s117"/><enrolled student="s122"/><enrolled student="s124"/><enrolled student="s126"/><enrolled student="s128"/><enrolled student="s129"/><enrolled student="s137"/><enrolled student="s138"/><enrolled student="s139"/><enrolled student="s140"/><enrolled student="s150"/><enrolled student="s161"/><enrolled student="s165"/><enrolled student="s171"/><enrolled student="s174"/><enrolled student="s180"/><enrolled student="s186"/><enrolled student="s189"/><enrolled student="s198"/><enrolled student="s199"/><enrolled student="s202"/><enrolled student="s209"/><enrolled student="s211"/><enrolled student="s212"/><enrolled student="s217"/><enrolled student="s222"/><enrolled student="s227"/><enrolled student="s232"/><enrolled student="s234"/><enrolled student="s235"/><enrolled student="s236"/><enrolled student="s238"/><enrolled student="s239"/><enrolled student="s245"/><enrolled student="s248"/><enrolled student="s252"/><enrolled student="s256"/><enrolled student="s258"/><enrolled student="s260"/><enrolled student="s264"/><enrolled student="s265"/><enrolled student="s269"/><enrolled student="s270"/><enrolled student="s272"/><enrolled student="s274"/><enrolled student="s283"/><enrolled student="s286"/><enrolled student="s290"/><enrolled student="s293"/><enrolled student="s295"/><enrolled student="s302"/><enrolled student="s303"/><enrolled student="s304"/><enrolled student="s309"/><enrolled student="s316"/><enrolled student="s319"/><enrolled student="s321"/><enrolled student="s323"/><enrolled student="s333"/><enrolled student="s344"/><enrolled student="s346"/><enrolled student="s349"/><enrolled student="s353"/><enrolled student="s368"/><enrolled student="s371"/><enrolled student="s373"/><enrolled student="s377"/><enrolled student="s378"/><enrolled student="s389"/><enrolled student="s391"/><enrolled student="s392"/><enrolled student="s395"/><enrolled student="s397"/><enrolled student="s400"/><enrolled student="s404"/><enrolled student="s408"/><enrolled student="s410"/><enrolled student="s412"/><enrolled student="s419"/><enrolled student="s421"/><enrolled student="s425"/><enrolled student="s429"/><enrolled student="s442"/><enrolled student="s447"/><enrolled student="s451"/><enrolled student="s453"/><enrolled student="s458"/><enrolled student="s459"/><enrolled student="s466"/><enrolled student="s471"/><enrolled student="s476"/><enrolled student="s487"/><enrolled student="s497"/><enrolled student="s501"/><enrolled student="s504"/><enrolled student="s505"/><enrolled student="s511"/><enrolled student="s512"/><enrolled student="s513"/><enrolled student="s516"/><enrolled student="s517"/><enrolled student="s519"/><enrolled student="s522"/><enrolled student="s524"/><enrolled student="s526"/><enrolled student="s527"/><enrolled student="s533"/><enrolled student="s536"/><enrolled student="s540"/><enrolled student="s541"/><enrolled student="s548"/><enrolled student="s566"/><enrolled student="s567"/><enrolled student="s570"/><enrolled student="s571"/><enrolled student="s572"/><enrolled student="s573"/><enrolled student="s575"/><enrolled student="s590"/><enrolled student="s591"/></course>
  <course id="c6"><CName>Phil2</CName><enrolled student="s3"/><enrolled student="s4"/><enrolled student="s9"/><enrolled student="s11"/><enrolled student="s23"/><enrolled student="s24"/><enrolled student="s29"/><enrolled student="s43"/><enrolled student="s44"/><enrolled student="s45"/><enrolled student="s46"/><enrolled student="s47"/><enrolled student="s48"/><enrolled student="s51"/><enrolled student="s61"/><enrolled student="s63"/><enrolled student="s69"/><enrolled student="s73"/><enrolled student="s81"/><enrolled student="s88"/><enrolled student="s89"/><enrolled student="s90"/><enrolled student="s92"/><enrolled student="s94"/><enrolled student="s97"/><enrolled student="s102"/><enrolled student="s109"/><enrolled student="s110"/><enrolled student="s114"/><enrolled student="s117"/><enrolled student="s119"/><enrolled student="s121"/><enrolled student="s122"/><enrolled student="s126"/><enrolled student="s129"/><enrolled student="s138"/><enrolled student="s139"/><enrolled student="s143"/><enrolled student="s146"/><enrolled student="s151"/><enrolled student="s156"/><enrolled student="s161"/><enrolled student="s168"/><enrolled student="s169"/><enrolled student="s171"/><enrolled student="s181"/><enrolled student="s189"/><enrolled student="s191"/><enrolled student="s195"/><enrolled student="s201"/><enrolled student="s202"/><enrolled student="s204"/><enrolled student="s205"/><enrolled student="s208"/><enrolled student="s211"/><enrolled student="s217"/><enrolled student="s221"/><enrolled student="s222"/><enrolled student="s227"/><enrolled student="s230"/><enrolled student="s232"/><enrolled student="s238"/><enrolled student="s240"/><enrolled student="s247"/><enrolled student="s257"/><enrolled student="s264"/><enrolled student="s265"/><enrolled student="s277"/><enrolled student="s279"/><enrolled student="s283"/><enrolled student="s289"/><enrolled student="s298"/><enrolled student="s302"/><enrolled student="s307"/><enrolled student="s310"/><enrolled student="s311"/><enrolled student="s312"/><enrolled student="s314"/><enrolled student="s316"/><enrolled student="s320"/><enrolled student="s323"/><enrolled student="s324"/><enrolled student="s328"/><enrolled student="s336"/><enrolled student="s339"/><enrolled student="s341"/><enrolled student="s345"/><enrolled student="s347"/><enrolled student="s359"/><enrolled student="s360"/><enrolled student="s362"/><enrolled student="s364"/><enrolled student="s365"/><enrolled student="s369"/><enrolled student="s372"/><enrolled student="s379"/><enrolled student="s380"/><enrolled student="s386"/><enrolled student="s388"/><enrolled student="s390"/><enrolled student="s392"/><enrolled student="s397"/><enrolled student="s398"/><enrolled student="s399"/><enrolled student="s404"/><enrolled student="s405"/><enrolled student="s408"/><enrolled student="s413"/><enrolled student="s415"/><enrolled student="s416"/><enrolled student="s419"/><enrolled student="s428"/><enrolled student="s430"/><enrolled student="s436"/><enrolled student="s439"/><enrolled student="s441"/><enrolled student="s447"/><enrolled student="s449"/><enrolled student="s453"/><enrolled student="s459"/><enrolled student="s460"/><enrolled student="s461"/><enrolled student="s468"/><enrolled student="s472"/><enrolled student="s477"/><enrolled student="s478"/><enrolled student="s481"/><enrolled student="s488"/><enrolled student="s491"/><enrolled student="s500"/><enrolled student="s503"/><enrolled student="s504"/><enrolled student="s507"/><enrolled student="s513"/><enrolled student="s516"/><enrolled student="s519"/><enrolled student="s522"/><enrolled student="s530"/><enrolled student="s533"/><enrolled student="s536"/><enrolled student="s537"/><enrolled student="s541"/><enrolled student="s545"/><enrolled student="s551"/><enrolled student="s552"/><enrolled student="s553"/><enrolled student="s556"/><enrolled student="s561"/><enrolled student="s562"/><enrolled student="s567"/><enrolled student="s571"/><enrolled student="s574"/><enrolled student="s578"/><enrolled student="s580"/><enrolled student="s583"/><enrolled student="s588"/><enrolled student="s591"/><enrolled student="s595"/><enrolled student="s598"/></course>
  <course id="c7"><CName>Hist2</CName><enrolled student="s1"/><enrolled student="s23"/><enrolled student="s28"/><enrolled student="s29"/><enrolled student="s30"/><enrolled student="s35"/><enrolled student="s38"/><enrolled student="s51"/><enrolled student="s54"/><enrolled student="s58"/><enrolled student="s63"/><enrolled student="s65"/><enrolled student="s67"/><enrolled student="s69"/><enrolled student="s71"/><enrolled student="s73"/><enrolled student="s74"/><enrolled student="s78"/><enrolled student="s79"/><enrolled student="s80"/><enrolled student="s84"/><enrolled student="s89"/><enrolled student="s90"/><enrolled student="s99"/><enrolled student="s104"/><enrolled student="s107"/><enrolled student="s110"/><enrolled student="s119"/><enrolled student="s122"/><enrolled student="s123"/><enrolled student="s135"/><enrolled student="s137"/><enrolled student="s141"/><enrolled student="s143"/><enrolled student="s146"/><enrolled student="s147"/><enrolled student="s151"/><enrolled student="s156"/><enrolled student="s158"/><enrolled student="s161"/><enrolled student="s163"/><enrolled student="s165"/><enrolled student="s168"/><enrolled student="s172"/><enrolled student="s175"/><enrolled student="s177"/><enrolled student="s184"/><enrolled student="s187"/><enrolled student="s191"/><enrolled student="s194"/><enrolled student="s196"/><enrolled student="s198"/><enrolled student="s201"/><enrolled student="s202"/><enrolled student="s207"/><enrolled student="s211"/><enrolled student="s215"/><enrolled student="s218"/><enrolled student="s224"/><enrolled student="s231"/><enrolled student="s233"/><enrolled student="s234"/><enrolled student="s235"/><enrolled student="s238"/><enrolled student="s239"/><enrolled student="s251"/><enrolled student="s256"/><enrolled student="s257"/><enrolled student="s261"/><enrolled student="s264"/><enrolled student="s267"/><enrolled student="s269"/><enrolled student="s271"/><enrolled student="s276"/><enrolled student="s278"/><enrolled student="s279"/><enrolled student="s281"/><enrolled student="s283"/><enrolled student="s288"/><enrolled student="s295"/><enrolled student="s301"/><enrolled student="s310"/><enrolled student="s311"/><enrolled student="s319"/><enrolled student="s322"/><enrolled student="s324"/><enrolled student="s325"/><enrolled student="s334"/><enrolled student="s336"/><enrolled student="s339"/><enrolled student="s340"/><enrolled student="s342"/><enrolled student="s344"/><enrolled student="s354"/><enrolled student="s361"/><enrolled student="s363"/><enrolled student="s371"/><enrolled student="s373"/><enrolled student="s378"/><enrolled student="s380"/><enrolled student="s381"/><enrolled student="s385"/><enrolled student="s390"/><enrolled student="s391"/><enrolled student="s393"/><enrolled student="s395"/><enrolled student="s399"/><enrolled student="s400"/><enrolled student="s404"/><enrolled student="s405"/><enrolled student="s408"/><enrolled student="s413"/><enrolled student="s421"/><enrolled student="s427"/><enrolled student="s437"/><enrolled student="s438"/><enrolled student="s443"/><enrolled student="s444"/><enrolled student="s449"/><enrolled student="s460"/><enrolled student="s461"/><enrolled student="s465"/><enrolled student="s467"/><enrolled student="s469"/><enrolled student="s476"/><enrolled student="s491"/><enrolled student="s510"/><enrolled student="s513"/><enrolled student="s516"/><enrolled student="s519"/><enrolled student="s523"/><enrolled student="s524"/><enrolled student="s527"/><enrolled student="s534"/><enrolled student="s537"/><enrolled student="s538"/><enrolled student="s541"/><enrolled student="s544"/><enrolled student="s549"/><enrolled student="s552"/><enrolled student="s553"/><enrolled student="s557"/><enrolled student="s572"/><enrolled student="s573"/><enrolled student="s588"/><enrolled student="s589"/><enrolled student="s595"/><enrolled student="s596"/><enrolled student="s599"/></course>
  <course id="c8"><CName>Chem3</CName><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s22"/><enrolled student="s23"/><enrolled student="s24"/><enrolled student="s29"/><enrolled student="s30"/><enrolled student="s33"/><enrolled student="s42"/><enrolled student="s44"/><enrolled student="s46"/><enrolled student="s50"/><enrolled student="s58"/><enrolled student="s61"/><enrolled student="s65"/><enrolled student="s72"/><enrolled student="s77"/><enrolled student="s83"/><enrolled student="s84"/><enrolled student="s90"/><enrolled student="s92"/><enrolled student="s94"/><enrolled student="s98"/><enrolled student="s101"/><enrolled student="s103"/><enrolled student="s104"/><enrolled student="s106"/><enrolled student="s113"/><enrolled student="s117"/><enrolled student="s118"/><enrolled student="s119"/><enrolled student="s122"/><enrolled student="s123"/><enrolled student="s133"/><enrolled student="s135"/><enrolled student="s141"/><enrolled student="s145"/><enrolled student="s146"/><enrolled student="s147"/><enrolled student="s158"/><enrolled student="s160"/><enrolled student="s162"/><enrolled student="s163"/><enrolled student="s167"/><enrolled student="s172"/><enrolled student="s185"/><enrolled student="s190"/><enrolled student="s192"/><enrolled student="s193"/><enrolled student="s206"/><enrolled student="s207"/><enrolled student="s212"/><enrolled student="s221"/><enrolled student="s222"/><enrolled student="s230"/><enrolled student="s231"/><enrolled student="s233"/><enrolled student="s240"/><enrolled student="s242"/><enrolled student="s243"/><enrolled student="s247"/><enrolled student="s253"/><enrolled student="s262"/><enrolled student="s265"/><enrolled student="s272"/><enrolled student="s274"/><enrolled student="s276"/><enrolled student="s286"/><enrolled student="s287"/><enrolled student="s289"/><enrolled student="s293"/><enrolled student="s294"/><enrolled student="s301"/><enrolled student="s307"/><enrolled student="s311"/><enrolled student="s312"/><enrolled student="s313"/><enrolled student="s322"/><enrolled student="s324"/><enrolled student="s328"/><enrolled student="s330"/><enrolled student="s331"/><enrolled student="s333"/><enrolled student="s334"/><enrolled student="s340"/><enrolled student="s341"/><enrolled student="s342"/><enrolled student="s345"/><enrolled student="s347"/><enrolled student="s349"/><enrolled student="s359"/><enrolled student="s362"/><enrolled student="s363"/><enrolled student="s376"/><enrolled student="s377"/><enrolled student="s380"/><enrolled student="s390"/><enrolled student="s391"/><enrolled student="s393"/><enrolled student="s395"/><enrolled student="s397"/><enrolled student="s403"/><enrolled student="s404"/><enrolled student="s405"/><enrolled student="s408"/><enrolled student="s413"/><enrolled student="s416"/><enrolled student="s428"/><enrolled student="s429"/><enrolled student="s436"/><enrolled student="s440"/><enrolled student="s441"/><enrolled student="s446"/><enrolled student="s449"/><enrolled student="s453"/><enrolled student="s455"/><enrolled student="s467"/><enrolled student="s468"/><enrolled student="s470"/><enrolled student="s476"/><enrolled student="s478"/><enrolled student="s479"/><enrolled student="s480"/><enrolled student="s491"/><enrolled student="s492"/><enrolled student="s493"/><enrolled student="s499"/><enrolled student="s500"/><enrolled student="s501"/><enrolled student="s502"/><enrolled student="s504"/><enrolled student="s509"/><enrolled student="s511"/><enrolled student="s517"/><enrolled student="s524"/><enrolled student="s527"/><enrolled student="s528"/><enrolled student="s543"/><enrolled student="s547"/><enrolled student="s549"/><enrolled student="s550"/><enrolled student="s551"/><enrolled student="s553"/><enrolled student="s554"/><enrolled student="s556"/><enrolled student="s563"/><enrolled student="s566"/><enrolled student="s571"/><enrolled student="s575"/><enrolled student="s576"/><enrolled student="s580"/><enrolled student="s586"/><enrolled student="s596"/><enrolled student="s597"/></course>
  <course id="c9"><CName>Math3</CName><enrolled student="s2"/><enrolled student="s3"/><enrolled student="s9"/><enrolled student="s10"/><enrolled student="s11"/><enrolled student="s12"/><enrolled student="s13"/><enrolled student="s15"/><enrolled student="s16"/><enrolled student="s22"/><enrolled student="s23"/><enrolled student="s30"/><enrolled student="s33"/><enrolled student="s36"/><enrolled student="s48"/><enrolled student="s50"/><enrolled student="s51"/><enrolled student="s57"/><enrolled student="s58"/><enrolled student="s60"/><enrolled student="s64"/><enrolled student="s71"/><enrolled student="s74"/><enrolled student="s81"/><enrolled student="s87"/><enrolled student="s89"/><enrolled student="s90"/><enrolled student="s94"/><enrolled student="s99"/><enrolled student="s103"/><enrolled student="s104"/><enrolled student="s109"/><enrolled student="s110"/><enrolled student="s112"/><enrolled student="s117"/><enrolled student="s118"/><enrolled student="s119"/><enrolled student="s124"/><enrolled student="s129"/><enrolled student="s131"/><enrolled student="s137"/><enrolled student="s141"/><enrolled student="s145"/><enrolled student="s150"/><enrolled student="s153"/><enrolled student="s154"/><enrolled student="s156"/><enrolled student="s159"/><enrolled student="s162"/><enrolled student="s168"/><enrolled student="s171"/><enrolled student="s172"/><enrolled student="s177"/><enrolled student="s178"/><enrolled student="s181"/><enrolled student="s197"/><enrolled student="s198"/><enrolled student="s199"/><enrolled student="s201"/><enrolled student="s206"/><enrolled student="s207"/><enrolled student="s208"/><enrolled student="s210"/><enrolled student="s211"/><enrolled student="s214"/><enrolled student="s219"/><enrolled student="s223"/><enrolled student="s224"/><enrolled student="s225"/><enrolled student="s226"/><enrolled student="s231"/><enrolled student="s234"/><enrolled student="s239"/><enrolled student="s242"/><enrolled student="s245"/><enrolled student="s248"/><enrolled student="s259"/><enrolled student="s261"/><enrolled student="s263"/><enrolled student="s266"/><enrolled student="s268"/><enrolled student="s269"/><enrolled student="s271"/><enrolled student="s272"/><enrolled student="s274"/><enrolled student="s275"/><enrolled student="s276"/><enrolled student="s284"/><enrolled student="s295"/><enrolled student="s297"/><enrolled student="s301"/><enrolled student="s302"/><enrolled student="s303"/><enrolled student="s316"/><enrolled student="s324"/><enrolled student="s329"/><enrolled student="s331"/><enrolled student="s334"/><enrolled student="s335"/><enrolled student="s343"/><enrolled student="s346"/><enrolled student="s348"/><enrolled student="s349"/><enrolled student="s350"/><enrolled student="s353"/><enrolled student="s361"/><enrolled student="s363"/><enrolled student="s365"/><enrolled student="s369"/><enrolled student="s373"/><enrolled student="s378"/><enrolled student="s380"/><enrolled student="s398"/><enrolled student="s401"/><enrolled student="s411"/><enrolled student="s419"/><enrolled student="s429"/><enrolled student="s431"/><enrolled student="s437"/><enrolled student="s447"/><enrolled student="s460"/><enrolled student="s461"/><enrolled student="s475"/><enrolled student="s476"/><enrolled student="s477"/><enrolled student="s481"/><enrolled student="s489"/><enrolled student="s490"/><enrolled student="s493"/><enrolled student="s516"/><enrolled student="s517"/><enrolled student="s522"/><enrolled student="s524"/><enrolled student="s549"/><enrolled student="s555"/><enrolled student="s560"/><enrolled student="s562"/><enrolled student="s566"/><enrolled student="s572"/><enrolled student="s575"/><enrolled student="s583"/><enrolled student="s584"/><enrolled student="s588"/><enrolled student="s589"/><enrolled student="s590"/><enrolled student="s595"/><enrolled student="s596"/><enrolled student="s598"/></course>
  <course id="c10"><CName>Phil3</CName><enrolled student="s6"/><enrolled student="s7"/><enrolled student="s15"/><enrolled student="s22"/><enrolled student="s23"/><enrolled student="s27"/><enrolled student="s29"/><enrolled student="s32"/><enrolled student="s37"/><enrolled student="s38"/><enrolled student="s44"/><enrolled student="s65"/><enrolled student="s73"/><enrolled student="s79"/><enrolled student="s81"/><enrolled student="s86"/><enrolled student="s87"/><enrolled student="s88"/><enrolled student="s90"/><enrolled student="s92"/><enrolled student="s97"/><enrolled student="s104"/><enrolled student="s107"/><enrolled student="s108"/><enrolled student="s112"/><enrolled student="s118"/><enrolled student="s122"/><enrolled student="s124"/><enrolled student="s125"/><enrolled student="s126"/><enrolled student="s127"/><enrolled student="s133"/><enrolled student="s135"/><enrolled student="s137"/><enrolled student="s139"/><enrolled student="s141"/><enrolled student="s147"/><enrolled student="s151"/><enrolled student="s152"/><enrolled student="s153"/><enrolled student="s154"/><enrolled student="s160"/><enrolled student="s163"/><enrolled student="s172"/><enrolled student="s175"/><enrolled student="s178"/><enrolled student="s181"/><enrolled student="s182"/><enrolled student="s187"/><enrolled student="s189"/><enrolled student="s194"/><enrolled student="s196"/><enrolled student="s206"/><enrolled student="s208"/><enrolled student="s209"/><enrolled student="s218"/><enrolled student="s219"/><enrolled student="s220"/><enrolled student="s221"/><enrolled student="s224"/><enrolled student="s232"/><enrolled student="s238"/><enrolled student="s242"/><enrolled student="s247"/><enrolled student="s248"/><enrolled student="s257"/><enrolled student="s270"/><enrolled student="s271"/><enrolled student="s273"/><enrolled student="s274"/><enrolled student="s279"/><enrolled student="s283"/><enrolled student="s289"/><enrolled student="s299"/><enrolled student="s303"/><enrolled student="s312"/><enrolled student="s313"/><enrolled student="s314"/><enrolled student="s323"/><enrolled student="s328"/><enrolled student="s333"/><enrolled student="s339"/><enrolled student="s342"/><enrolled student="s345"/><enrolled student="s347"/><enrolled student="s350"/><enrolled student="s354"/><enrolled student="s356"/><enrolled student="s357"/><enrolled student="s360"/><enrolled student="s361"/><enrolled student="s368"/><enrolled student="s371"/><enrolled student="s373"/><enrolled student="s377"/><enrolled student="s379"/><enrolled student="s381"/><enrolled student="s385"/><enrolled student="s389"/><enrolled student="s392"/><enrolled student="s398"/><enrolled student="s399"/><enrolled student="s403"/><enrolled student="s408"/><enrolled student="s413"/><enrolled student="s417"/><enrolled student="s430"/><enrolled student="s445"/><enrolled student="s454"/><enrolled student="s455"/><enrolled student="s461"/><enrolled student="s464"/><enrolled student="s468"/><enrolled student="s472"/><enrolled student="s477"/><enrolled student="s478"/><enrolled student="s479"/><enrolled student="s492"/><enrolled student="s493"/><enrolled student="s500"/><enrolled student="s502"/><enrolled student="s504"/><enrolled student="s510"/><enrolled student="s511"/><enrolled student="s513"/><enrolled student="s516"/><enrolled student="s522"/><enrolled student="s524"/><enrolled student="s526"/><enrolled student="s529"/><enrolled student="s532"/><enrolled student="s534"/><enrolled student="s537"/><enrolled student="s541"/><enrolled student="s548"/><enrolled student="s549"/><enrolled student="s550"/><enrolled student="s552"/><enrolled student="s555"/><enrolled student="s560"/><enrolled student="s565"/><enrolled student="s567"/><enrolled student="s575"/><enrolled student="s576"/><enrolled student="s579"/><enrolled student="s591"/><enrolled student="s594"/><enrolled student="s599"/></course>
  <course id="c11"><CName>Hist3</CName><enrolled student="s2"/><enrolled student="s9"/><enrolled student="s10"/><enrolled student="s30"/><enrolled student="s33"/><enrolled student="s46"/><enrolled student="s50"/><enrolled student="s55"/><enrolled student="s73"/><enrolled student="s76"/><enrolled student="s79"/><enrolled student="s89"/><enrolled student="s90"/><enrolled student="s92"/><enrolled student="s93"/><enrolled student="s97"/><enrolled student="s99"/><enrolled student="s101"/><enrolled student="s103"/><enrolled student="s108"/><enrolled student="s113"/><enrolled student="s114"/><enrolled student="s118"/><enrolled student="s125"/><enrolled student="s126"/><enrolled student="s129"/><enrolled student="s132"/><enrolled student="s147"/><enrolled student="s151"/><enrolled student="s160"/><enrolled student="s163"/><enrolled student="s164"/><enrolled student="s165"/><enrolled student="s166"/><enrolled student="s167"/><enrolled student="s168"/><enrolled student="s172"/><enrolled student="s175"/><enrolled student="s177"/><enrolled student="s178"/><enrolled student="s180"/><enrolled student="s190"/><enrolled student="s204"/><enrolled student="s208"/><enrolled student="s215"/><enrolled student="s224"/><enrolled student="s225"/><enrolled student="s227"/><enrolled student="s228"/><enrolled student="s232"/><enrolled student="s233"/><enrolled student="s253"/><enrolled student="s260"/><enrolled student="s263"/><enrolled student="s264"/><enrolled student="s267"/><enrolled student="s277"/><enrolled student="s283"/><enrolled student="s284"/><enrolled student="s288"/><enrolled student="s289"/><enrolled student="s294"/><enrolled student="s298"/><enrolled student="s301"/><enrolled student="s303"/><enrolled student="s304"/><enrolled student="s312"/><enrolled student="s313"/><enrolled student="s321"/><enrolled student="s332"/><enrolled student="s333"/><enrolled student="s336"/><enrolled student="s339"/><enrolled student="s347"/><enrolled student="s350"/><enrolled student="s352"/><enrolled student="s362"/><enrolled student="s364"/><enrolled student="s372"/><enrolled student="s376"/><enrolled student="s378"/><enrolled student="s380"/><enrolled student="s386"/><enrolled student="s389"/><enrolled student="s391"/><enrolled student="s393"/><enrolled student="s395"/><enrolled student="s396"/><enrolled student="s398"/><enrolled student="s402"/><enrolled student="s413"/><enrolled student="s416"/><enrolled student="s418"/><enrolled student="s419"/><enrolled student="s421"/><enrolled student="s422"/><enrolled student="s427"/><enrolled student="s429"/><enrolled student="s431"/><enrolled student="s437"/><enrolled student="s439"/><enrolled student="s440"/><enrolled student="s441"/><enrolled student="s442"/><enrolled student="s443"/><enrolled student="s445"/><enrolled student="s447"/><enrolled student="s448"/><enrolled student="s459"/><enrolled student="s461"/><enrolled student="s465"/><enrolled student="s475"/><enrolled student="s479"/><enrolled student="s480"/><enrolled student="s487"/><enrolled student="s496"/><enrolled student="s502"/><enrolled student="s503"/><enrolled student="s508"/><enrolled student="s510"/><enrolled student="s511"/><enrolled student="s512"/><enrolled student="s517"/><enrolled student="s519"/><enrolled student="s522"/><enrolled student="s523"/><enrolled student="s526"/><enrolled student="s540"/><enrolled student="s548"/><enrolled student="s549"/><enrolled student="s550"/><enrolled student="s551"/><enrolled student="s554"/><enrolled student="s556"/><enrolled student="s560"/><enrolled student="s562"/><enrolled student="s571"/><enrolled student="s572"/><enrolled student="s573"/><enrolled student="s574"/><enrolled student="s577"/><enrolled student="s578"/><enrolled student="s579"/><enrolled student="s580"/><enrolled student="s584"/><enrolled student="s591"/><enrolled student="s598"/></course>
  <student id="s0"><Name>Student 0</Name></student>
  <student id="s1"><Name>Student 1</Name><taking course="c0"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s2"><Name>Student 2</Name><taking course="c0"/><taking course="c4"/><taking course="c5"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s3"><Name>Student 3</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s4"><Name>Student 4</Name><taking course="c6"/></student>
  <student id="s5"><Name>Student 5</Name><taking course="c2"/><taking course="c4"/></student>
  <student id="s6"><Name>Student 6</Name><taking course="c0"/><taking course="c10"/></student>
  <student id="s7"><Name>Student 7</Name><taking course="c5"/><taking course="c10"/></student>
  <student id="s8"><Name>Student 8</Name></student>
  <student id="s9"><Name>Student 9</Name><taking course="c1"/><taking course="c3"/><taking course="c6"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s10"><Name>Student 10</Name><taking course="c2"/><taking course="c5"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s11"><Name>Student 11</Name><taking course="c5"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s12"><Name>Student 12</Name><taking course="c0"/><taking course="c9"/></student>
  <student id="s13"><Name>Student 13</Name><taking course="c0"/><taking course="c9"/></student>
  <student id="s14"><Name>Student 14</Name></student>
  <student id="s15"><Name>Student 15</Name><taking course="c0"/><taking course="c2"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s16"><Name>Student 16</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c9"/></student>
  <student id="s17"><Name>Student 17</Name></student>
  <student id="s18"><Name>Student 18</Name></student>
  <student id="s19"><Name>Student 19</Name><taking course="c1"/></student>
  <student id="s20"><Name>Student 20</Name></student>
  <student id="s21"><Name>Student 21</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c5"/></student>
  <student id="s22"><Name>Student 22</Name><taking course="c0"/><taking course="c3"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s23"><Name>Student 23</Name><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s24"><Name>Student 24</Name><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s25"><Name>Student 25</Name><taking course="c3"/><taking course="c5"/></student>
  <student id="s26"><Name>Student 26</Name><taking course="c4"/></student>
  <student id="s27"><Name>Student 27</Name><taking course="c2"/><taking course="c3"/><taking course="c10"/></student>
  <student id="s28"><Name>Student 28</Name><taking course="c5"/><taking course="c7"/></student>
  <student id="s29"><Name>Student 29</Name><taking course="c2"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s30"><Name>Student 30</Name><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s31"><Name>Student 31</Name><taking course="c0"/><taking course="c2"/></student>
  <student id="s32"><Name>Student 32</Name><taking course="c0"/><taking course="c2"/><taking course="c10"/></student>
  <student id="s33"><Name>Student 33</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s34"><Name>Student 34</Name><taking course="c0"/><taking course="c2"/></student>
  <student id="s35"><Name>Student 35</Name><taking course="c7"/></student>
  <student id="s36"><Name>Student 36</Name><taking course="c0"/><taking course="c5"/><taking course="c9"/></student>
  <student id="s37"><Name>Student 37</Name><taking course="c0"/><taking course="c10"/></student>
  <student id="s38"><Name>Student 38</Name><taking course="c1"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s39"><Name>Student 39</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/></student>
  <student id="s40"><Name>Student 40</Name></student>
  <student id="s41"><Name>Student 41</Name><taking course="c0"/><taking course="c4"/><taking course="c5"/></student>
  <student id="s42"><Name>Student 42</Name><taking course="c8"/></student>
  <student id="s43"><Name>Student 43</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c6"/></student>
  <student id="s44"><Name>Student 44</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s45"><Name>Student 45</Name><taking course="c2"/><taking course="c6"/></student>
  <student id="s46"><Name>Student 46</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s47"><Name>Student 47</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c6"/></student>
  <student id="s48"><Name>Student 48</Name><taking course="c1"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s49"><Name>Student 49</Name></student>
  <student id="s50"><Name>Student 50</Name><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s51"><Name>Student 51</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s52"><Name>Student 52</Name></student>
  <student id="s53"><Name>Student 53</Name></student>
  <student id="s54"><Name>Student 54</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c7"/></student>
  <student id="s55"><Name>Student 55</Name><taking course="c1"/><taking course="c4"/><taking course="c11"/></student>
  <student id="s56"><Name>Student 56</Name></student>
  <student id="s57"><Name>Student 57</Name><taking course="c5"/><taking course="c9"/></student>
  <student id="s58"><Name>Student 58</Name><taking course="c0"/><taking course="c1"/><taking course="c5"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s59"><Name>Student 59</Name><taking course="c5"/></student>
  <student id="s60"><Name>Student 60</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c9"/></student>
  <student id="s61"><Name>Student 61</Name><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s62"><Name>Student 62</Name><taking course="c4"/></student>
  <student id="s63"><Name>Student 63</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s64"><Name>Student 64</Name><taking course="c1"/><taking course="c9"/></student>
  <student id="s65"><Name>Student 65</Name><taking course="c0"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s66"><Name>Student 66</Name></student>
  <student id="s67"><Name>Student 67</Name><taking course="c2"/><taking course="c7"/></student>
  <student id="s68"><Name>Student 68</Name><taking course="c2"/><taking course="c4"/></student>
  <student id="s69"><Name>Student 69</Name><taking course="c0"/><taking course="c1"/><taking course="c4"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s70"><Name>Student 70</Name></student>
  <student id="s71"><Name>Student 71</Name><taking course="c0"/><taking course="c4"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s72"><Name>Student 72</Name><taking course="c0"/><taking course="c8"/></student>
  <student id="s73"><Name>Student 73</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s74"><Name>Student 74</Name><taking course="c3"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s75"><Name>Student 75</Name></student>
  <student id="s76"><Name>Student 76</Name><taking course="c2"/><taking course="c11"/></student>
  <student id="s77"><Name>Student 77</Name><taking course="c3"/><taking course="c4"/><taking course="c8"/></student>
  <student id="s78"><Name>Student 78</Name><taking course="c0"/><taking course="c5"/><taking course="c7"/></student>
  <student id="s79"><Name>Student 79</Name><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s80"><Name>Student 80</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c7"/></student>
  <student id="s81"><Name>Student 81</Name><taking course="c0"/><taking course="c4"/><taking course="c6"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s82"><Name>Student 82</Name></student>
  <student id="s83"><Name>Student 83</Name><taking course="c8"/></student>
  <student id="s84"><Name>Student 84</Name><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s85"><Name>Student 85</Name><taking course="c2"/></student>
  <student id="s86"><Name>Student 86</Name><taking course="c1"/><taking course="c10"/></student>
  <student id="s87"><Name>Student 87</Name><taking course="c9"/><taking course="c10"/></student>
  <student id="s88"><Name>Student 88</Name><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s89"><Name>Student 89</Name><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s90"><Name>Student 90</Name><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s91"><Name>Student 91</Name><taking course="c0"/></student>
  <student id="s92"><Name>Student 92</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s93"><Name>Student 93</Name><taking course="c11"/></student>
  <student id="s94"><Name>Student 94</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s95"><Name>Student 95</Name><taking course="c1"/></student>
  <student id="s96"><Name>Student 96</Name></student>
  <student id="s97"><Name>Student 97</Name><taking course="c6"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s98"><Name>Student 98</Name><taking course="c4"/><taking course="c8"/></student>
  <student id="s99"><Name>Student 99</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s100"><Name>Student 100</Name><taking course="c2"/><taking course="c4"/></student>
  <student id="s101"><Name>Student 101</Name><taking course="c5"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s102"><Name>Student 102</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c6"/></student>
  <student id="s103"><Name>Student 103</Name><taking course="c1"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s104"><Name>Student 104</Name><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s105"><Name>Student 105</Name><taking course="c2"/><taking course="c4"/></student>
  <student id="s106"><Name>Student 106</Name><taking course="c8"/></student>
  <student id="s107"><Name>Student 107</Name><taking course="c0"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s108"><Name>Student 108</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s109"><Name>Student 109</Name><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s110"><Name>Student 110</Name><taking course="c0"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s111"><Name>Student 111</Name><taking course="c1"/><taking course="c5"/></student>
  <student id="s112"><Name>Student 112</Name><taking course="c0"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s113"><Name>Student 113</Name><taking course="c2"/><taking course="c4"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s114"><Name>Student 114</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s115"><Name>Student 115</Name></student>
  <student id="s116"><Name>Student 116</Name></student>
  <student id="s117"><Name>Student 117</Name><taking course="c0"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s118"><Name>Student 118</Name><taking course="c0"/><taking course="c2"/><taking course="c8"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s119"><Name>Student 119</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s120"><Name>Student 120</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/></student>
  <student id="s121"><Name>Student 121</Name><taking course="c6"/></student>
  <student id="s122"><Name>Student 122</Name><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s123"><Name>Student 123</Name><taking course="c7"/><taking course="c8"/></student>
  <student id="s124"><Name>Student 124</Name><taking course="c4"/><taking course="c5"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s125"><Name>Student 125</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s126"><Name>Student 126</Name><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s127"><Name>Student 127</Name><taking course="c3"/><taking course="c10"/></student>
  <student id="s128"><Name>Student 128</Name><taking course="c5"/></student>
  <student id="s129"><Name>Student 129</Name><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s130"><Name>Student 130</Name></student>
  <student id="s131"><Name>Student 131</Name><taking course="c9"/></student>
  <student id="s132"><Name>Student 132</Name><taking course="c1"/><taking course="c11"/></student>
  <student id="s133"><Name>Student 133</Name><taking course="c0"/><taking course="c2"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s134"><Name>Student 134</Name><taking course="c4"/></student>
  <student id="s135"><Name>Student 135</Name><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s136"><Name>Student 136</Name><taking course="c0"/><taking course="c1"/></student>
  <student id="s137"><Name>Student 137</Name><taking course="c0"/><taking course="c1"/><taking course="c5"/><taking course="c7"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s138"><Name>Student 138</Name><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c6"/></student>
  <student id="s139"><Name>Student 139</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s140"><Name>Student 140</Name><taking course="c4"/><taking course="c5"/></student>
  <student id="s141"><Name>Student 141</Name><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s142"><Name>Student 142</Name></student>
  <student id="s143"><Name>Student 143</Name><taking course="c6"/><taking course="c7"/></student>
  <student id="s144"><Name>Student 144</Name></student>
  <student id="s145"><Name>Student 145</Name><taking course="c4"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s146"><Name>Student 146</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s147"><Name>Student 147</Name><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s148"><Name>Student 148</Name></student>
  <student id="s149"><Name>Student 149</Name></student>
  <student id="s150"><Name>Student 150</Name><taking course="c5"/><taking course="c9"/></student>
  <student id="s151"><Name>Student 151</Name><taking course="c0"/><taking course="c2"/><taking course="c6"/><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s152"><Name>Student 152</Name><taking course="c4"/><taking course="c10"/></student>
  <student id="s153"><Name>Student 153</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s154"><Name>Student 154</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s155"><Name>Student 155</Name></student>
  <student id="s156"><Name>Student 156</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s157"><Name>Student 157</Name><taking course="c3"/></student>
  <student id="s158"><Name>Student 158</Name><taking course="c1"/><taking course="c3"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s159"><Name>Student 159</Name><taking course="c1"/><taking course="c4"/><taking course="c9"/></student>
  <student id="s160"><Name>Student 160</Name><taking course="c2"/><taking course="c4"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s161"><Name>Student 161</Name><taking course="c0"/><taking course="c5"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s162"><Name>Student 162</Name><taking course="c0"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s163"><Name>Student 163</Name><taking course="c1"/><taking course="c7"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s164"><Name>Student 164</Name><taking course="c0"/><taking course="c2"/><taking course="c11"/></student>
  <student id="s165"><Name>Student 165</Name><taking course="c3"/><taking course="c5"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s166"><Name>Student 166</Name><taking course="c11"/></student>
  <student id="s167"><Name>Student 167</Name><taking course="c0"/><taking course="c2"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s168"><Name>Student 168</Name><taking course="c0"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s169"><Name>Student 169</Name><taking course="c6"/></student>
  <student id="s170"><Name>Student 170</Name></student>
  <student id="s171"><Name>Student 171</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s172"><Name>Student 172</Name><taking course="c2"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s173"><Name>Student 173</Name></student>
  <student id="s174"><Name>Student 174</Name><taking course="c5"/></student>
  <student id="s175"><Name>Student 175</Name><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s176"><Name>Student 176</Name><taking course="c0"/></student>
  <student id="s177"><Name>Student 177</Name><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s178"><Name>Student 178</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s179"><Name>Student 179</Name><taking course="c1"/></student>
  <student id="s180"><Name>Student 180</Name><taking course="c2"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s181"><Name>Student 181</Name><taking course="c3"/><taking course="c6"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s182"><Name>Student 182</Name><taking course="c0"/><taking course="c10"/></student>
  <student id="s183"><Name>Student 183</Name><taking course="c4"/></student>
  <student id="s184"><Name>Student 184</Name><taking course="c7"/></student>
  <student id="s185"><Name>Student 185</Name><taking course="c2"/><taking course="c8"/></student>
  <student id="s186"><Name>Student 186</Name><taking course="c5"/></student>
  <student id="s187"><Name>Student 187</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s188"><Name>Student 188</Name></student>
  <student id="s189"><Name>Student 189</Name><taking course="c0"/><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s190"><Name>Student 190</Name><taking course="c1"/><taking course="c4"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s191"><Name>Student 191</Name><taking course="c1"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s192"><Name>Student 192</Name><taking course="c0"/><taking course="c1"/><taking course="c8"/></student>
  <student id="s193"><Name>Student 193</Name><taking course="c8"/></student>
  <student id="s194"><Name>Student 194</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s195"><Name>Student 195</Name><taking course="c4"/><taking course="c6"/></student>
  <student id="s196"><Name>Student 196</Name><taking course="c1"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s197"><Name>Student 197</Name><taking course="c4"/><taking course="c9"/></student>
  <student id="s198"><Name>Student 198</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s199"><Name>Student 199</Name><taking course="c5"/><taking course="c9"/></student>
  <student id="s200"><Name>Student 200</Name></student>
  <student id="s201"><Name>Student 201</Name><taking course="c0"/><taking course="c1"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s202"><Name>Student 202</Name><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s203"><Name>Student 203</Name></student>
  <student id="s204"><Name>Student 204</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s205"><Name>Student 205</Name><taking course="c0"/><taking course="c6"/></student>
  <student id="s206"><Name>Student 206</Name><taking course="c1"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s207"><Name>Student 207</Name><taking course="c0"/><taking course="c1"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s208"><Name>Student 208</Name><taking course="c1"/><taking course="c3"/><taking course="c6"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s209"><Name>Student 209</Name><taking course="c0"/><taking course="c5"/><taking course="c10"/></student>
  <student id="s210"><Name>Student 210</Name><taking course="c9"/></student>
  <student id="s211"><Name>Student 211</Name><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s212"><Name>Student 212</Name><taking course="c5"/><taking course="c8"/></student>
  <student id="s213"><Name>Student 213</Name></student>
  <student id="s214"><Name>Student 214</Name><taking course="c9"/></student>
  <student id="s215"><Name>Student 215</Name><taking course="c7"/><taking course="c11"/></student>
  <student id="s216"><Name>Student 216</Name></student>
  <student id="s217"><Name>Student 217</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c6"/></student>
  <student id="s218"><Name>Student 218</Name><taking course="c1"/><taking course="c4"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s219"><Name>Student 219</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s220"><Name>Student 220</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c10"/></student>
  <student id="s221"><Name>Student 221</Name><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s222"><Name>Student 222</Name><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s223"><Name>Student 223</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c9"/></student>
  <student id="s224"><Name>Student 224</Name><taking course="c7"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s225"><Name>Student 225</Name><taking course="c9"/><taking course="c11"/></student>
  <student id="s226"><Name>Student 226</Name><taking course="c9"/></student>
  <student id="s227"><Name>Student 227</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s228"><Name>Student 228</Name><taking course="c11"/></student>
  <student id="s229"><Name>Student 229</Name></student>
  <student id="s230"><Name>Student 230</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s231"><Name>Student 231</Name><taking course="c2"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s232"><Name>Student 232</Name><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s233"><Name>Student 233</Name><taking course="c1"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s234"><Name>Student 234</Name><taking course="c3"/><taking course="c5"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s235"><Name>Student 235</Name><taking course="c2"/><taking course="c5"/><taking course="c7"/></student>
  <student id="s236"><Name>Student 236</Name><taking course="c5"/></student>
  <student id="s237"><Name>Student 237</Name><taking course="c0"/></student>
  <student id="s238"><Name>Student 238</Name><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s239"><Name>Student 239</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s240"><Name>Student 240</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s241"><Name>Student 241</Name><taking course="c2"/></student>
  <student id="s242"><Name>Student 242</Name><taking course="c4"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s243"><Name>Student 243</Name><taking course="c8"/></student>
  <student id="s244"><Name>Student 244</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/></student>
  <student id="s245"><Name>Student 245</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c9"/></student>
  <student id="s246"><Name>Student 246</Name></student>
  <student id="s247"><Name>Student 247</Name><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s248"><Name>Student 248</Name><taking course="c0"/><taking course="c5"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s249"><Name>Student 249</Name><taking course="c2"/><taking course="c3"/></student>
  <student id="s250"><Name>Student 250</Name></student>
  <student id="s251"><Name>Student 251</Name><taking course="c7"/></student>
  <student id="s252"><Name>Student 252</Name><taking course="c2"/><taking course="c5"/></student>
  <student id="s253"><Name>Student 253</Name><taking course="c2"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s254"><Name>Student 254</Name></student>
  <student id="s255"><Name>Student 255</Name></student>
  <student id="s256"><Name>Student 256</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c7"/></student>
  <student id="s257"><Name>Student 257</Name><taking course="c0"/><taking course="c6"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s258"><Name>Student 258</Name><taking course="c5"/></student>
  <student id="s259"><Name>Student 259</Name><taking course="c9"/></student>
  <student id="s260"><Name>Student 260</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s261"><Name>Student 261</Name><taking course="c1"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s262"><Name>Student 262</Name><taking course="c2"/><taking course="c3"/><taking course="c8"/></student>
  <student id="s263"><Name>Student 263</Name><taking course="c0"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s264"><Name>Student 264</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s265"><Name>Student 265</Name><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s266"><Name>Student 266</Name><taking course="c9"/></student>
  <student id="s267"><Name>Student 267</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s268"><Name>Student 268</Name><taking course="c0"/><taking course="c2"/><taking course="c9"/></student>
  <student id="s269"><Name>Student 269</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s270"><Name>Student 270</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c10"/></student>
  <student id="s271"><Name>Student 271</Name><taking course="c1"/><taking course="c3"/><taking course="c7"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s272"><Name>Student 272</Name><taking course="c5"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s273"><Name>Student 273</Name><taking course="c10"/></student>
  <student id="s274"><Name>Student 274</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s275"><Name>Student 275</Name><taking course="c3"/><taking course="c4"/><taking course="c9"/></student>
  <student id="s276"><Name>Student 276</Name><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s277"><Name>Student 277</Name><taking course="c0"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s278"><Name>Student 278</Name><taking course="c1"/><taking course="c7"/></student>
  <student id="s279"><Name>Student 279</Name><taking course="c6"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s280"><Name>Student 280</Name><taking course="c1"/></student>
  <student id="s281"><Name>Student 281</Name><taking course="c2"/><taking course="c7"/></student>
  <student id="s282"><Name>Student 282</Name></student>
  <student id="s283"><Name>Student 283</Name><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s284"><Name>Student 284</Name><taking course="c4"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s285"><Name>Student 285</Name></student>
  <student id="s286"><Name>Student 286</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c8"/></student>
  <student id="s287"><Name>Student 287</Name><taking course="c8"/></student>
  <student id="s288"><Name>Student 288</Name><taking course="c2"/><taking course="c3"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s289"><Name>Student 289</Name><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s290"><Name>Student 290</Name><taking course="c5"/></student>
  <student id="s291"><Name>Student 291</Name><taking course="c1"/></student>
  <student id="s292"><Name>Student 292</Name></student>
  <student id="s293"><Name>Student 293</Name><taking course="c3"/><taking course="c5"/><taking course="c8"/></student>
  <student id="s294"><Name>Student 294</Name><taking course="c1"/><taking course="c2"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s295"><Name>Student 295</Name><taking course="c2"/><taking course="c5"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s296"><Name>Student 296</Name></student>
  <student id="s297"><Name>Student 297</Name><taking course="c9"/></student>
  <student id="s298"><Name>Student 298</Name><taking course="c6"/><taking course="c11"/></student>
  <student id="s299"><Name>Student 299</Name><taking course="c10"/></student>
  <student id="s300"><Name>Student 300</Name></student>
  <student id="s301"><Name>Student 301</Name><taking course="c0"/><taking course="c2"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s302"><Name>Student 302</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s303"><Name>Student 303</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s304"><Name>Student 304</Name><taking course="c3"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s305"><Name>Student 305</Name></student>
  <student id="s306"><Name>Student 306</Name></student>
  <student id="s307"><Name>Student 307</Name><taking course="c6"/><taking course="c8"/></student>
  <student id="s308"><Name>Student 308</Name><taking course="c2"/></student>
  <student id="s309"><Name>Student 309</Name><taking course="c3"/><taking course="c5"/></student>
  <student id="s310"><Name>Student 310</Name><taking course="c6"/><taking course="c7"/></student>
  <student id="s311"><Name>Student 311</Name><taking course="c0"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s312"><Name>Student 312</Name><taking course="c6"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s313"><Name>Student 313</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s314"><Name>Student 314</Name><taking course="c0"/><taking course="c3"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s315"><Name>Student 315</Name></student>
  <student id="s316"><Name>Student 316</Name><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s317"><Name>Student 317</Name></student>
  <student id="s318"><Name>Student 318</Name><taking course="c4"/></student>
  <student id="s319"><Name>Student 319</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c7"/></student>
  <student id="s320"><Name>Student 320</Name><taking course="c6"/></student>
  <student id="s321"><Name>Student 321</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s322"><Name>Student 322</Name><taking course="c7"/><taking course="c8"/></student>
  <student id="s323"><Name>Student 323</Name><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s324"><Name>Student 324</Name><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s325"><Name>Student 325</Name><taking course="c0"/><taking course="c3"/><taking course="c7"/></student>
  <student id="s326"><Name>Student 326</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/></student>
  <student id="s327"><Name>Student 327</Name><taking course="c2"/></student>
  <student id="s328"><Name>Student 328</Name><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s329"><Name>Student 329</Name><taking course="c0"/><taking course="c2"/><taking course="c9"/></student>
  <student id="s330"><Name>Student 330</Name><taking course="c4"/><taking course="c8"/></student>
  <student id="s331"><Name>Student 331</Name><taking course="c1"/><taking course="c3"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s332"><Name>Student 332</Name><taking course="c11"/></student>
  <student id="s333"><Name>Student 333</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s334"><Name>Student 334</Name><taking course="c0"/><taking course="c1"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s335"><Name>Student 335</Name><taking course="c2"/><taking course="c4"/><taking course="c9"/></student>
  <student id="s336"><Name>Student 336</Name><taking course="c0"/><taking course="c1"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s337"><Name>Student 337</Name><taking course="c0"/></student>
  <student id="s338"><Name>Student 338</Name></student>
  <student id="s339"><Name>Student 339</Name><taking course="c0"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s340"><Name>Student 340</Name><taking course="c7"/><taking course="c8"/></student>
  <student id="s341"><Name>Student 341</Name><taking course="c2"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s342"><Name>Student 342</Name><taking course="c2"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s343"><Name>Student 343</Name><taking course="c9"/></student>
  <student id="s344"><Name>Student 344</Name><taking course="c5"/><taking course="c7"/></student>
  <student id="s345"><Name>Student 345</Name><taking course="c1"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s346"><Name>Student 346</Name><taking course="c0"/><taking course="c5"/><taking course="c9"/></student>
  <student id="s347"><Name>Student 347</Name><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s348"><Name>Student 348</Name><taking course="c9"/></student>
  <student id="s349"><Name>Student 349</Name><taking course="c0"/><taking course="c2"/><taking course="c5"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s350"><Name>Student 350</Name><taking course="c1"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s351"><Name>Student 351</Name></student>
  <student id="s352"><Name>Student 352</Name><taking course="c2"/><taking course="c11"/></student>
  <student id="s353"><Name>Student 353</Name><taking course="c0"/><taking course="c5"/><taking course="c9"/></student>
  <student id="s354"><Name>Student 354</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s355"><Name>Student 355</Name></student>
  <student id="s356"><Name>Student 356</Name><taking course="c4"/><taking course="c10"/></student>
  <student id="s357"><Name>Student 357</Name><taking course="c10"/></student>
  <student id="s358"><Name>Student 358</Name></student>
  <student id="s359"><Name>Student 359</Name><taking course="c0"/><taking course="c4"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s360"><Name>Student 360</Name><taking course="c4"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s361"><Name>Student 361</Name><taking course="c1"/><taking course="c7"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s362"><Name>Student 362</Name><taking course="c1"/><taking course="c2"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s363"><Name>Student 363</Name><taking course="c1"/><taking course="c3"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s364"><Name>Student 364</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s365"><Name>Student 365</Name><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s366"><Name>Student 366</Name></student>
  <student id="s367"><Name>Student 367</Name></student>
  <student id="s368"><Name>Student 368</Name><taking course="c3"/><taking course="c5"/><taking course="c10"/></student>
  <student id="s369"><Name>Student 369</Name><taking course="c1"/><taking course="c2"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s370"><Name>Student 370</Name></student>
  <student id="s371"><Name>Student 371</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s372"><Name>Student 372</Name><taking course="c1"/><taking course="c3"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s373"><Name>Student 373</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s374"><Name>Student 374</Name><taking course="c4"/></student>
  <student id="s375"><Name>Student 375</Name><taking course="c2"/></student>
  <student id="s376"><Name>Student 376</Name><taking course="c8"/><taking course="c11"/></student>
  <student id="s377"><Name>Student 377</Name><taking course="c2"/><taking course="c5"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s378"><Name>Student 378</Name><taking course="c0"/><taking course="c5"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s379"><Name>Student 379</Name><taking course="c1"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s380"><Name>Student 380</Name><taking course="c2"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s381"><Name>Student 381</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s382"><Name>Student 382</Name></student>
  <student id="s383"><Name>Student 383</Name></student>
  <student id="s384"><Name>Student 384</Name></student>
  <student id="s385"><Name>Student 385</Name><taking course="c7"/><taking course="c10"/></student>
  <student id="s386"><Name>Student 386</Name><taking course="c0"/><taking course="c4"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s387"><Name>Student 387</Name></student>
  <student id="s388"><Name>Student 388</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c6"/></student>
  <student id="s389"><Name>Student 389</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s390"><Name>Student 390</Name><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s391"><Name>Student 391</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c7"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s392"><Name>Student 392</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s393"><Name>Student 393</Name><taking course="c2"/><taking course="c7"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s394"><Name>Student 394</Name><taking course="c3"/></student>
  <student id="s395"><Name>Student 395</Name><taking course="c2"/><taking course="c5"/><taking course="c7"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s396"><Name>Student 396</Name><taking course="c11"/></student>
  <student id="s397"><Name>Student 397</Name><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s398"><Name>Student 398</Name><taking course="c0"/><taking course="c1"/><taking course="c6"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s399"><Name>Student 399</Name><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s400"><Name>Student 400</Name><taking course="c4"/><taking course="c5"/><taking course="c7"/></student>
  <student id="s401"><Name>Student 401</Name><taking course="c0"/><taking course="c9"/></student>
  <student id="s402"><Name>Student 402</Name><taking course="c2"/><taking course="c11"/></student>
  <student id="s403"><Name>Student 403</Name><taking course="c8"/><taking course="c10"/></student>
  <student id="s404"><Name>Student 404</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s405"><Name>Student 405</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s406"><Name>Student 406</Name></student>
  <student id="s407"><Name>Student 407</Name></student>
  <student id="s408"><Name>Student 408</Name><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s409"><Name>Student 409</Name></student>
  <student id="s410"><Name>Student 410</Name><taking course="c1"/><taking course="c3"/><taking course="c5"/></student>
  <student id="s411"><Name>Student 411</Name><taking course="c9"/></student>
  <student id="s412"><Name>Student 412</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c5"/></student>
  <student id="s413"><Name>Student 413</Name><taking course="c2"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s414"><Name>Student 414</Name><taking course="c3"/></student>
  <student id="s415"><Name>Student 415</Name><taking course="c3"/><taking course="c6"/></student>
  <student id="s416"><Name>Student 416</Name><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s417"><Name>Student 417</Name><taking course="c10"/></student>
  <student id="s418"><Name>Student 418</Name><taking course="c0"/><taking course="c11"/></student>
  <student id="s419"><Name>Student 419</Name><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s420"><Name>Student 420</Name></student>
  <student id="s421"><Name>Student 421</Name><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s422"><Name>Student 422</Name><taking course="c2"/><taking course="c11"/></student>
  <student id="s423"><Name>Student 423</Name></student>
  <student id="s424"><Name>Student 424</Name></student>
  <student id="s425"><Name>Student 425</Name><taking course="c4"/><taking course="c5"/></student>
  <student id="s426"><Name>Student 426</Name></student>
  <student id="s427"><Name>Student 427</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s428"><Name>Student 428</Name><taking course="c1"/><taking course="c4"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s429"><Name>Student 429</Name><taking course="c4"/><taking course="c5"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s430"><Name>Student 430</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s431"><Name>Student 431</Name><taking course="c3"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s432"><Name>Student 432</Name><taking course="c0"/></student>
  <student id="s433"><Name>Student 433</Name></student>
  <student id="s434"><Name>Student 434</Name></student>
  <student id="s435"><Name>Student 435</Name></student>
  <student id="s436"><Name>Student 436</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s437"><Name>Student 437</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s438"><Name>Student 438</Name><taking course="c7"/></student>
  <student id="s439"><Name>Student 439</Name><taking course="c6"/><taking course="c11"/></student>
  <student id="s440"><Name>Student 440</Name><taking course="c1"/><taking course="c4"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s441"><Name>Student 441</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s442"><Name>Student 442</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s443"><Name>Student 443</Name><taking course="c0"/><taking course="c1"/><taking course="c4"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s444"><Name>Student 444</Name><taking course="c0"/><taking course="c7"/></student>
  <student id="s445"><Name>Student 445</Name><taking course="c0"/><taking course="c1"/><taking course="c4"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s446"><Name>Student 446</Name><taking course="c4"/><taking course="c8"/></student>
  <student id="s447"><Name>Student 447</Name><taking course="c0"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s448"><Name>Student 448</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c11"/></student>
  <student id="s449"><Name>Student 449</Name><taking course="c1"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s450"><Name>Student 450</Name></student>
  <student id="s451"><Name>Student 451</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c5"/></student>
  <student id="s452"><Name>Student 452</Name></student>
  <student id="s453"><Name>Student 453</Name><taking course="c1"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s454"><Name>Student 454</Name><taking course="c2"/><taking course="c10"/></student>
  <student id="s455"><Name>Student 455</Name><taking course="c3"/><taking course="c4"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s456"><Name>Student 456</Name></student>
  <student id="s457"><Name>Student 457</Name></student>
  <student id="s458"><Name>Student 458</Name><taking course="c0"/><taking course="c2"/><taking course="c5"/></student>
  <student id="s459"><Name>Student 459</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s460"><Name>Student 460</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s461"><Name>Student 461</Name><taking course="c1"/><taking course="c6"/><taking course="c7"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s462"><Name>Student 462</Name><taking course="c3"/></student>
  <student id="s463"><Name>Student 463</Name></student>
  <student id="s464"><Name>Student 464</Name><taking course="c3"/><taking course="c10"/></student>
  <student id="s465"><Name>Student 465</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s466"><Name>Student 466</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/></student>
  <student id="s467"><Name>Student 467</Name><taking course="c0"/><taking course="c3"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s468"><Name>Student 468</Name><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s469"><Name>Student 469</Name><taking course="c3"/><taking course="c7"/></student>
  <student id="s470"><Name>Student 470</Name><taking course="c2"/><taking course="c8"/></student>
  <student id="s471"><Name>Student 471</Name><taking course="c5"/></student>
  <student id="s472"><Name>Student 472</Name><taking course="c6"/><taking course="c10"/></student>
  <student id="s473"><Name>Student 473</Name></student>
  <student id="s474"><Name>Student 474</Name><taking course="c1"/></student>
  <student id="s475"><Name>Student 475</Name><taking course="c9"/><taking course="c11"/></student>
  <student id="s476"><Name>Student 476</Name><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s477"><Name>Student 477</Name><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s478"><Name>Student 478</Name><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s479"><Name>Student 479</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s480"><Name>Student 480</Name><taking course="c8"/><taking course="c11"/></student>
  <student id="s481"><Name>Student 481</Name><taking course="c6"/><taking course="c9"/></student>
  <student id="s482"><Name>Student 482</Name></student>
  <student id="s483"><Name>Student 483</Name></student>
  <student id="s484"><Name>Student 484</Name></student>
  <student id="s485"><Name>Student 485</Name></student>
  <student id="s486"><Name>Student 486</Name><taking course="c2"/></student>
  <student id="s487"><Name>Student 487</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s488"><Name>Student 488</Name><taking course="c2"/><taking course="c4"/><taking course="c6"/></student>
  <student id="s489"><Name>Student 489</Name><taking course="c9"/></student>
  <student id="s490"><Name>Student 490</Name><taking course="c9"/></student>
  <student id="s491"><Name>Student 491</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s492"><Name>Student 492</Name><taking course="c0"/><taking course="c1"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s493"><Name>Student 493</Name><taking course="c3"/><taking course="c4"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s494"><Name>Student 494</Name></student>
  <student id="s495"><Name>Student 495</Name></student>
  <student id="s496"><Name>Student 496</Name><taking course="c11"/></student>
  <student id="s497"><Name>Student 497</Name><taking course="c5"/></student>
  <student id="s498"><Name>Student 498</Name><taking course="c3"/></student>
  <student id="s499"><Name>Student 499</Name><taking course="c0"/><taking course="c2"/><taking course="c8"/></student>
  <student id="s500"><Name>Student 500</Name><taking course="c0"/><taking course="c1"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s501"><Name>Student 501</Name><taking course="c0"/><taking course="c1"/><taking course="c5"/><taking course="c8"/></student>
  <student id="s502"><Name>Student 502</Name><taking course="c1"/><taking course="c3"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s503"><Name>Student 503</Name><taking course="c1"/><taking course="c2"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s504"><Name>Student 504</Name><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s505"><Name>Student 505</Name><taking course="c0"/><taking course="c5"/></student>
  <student id="s506"><Name>Student 506</Name></student>
  <student id="s507"><Name>Student 507</Name><taking course="c1"/><taking course="c6"/></student>
  <student id="s508"><Name>Student 508</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c11"/></student>
  <student id="s509"><Name>Student 509</Name><taking course="c8"/></student>
  <student id="s510"><Name>Student 510</Name><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s511"><Name>Student 511</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s512"><Name>Student 512</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s513"><Name>Student 513</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s514"><Name>Student 514</Name><taking course="c3"/></student>
  <student id="s515"><Name>Student 515</Name></student>
  <student id="s516"><Name>Student 516</Name><taking course="c0"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s517"><Name>Student 517</Name><taking course="c0"/><taking course="c4"/><taking course="c5"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s518"><Name>Student 518</Name><taking course="c4"/></student>
  <student id="s519"><Name>Student 519</Name><taking course="c0"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s520"><Name>Student 520</Name></student>
  <student id="s521"><Name>Student 521</Name></student>
  <student id="s522"><Name>Student 522</Name><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s523"><Name>Student 523</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s524"><Name>Student 524</Name><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s525"><Name>Student 525</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/></student>
  <student id="s526"><Name>Student 526</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s527"><Name>Student 527</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s528"><Name>Student 528</Name><taking course="c3"/><taking course="c8"/></student>
  <student id="s529"><Name>Student 529</Name><taking course="c10"/></student>
  <student id="s530"><Name>Student 530</Name><taking course="c0"/><taking course="c6"/></student>
  <student id="s531"><Name>Student 531</Name><taking course="c0"/></student>
  <student id="s532"><Name>Student 532</Name><taking course="c10"/></student>
  <student id="s533"><Name>Student 533</Name><taking course="c5"/><taking course="c6"/></student>
  <student id="s534"><Name>Student 534</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s535"><Name>Student 535</Name></student>
  <student id="s536"><Name>Student 536</Name><taking course="c5"/><taking course="c6"/></student>
  <student id="s537"><Name>Student 537</Name><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s538"><Name>Student 538</Name><taking course="c2"/><taking course="c7"/></student>
  <student id="s539"><Name>Student 539</Name></student>
  <student id="s540"><Name>Student 540</Name><taking course="c0"/><taking course="c2"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s541"><Name>Student 541</Name><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s542"><Name>Student 542</Name></student>
  <student id="s543"><Name>Student 543</Name><taking course="c8"/></student>
  <student id="s544"><Name>Student 544</Name><taking course="c7"/></student>
  <student id="s545"><Name>Student 545</Name><taking course="c6"/></student>
  <student id="s546"><Name>Student 546</Name></student>
  <student id="s547"><Name>Student 547</Name><taking course="c3"/><taking course="c8"/></student>
  <student id="s548"><Name>Student 548</Name><taking course="c0"/><taking course="c5"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s549"><Name>Student 549</Name><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s550"><Name>Student 550</Name><taking course="c0"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s551"><Name>Student 551</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s552"><Name>Student 552</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s553"><Name>Student 553</Name><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s554"><Name>Student 554</Name><taking course="c0"/><taking course="c1"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s555"><Name>Student 555</Name><taking course="c4"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s556"><Name>Student 556</Name><taking course="c1"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s557"><Name>Student 557</Name><taking course="c3"/><taking course="c7"/></student>
  <student id="s558"><Name>Student 558</Name></student>
  <student id="s559"><Name>Student 559</Name><taking course="c0"/><taking course="c1"/></student>
  <student id="s560"><Name>Student 560</Name><taking course="c1"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s561"><Name>Student 561</Name><taking course="c6"/></student>
  <student id="s562"><Name>Student 562</Name><taking course="c4"/><taking course="c6"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s563"><Name>Student 563</Name><taking course="c2"/><taking course="c8"/></student>
  <student id="s564"><Name>Student 564</Name></student>
  <student id="s565"><Name>Student 565</Name><taking course="c3"/><taking course="c10"/></student>
  <student id="s566"><Name>Student 566</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s567"><Name>Student 567</Name><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s568"><Name>Student 568</Name></student>
  <student id="s569"><Name>Student 569</Name><taking course="c0"/></student>
  <student id="s570"><Name>Student 570</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/></student>
  <student id="s571"><Name>Student 571</Name><taking course="c0"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s572"><Name>Student 572</Name><taking course="c0"/><taking course="c2"/><taking course="c5"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s573"><Name>Student 573</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s574"><Name>Student 574</Name><taking course="c4"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s575"><Name>Student 575</Name><taking course="c4"/><taking course="c5"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s576"><Name>Student 576</Name><taking course="c2"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s577"><Name>Student 577</Name><taking course="c11"/></student>
  <student id="s578"><Name>Student 578</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s579"><Name>Student 579</Name><taking course="c2"/><taking course="c3"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s580"><Name>Student 580</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s581"><Name>Student 581</Name></student>
  <student id="s582"><Name>Student 582</Name></student>
  <student id="s583"><Name>Student 583</Name><taking course="c6"/><taking course="c9"/></student>
  <student id="s584"><Name>Student 584</Name><taking course="c9"/><taking course="c11"/></student>
  <student id="s585"><Name>Student 585</Name></student>
  <student id="s586"><Name>Student 586</Name><taking course="c0"/><taking course="c8"/></student>
  <student id="s587"><Name>Student 587</Name><taking course="c2"/></student>
  <student id="s588"><Name>Student 588</Name><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s589"><Name>Student 589</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s590"><Name>Student 590</Name><taking course="c5"/><taking course="c9"/></student>
  <student id="s591"><Name>Student 591</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s592"><Name>Student 592</Name></student>
  <student id="s593"><Name>Student 593</Name></student>
  <student id="s594"><Name>Student 594</Name><taking course="c1"/><taking course="c10"/></student>
  <student id="s595"><Name>Student 595</Name><taking course="c0"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s596"><Name>Student 596</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s597"><Name>Student 597</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c8"/></student>
  <student id="s598"><Name>Student 598</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s599"><Name>Student 599</Name><taking course="c3"/><taking course="c7"/><taking course="c10"/></student>
</school>
