<library>
  <book id="b0" authors="p24 p29"><title>Book 0</title><year>1950</year></book>
  <book id="b1" authors="p11 p13"><title>Book 1</title><year>1950</year><cite book="b0"/></book>
  <book id="b2" authors="p8"><title>Book 2</title><year>1951</year><cite book="b0"/></book>
  <book id="b3" authors="p0 p12 p13"><title>Book 3</title><year>1951</year><cite book="b2"/></book>
  <book id="b4" authors="p0 p3"><title>Book 4</title><year>1952</year><cite book="b0"/><cite book="b3"/></book>
  <book id="b5" authors="p4"><title>Book 5</title><year>1953</year></book>
  <book id="b6" authors="p4 p8 p26"><title>Book 6</title><year>1953</year><cite book="b1"/><cite book="b3"/><cite book="b5"/></book>
  <book id="b7" authors="p2"><title>Book 7</title><year>1954</year><cite book="b1"/><cite book="b3"/></book>
  <book id="b8" authors="p3 p15 p23"><title>Book 8</title><year>1955</year><cite book="b0"/><cite book="b1"/></book>
  <book id="b9" authors="p15"><title>Book 9</title><year>1955</year></book>
  <book id="b10" authors="p21"><title>Book 10</title><year>1956</year><cite book="b1"/><cite book="b4"/><cite book="b7"/></book>
  <book id="b11" authors="p16"><title>Book 11</title><year>1956</year><cite book="b2"/><cite book="b7"/><cite book="b10"/></book>
  <book id="b12" authors="p1"><title>Book 12</title><year>1957</year><cite book="b1"/><cite book="b4"/><cite book="b11"/></book>
  <book id="b13" authors="p2 p18 p22"><title>Book 13</title><year>1958</year><cite book="b2"/></book>
  <book id="b14" authors="p10 p12 p21"><title>Book 14</title><year>1958</year></book>
  <book id="b15" authors="p25"><title>Book 15</title><year>1959</year><cite book="b1"/><cite book="b4"/></book>
  <book id="b16" authors="p9 p20"><title>Book 16</title><year>1960</year><cite book="b3"/><cite book="b9"/></book>
  <book id="b17" authors="p12"><title>Book 17</title><year>1960</year><cite book="b0"/><cite book="b7"/><cite book="b15"/></book>
  <book id="b18" authors="p3 p16 p23"><title>Book 18</title><year>1961</year></book>
  <book id="b19" authors="p10"><title>Book 19</title><year>1961</year><cite book="b7"/><cite book="b8"/></book>
  <book id="b20" authors="p5 p25"><title>Book 20</title><year>1962</year><cite book="b10"/><cite book="b12"/><cite book="b19"/></book>
  <book id="b21" authors="p0 p8"><title>Book 21</title><year>1963</year></book>
  <book id="b22" authors="p17 p29"><title>Book 22</title><year>1963</year><cite book="b17"/></book>
  <book id="b23" authors="p14 p22"><title>Book 23</title><year>1964</year><cite book="b8"/></book>
  <book id="b24" authors="p9 p18 p28"><title>Book 24</title><year>1965</year><cite book="b3"/><cite book="b12"/></book>
  <book id="b25" authors="p9"><title>Book 25</title><year>1965</year><cite book="b2"/><cite book="b10"/><cite book="b22"/></book>
  <book id="b26" authors="p29"><title>Book 26</title><year>1966</year></book>
  <book id="b27" authors="p6 p15 p25"><title>Book 27</title><year>1966</year><cite book="b24"/></book>
  <book id="b28" authors="p22"><title>Book 28</title><year>1967</year></book>
  <book id="b29" authors="p6 p13"><title>Book 29</title><year>1968</year><cite book="b11"/><cite book="b26"/></book>
  <book id="b30" authors="p4 p21 p29"><title>Book 30</title><year>1968</year><cite book="b16"/><cite book="b20"/></book>
  <book id="b31" authors="p16"><title>Book 31</title><year>1969</year><cite book="b10"/></book>
  <book id="b32" authors="p18 p27 p28"><title>Book 32</title><year>1970</year><cite book="b1"/><cite book="b2"/><cite book="b12"/></book>
  <book id="b33" authors="p9 p24 p28"><title>Book 33</title><year>1970</year><cite book="b13"/><cite book="b18"/></book>
  <book id="b34" authors="p0 p8 p20"><title>Book 34</title><year>1971</year><cite book="b6"/><cite book="b30"/><cite book="b31"/></book>
  <book id="b35" authors="p29"><title>Book 35</title><year>1971</year><cite book="b1"/></book>
  <book id="b36" authors="p14 p18"><title>Book 36</title><year>1972</year><cite book="b1"/><cite book="b33"/></book>
  <book id="b37" authors="p6 p27"><title>Book 37</title><year>1973</year><cite book="b11"/></book>
  <book id="b38" authors="p2 p11 p15"><title>Book 38</title><year>1973</year></book>
  <book id="b39" authors="p1 p18 p21"><title>Book 39</title><year>1974</year><cite book="b3"/></book>
  <book id="b40" authors="p21"><title>Book 40</title><year>1975</year><cite book="b20"/><cite book="b29"/></book>
  <book id="b41" authors="p11 p20 p27"><title>Book 41</title><year>1975</year></book>
  <book id="b42" authors="p3 p16"><title>Book 42</title><year>1976</year><cite book="b23"/><cite book="b28"/><cite book="b37"/></book>
  <book id="b43" authors="p17"><title>Book 43</title><year>1976</year></book>
  <book id="b44" authors="p8"><title>Book 44</title><year>1977</year><cite book="b8"/></book>
  <book id="b45" authors="p11 p13 p29"><title>Book 45</title><year>1978</year><cite book="b14"/><cite book="b16"/><cite book="b39"/></book>
  <book id="b46" authors="p16 p18 p26"><title>Book 46</title><year>1978</year><cite book="b33"/></book>
  <book id="b47" authors="p24 p28"><title>Book 47</title><year>1979</year><cite book="b3"/><cite book="b44"/></book>
  <book id="b48" authors="p7 p21"><title>Book 48</title><year>1980</year><cite book="b45"/></book>
  <book id="b49" authors="p22 p28"><title>Book 49</title><year>1980</year><cite book="b8"/><cite book="b26"/><cite book="b29"/></book>
  <book id="b50" authors="p5 p8 p19"><title>Book 50</title><year>1981</year></book>
  <book id="b51" authors="p4 p10 p25"><title>Book 51</title><year>1981</year><cite book="b6"/><cite book="b7"/><cite book="b22"/></book>
  <book id="b52" authors="p0 p29"><title>Book 52</title><year>1982</year><cite book="b20"/></book>
  <book id="b53" authors="p13"><title>Book 53</title><year>1983</year></book>
  <book id="b54" authors="p12"><title>Book 54</title><year>1983</year></book>
  <book id="b55" authors="p2 p7 p21"><title>Book 55</title><year>1984</year><cite book="b6"/><cite book="b25"/></book>
  <book id="b56" authors="p6 p10 p13"><title>Book 56</title><year>1985</year><cite book="b13"/><cite book="b19"/><cite book="b55"/></book>
  <book id="b57" authors="p5 p10"><title>Book 57</title><year>1985</year><cite book="b1"/><cite book="b38"/></book>
  <book id="b58" authors="p3 p12 p19"><title>Book 58</title><year>1986</year><cite book="b3"/><cite book="b4"/><cite book="b20"/></book>
  <book id="b59" authors="p17 p19"><title>Book 59</title><year>1986</year><cite book="b2"/><cite book="b7"/><cite book="b23"/></book>
  <book id="b60" authors="p28"><title>Book 60</title><year>1987</year><cite book="b36"/><cite book="b58"/></book>
  <book id="b61" authors="p3"><title>Book 61</title><year>1988</year></book>
  <book id="b62" authors="p14"><title>Book 62</title><year>1988</year></book>
  <book id="b63" authors="p7"><title>Book 63</title><year>1989</year><cite book="b19"/><cite book="b29"/><cite book="b59"/></book>
  <book id="b64" authors="p2 p5 p16"><title>Book 64</title><year>1990</year><cite book="b6"/></book>
  <book id="b65" authors="p16"><title>Book 65</title><year>1990</year></book>
  <book id="b66" authors="p20 p24"><title>Book 66</title><year>1991</year></book>
  <book id="b67" authors="p10 p20 p24"><title>Book 67</title><year>1991</year><cite book="b17"/><cite book="b54"/><cite book="b55"/></book>
  <book id="b68" authors="p1 p16"><title>Book 68</title><year>1992</year><cite book="b3"/><cite book="b20"/><cite book="b54"/></book>
  <book id="b69" authors="p15 p23 p24"><title>Book 69</title><year>1993</year><cite book="b7"/><cite book="b8"/></book>
  <book id="b70" authors="p6 p22"><title>Book 70</title><year>1993</year><cite book="b16"/><cite book="b43"/></book>
  <book id="b71" authors="p26"><title>Book 71</title><year>1994</year><cite book="b22"/><cite book="b34"/></book>
  <book id="b72" authors="p19 p21 p26"><title>Book 72</title><year>1995</year><cite book="b5"/><cite book="b50"/></book>
  <book id="b73" authors="p19"><title>Book 73</title><year>1995</year></book>
  <book id="b74" authors="p18"><title>Book 74</title><year>1996</year><cite book="b14"/><cite book="b30"/><cite book="b68"/></book>
  <book id="b75" authors="p2 p21"><title>Book 75</title><year>1996</year></book>
  <book id="b76" authors="p3 p19 p21"><title>Book 76</title><year>1997</year><cite book="b20"/><cite book="b34"/><cite book="b47"/></book>
  <book id="b77" authors="p0 p11 p23"><title>Book 77</title><year>1998</year><cite book="b47"/></book>
  <book id="b78" authors="p6"><title>Book 78</title><year>1998</year><cite book="b31"/></book>
  <book id="b79" authors="p13 p17 p21"><title>Book 79</title><year>1999</year><cite book="b43"/></book>
  <book id="b80" authors="p2 p10"><title>Book 80</title><year>2000</year><cite book="b14"/><cite book="b36"/></book>
  <book id="b81" authors="p26 p28"><title>Book 81</title><year>2000</year><cite book="b28"/><cite book="b69"/></book>
  <book id="b82" authors="p28"><title>Book 82</title><year>2001</year><cite book="b11"/><cite book="b16"/><cite book="b39"/></book>
  <book id="b83" authors="p5"><title>Book 83</title><year>2001</year><cite book="b24"/><cite book="b70"/></book>
  <book id="b84" authors="p8"><title>Book 84</title><year>2002</year><cite book="b6"/><cite book="b12"/></book>
  <book id="b85" authors="p0"><title>Book 85</title><year>2003</year><cite book="b28"/><cite book="b40"/><cite book="b54"/></book>
  <book id="b86" authors="p15 p18"><title>Book 86</title><year>2003</year><cite book="b20"/><cite book="b85"/></book>
  <book id="b87" authors="p2 p26"><title>Book 87</title><year>2004</year><cite book="b33"/><cite book="b34"/><cite book="b49"/></book>
  <book id="b88" authors="p14"><title>Book 88</title><year>2005</year><cite book="b25"/><cite book="b28"/><cite book="b42"/></book>
  <book id="b89" authors="p5 p20 p27"><title>Book 89</title><year>2005</year><cite book="b23"/></book>
  <book id="b90" authors="p5"><title>Book 90</title><year>2006</year><cite book="b41"/><cite book="b62"/></book>
  <book id="b91" authors="p11 p18 p20"><title>Book 91</title><year>2006</year><cite book="b81"/></book>
  <book id="b92" authors="p8"><title>Book 92</title><year>2007</year></book>
  <book id="b93" authors="p1 p12 p28"><title>Book 93</title><year>2008</year><cite book="b5"/><cite book="b17"/><cite book="b22"/></book>
  <book id="b94" authors="p11"><title>Book 94</title><year>2008</year></book>
  <book id="b95" authors="p25"><title>Book 95</title><year>2009</year><cite book="b86"/><cite book="b88"/></book>
  <book id="b96" authors="p19"><title>Book 96</title><year>2010</year><cite book="b42"/><cite book="b58"/></book>
  <book id="b97" authors="p13 p16 p29"><title>Book 97</title><year>2010</year></book>
  <book id="b98" authors="p9"><title>Book 98</title><year>2011</year><cite book="b7"/></book>
  <book id="b99" authors="p11 p28"><title>Book 99</title><year>2011</year><cite book="b31"/><cite book="b34"/></book>
  <book id="b100" authors="p3 p5 p16"><title>Book 100</title><year>2012</year><cite book="b31"/><cite book="b47"/><cite book="b48"/></book>
  <book id="b101" authors="p5 p10 p17"><title>Book 101</title><year>2013</year><cite book="b47"/><cite book="b79"/></book>
  <book id="b102" authors="p2 p4 p26"><title>Book 102</title><year>2013</year><cite book="b66"/><cite book="b77"/><cite book="b86"/></book>
  <book id="b103" authors="p2"><title>Book 103</title><year>2014</year><cite book="b16"/><cite book="b54"/></book>
  <book id="b104" authors="p3 p16 p23"><title>Book 104</title><year>2015</year><cite book="b3"/><cite book="b53"/><cite book="b91"/></book>
  <book id="b105" authors="p4"><title>Book 105</title><year>2015</year></book>
  <book id="b106" authors="p12 p16 p26"><title>Book 106</title><year>2016</year><cite book="b8"/><cite book="b25"/></book>
  <book id="b107" authors="p11 p12 p22"><title>Book 107</title><year>2016</year><cite book="b70"/></book>
  <book id="b108" authors="p16 p18 p21"><title>Book 108</title><year>2017</year><cite book="b29"/><cite book="b49"/><cite book="b65"/></book>
  <book id="b109" authors="p2 p16 p18"><title>Book 109</title><year>2018</year><cite book="b37"/></book>
  <book id="b110" authors="p9 p26"><title>Book 110</title><year>2018</year><cite book="b19"/></book>
  <book id="b111" authors="p22"><title>Book 111</title><year>2019</year></book>
  <book id="b112" authors="p2 p15 p27"><title>Book 112</title><year>2020</year><cite book="b0"/></book>
  <book id="b113" authors="p4 p10"><title>Book 113</title><year>2020</year><cite book="b51"/><cite book="b79"/><cite book="b84"/></book>
  <book id="b114" authors="p20"><title>Book 114</title><year>2021</year><cite book="b2"/><cite book="b40"/></book>
  <book id="b115" authors="p2 p7 p21"><title>Book 115</title><year>2021</year><cite book="b74"/><cite book="b78"/></book>
  <book id="b116" authors="p7 p13 p24"><title>Book 116</title><year>2022</year></book>
  <book id="b117" authors="p2 p23"><title>Book 117</title><year>2023</year></book>
  <book id="b118" authors="p3"><title>Book 118</title><year>2023</year><cite book="b38"/><cite book="b98"/><cite book="b114"/></book>
  <book id="b119" authors="p7"><title>Book 119</title><year>2024</year><cite book="b22"/><cite book="b55"/><cite book="b56"/></book>
  <person id="p0" wrote="b3 b4 b21 b34 b52 b77 b85"><name>Author 0</name></person>
  <person id="p1" wrote="b12 b39 b68 b93"><name>Author 1</name></person>
  <person id="p2" wrote="b7 b13 b38 b55 b64 b75 b80 b87 b102 b103 b109 b112 b115 b117"><name>Author 2</name></person>
  <person id="p3" wrote="b4 b8 b18 b42 b58 b61 b76 b100 b104 b118"><name>Author 3</name></person>
  <person id="p4" wrote="b5 b6 b30 b51 b102 b105 b113"><name>Author 4</name></person>
  <person id="p5" wrote="b20 b50 b57 b64 b83 b89 b90 b100 b101"><name>Author 5</name></person>
  <person id="p6" wrote="b27 b29 b37 b56 b70 b78"><name>Author 6</name></person>
  <person id="p7" wrote="b48 b55 b63 b115 b116 b119"><name>Author 7</name></person>
  <person id="p8" wrote="b2 b6 b21 b34 b44 b50 b84 b92"><name>Author 8</name></person>
  <person id="p9" wrote="b16 b24 b25 b33 b98 b110"><name>Author 9</name></person>
  <person id="p10" wrote="b14 b19 b51 b56 b57 b67 b80 b101 b113"><name>Author 10</name></person>
  <person id="p11" wrote="b1 b38 b41 b45 b77 b91 b94 b99 b107"><name>Author 11</name></person>
  <person id="p12" wrote="b3 b14 b17 b54 b58 b93 b106 b107"><name>Author 12</name></person>
  <person id="p13" wrote="b1 b3 b29 b45 b53 b56 b79 b97 b116"><name>Author 13</name></person>
  <person id="p14" wrote="b23 b36 b62 b88"><name>Author 14</name></person>
  <person id="p15" wrote="b8 b9 b27 b38 b69 b86 b112"><name>Author 15</name></person>
  <person id="p16" wrote="b11 b18 b31 b42 b46 b64 b65 b68 b97 b100 b104 b106 b108 b109"><name>Author 16</name></person>
  <person id="p17" wrote="b22 b43 b59 b79 b101"><name>Author 17</name></person>
  <person id="p18" wrote="b13 b24 b32 b36 b39 b46 b74 b86 b91 b108 b109"><name>Author 18</name></person>
  <person id="p19" wrote="b50 b58 b59 b72 b73 b76 b96"><name>Author 19</name></person>
  <person id="p20" wrote="b16 b34 b41 b66 b67 b89 b91 b114"><name>Author 20</name></person>
  <person id="p21" wrote="b10 b14 b30 b39 b40 b48 b55 b72 b75 b76 b79 b108 b115"><name>Author 21</name></person>
  <person id="p22" wrote="b13 b23 b28 b49 b70 b107 b111"><name>Author 22</name></person>
  <person id="p23" wrote="b8 b18 b69 b77 b104 b117"><name>Author 23</name></person>
  <person id="p24" wrote="b0 b33 b47 b66 b67 b69 b116"><name>Author 24</name></person>
  <person id="p25" wrote="b15 b20 b27 b51 b95"><name>Author 25</name></person>
  <person id="p26" wrote="b6 b46 b71 b72 b81 b87 b102 b106 b110"><name>Author 26</name></person>
  <person id="p27" wrote="b32 b37 b41 b89 b112"><name>Author 27</name></person>
  <person id="p28" wrote="b24 b32 b33 b47 b49 b60 b81 b82 b93 b99"><name>Author 28</name></person>
  <person id="p29" wrote="b0 b22 b26 b30 b35 b45 b52 b97"><name>Author 29</name></person>
  <featured books="b23 b67 b84 b98"/>
  <reading_list books="b0 b1 b2 b3 b4 b5 b6 b7 b8 b10 b11 b12 b15 b17 b22 b23 b25 b54 b55 b67 b84 b98"/>
</library>
