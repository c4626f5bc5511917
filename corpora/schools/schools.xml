<district>
<school name="School 0">
  <course id="c0"><CName>Chem1</CName><enrolled student="s0"/><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s5"/><enrolled student="s11"/><enrolled student="s12"/><enrolled student="s14"/><enrolled student="s20"/><enrolled student="s21"/><enrolled student="s30"/><enrolled student="s31"/><enrolled student="s32"/><enrolled student="s33"/><enrolled student="s35"/><enrolled student="s36"/><enrolled student="s40"/><enrolled student="s43"/><enrolled student="s46"/><enrolled student="s50"/><enrolled student="s57"/><enrolled student="s62"/><enrolled student="s64"/><enrolled student="s68"/><enrolled student="s70"/></course>
  <course id="c1"><CName>Math1</CName><enrolled student="s2"/><enrolled student="s8"/><enrolled student="s15"/><enrolled student="s18"/><enrolled student="s23"/><enrolled student="s32"/><enrolled student="s37"/><enrolled student="s46"/><enrolled student="s47"/><enrolled student="s54"/><enrolled student="s57"/><enrolled student="s59"/><enrolled student="s62"/><enrolled student="s63"/><enrolled student="s68"/></course>
  <course id="c2"><CName>Phil1</CName><enrolled student="s2"/><enrolled student="s4"/><enrolled student="s9"/><enrolled student="s14"/><enrolled student="s15"/><enrolled student="s20"/><enrolled student="s26"/><enrolled student="s28"/><enrolled student="s30"/><enrolled student="s31"/><enrolled student="s33"/><enrolled student="s44"/><enrolled student="s45"/><enrolled student="s46"/><enrolled student="s53"/><enrolled student="s59"/><enrolled student="s62"/><enrolled student="s66"/><enrolled student="s67"/></course>
  <course id="c3"><CName>Hist1</CName><enrolled student="s8"/><enrolled student="s15"/><enrolled student="s20"/><enrolled student="s21"/><enrolled student="s23"/><enrolled student="s24"/><enrolled student="s26"/><enrolled student="s32"/><enrolled student="s38"/><enrolled student="s42"/><enrolled student="s43"/><enrolled student="s45"/><enrolled student="s50"/><enrolled student="s53"/><enrolled student="s62"/></course>
  <course id="c4"><CName>Chem2</CName><enrolled student="s1"/><enrolled student="s4"/><enrolled student="s20"/><enrolled student="s25"/><enrolled student="s29"/><enrolled student="s38"/><enrolled student="s40"/><enrolled student="s42"/><enrolled student="s43"/><enrolled student="s46"/><enrolled student="s47"/><enrolled student="s53"/><enrolled student="s54"/><enrolled student="s59"/><enrolled student="s60"/><enrolled student="s61"/><enrolled student="s64"/><enrolled student="s67"/><enrolled student="s68"/><enrolled student="s70"/></course>
  <course id="c5"><CName>Math2</CName><enrolled student="s1"/><enrolled student="s6"/><enrolled student="s9"/><enrolled student="s10"/><enrolled student="s20"/><enrolled student="s23"/><enrolled student="s24"/><enrolled student="s27"/><enrolled student="s29"/><enrolled student="s35"/><enrolled student="s38"/><enrolled student="s40"/><enrolled student="s42"/><enrolled student="s45"/><enrolled student="s47"/><enrolled student="s50"/><enrolled student="s53"/><enrolled student="s56"/><enrolled student="s57"/><enrolled student="s58"/><enrolled student="s60"/></course>
  <course id="c6"><CName>Phil2</CName><enrolled student="s2"/><enrolled student="s3"/><enrolled student="s8"/><enrolled student="s10"/><enrolled student="s22"/><enrolled student="s23"/><enrolled student="s28"/><enrolled student="s42"/><enrolled student="s43"/><enrolled student="s44"/><enrolled student="s45"/><enrolled student="s46"/><enrolled student="s47"/><enrolled student="s50"/><enrolled student="s60"/><enrolled student="s62"/><enrolled student="s68"/></course>
  <course id="c7"><CName>Hist2</CName><enrolled student="s0"/><enrolled student="s22"/><enrolled student="s27"/><enrolled student="s28"/><enrolled student="s29"/><enrolled student="s34"/><enrolled student="s37"/><enrolled student="s50"/><enrolled student="s53"/><enrolled student="s57"/><enrolled student="s62"/><enrolled student="s64"/><enrolled student="s66"/><enrolled student="s68"/><enrolled student="s70"/></course>
  <course id="c8"><CName>Chem3</CName><enrolled student="s0"/><enrolled student="s1"/><enrolled student="s21"/><enrolled student="s22"/><enrolled student="s23"/><enrolled student="s28"/><enrolled student="s29"/><enrolled student="s32"/><enrolled student="s41"/><enrolled student="s43"/><enrolled student="s45"/><enrolled student="s49"/><enrolled student="s57"/><enrolled student="s60"/><enrolled student="s64"/></course>
  <course id="c9"><CName>Math3</CName><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s8"/><enrolled student="s9"/><enrolled student="s10"/><enrolled student="s11"/><enrolled student="s12"/><enrolled student="s14"/><enrolled student="s15"/><enrolled student="s21"/><enrolled student="s22"/><enrolled student="s29"/><enrolled student="s32"/><enrolled student="s35"/><enrolled student="s47"/><enrolled student="s49"/><enrolled student="s50"/><enrolled student="s56"/><enrolled student="s57"/><enrolled student="s59"/><enrolled student="s63"/><enrolled student="s70"/></course>
  <course id="c10"><CName>Phil3</CName><enrolled student="s5"/><enrolled student="s6"/><enrolled student="s14"/><enrolled student="s21"/><enrolled student="s22"/><enrolled student="s26"/><enrolled student="s28"/><enrolled student="s31"/><enrolled student="s36"/><enrolled student="s37"/><enrolled student="s43"/><enrolled student="s64"/></course>
  <course id="c11"><CName>Hist3</CName><enrolled student="s1"/><enrolled student="s8"/><enrolled student="s9"/><enrolled student="s29"/><enrolled student="s32"/><enrolled student="s45"/><enrolled student="s49"/><enrolled student="s54"/></course>
  <student id="s0"><Name>Student 0</Name><taking course="c0"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s1"><Name>Student 1</Name><taking course="c0"/><taking course="c4"/><taking course="c5"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s2"><Name>Student 2</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s3"><Name>Student 3</Name><taking course="c6"/></student>
  <student id="s4"><Name>Student 4</Name><taking course="c2"/><taking course="c4"/></student>
  <student id="s5"><Name>Student 5</Name><taking course="c0"/><taking course="c10"/></student>
  <student id="s6"><Name>Student 6</Name><taking course="c5"/><taking course="c10"/></student>
  <student id="s7"><Name>Student 7</Name></student>
  <student id="s8"><Name>Student 8</Name><taking course="c1"/><taking course="c3"/><taking course="c6"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s9"><Name>Student 9</Name><taking course="c2"/><taking course="c5"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s10"><Name>Student 10</Name><taking course="c5"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s11"><Name>Student 11</Name><taking course="c0"/><taking course="c9"/></student>
  <student id="s12"><Name>Student 12</Name><taking course="c0"/><taking course="c9"/></student>
  <student id="s13"><Name>Student 13</Name></student>
  <student id="s14"><Name>Student 14</Name><taking course="c0"/><taking course="c2"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s15"><Name>Student 15</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c9"/></student>
  <student id="s16"><Name>Student 16</Name></student>
  <student id="s17"><Name>Student 17</Name></student>
  <student id="s18"><Name>Student 18</Name><taking course="c1"/></student>
  <student id="s19"><Name>Student 19</Name></student>
  <student id="s20"><Name>Student 20</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c5"/></student>
  <student id="s21"><Name>Student 21</Name><taking course="c0"/><taking course="c3"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s22"><Name>Student 22</Name><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s23"><Name>Student 23</Name><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s24"><Name>Student 24</Name><taking course="c3"/><taking course="c5"/></student>
  <student id="s25"><Name>Student 25</Name><taking course="c4"/></student>
  <student id="s26"><Name>Student 26</Name><taking course="c2"/><taking course="c3"/><taking course="c10"/></student>
  <student id="s27"><Name>Student 27</Name><taking course="c5"/><taking course="c7"/></student>
  <student id="s28"><Name>Student 28</Name><taking course="c2"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s29"><Name>Student 29</Name><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s30"><Name>Student 30</Name><taking course="c0"/><taking course="c2"/></student>
  <student id="s31"><Name>Student 31</Name><taking course="c0"/><taking course="c2"/><taking course="c10"/></student>
  <student id="s32"><Name>Student 32</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s33"><Name>Student 33</Name><taking course="c0"/><taking course="c2"/></student>
  <student id="s34"><Name>Student 34</Name><taking course="c7"/></student>
  <student id="s35"><Name>Student 35</Name><taking course="c0"/><taking course="c5"/><taking course="c9"/></student>
  <student id="s36"><Name>Student 36</Name><taking course="c0"/><taking course="c10"/></student>
  <student id="s37"><Name>Student 37</Name><taking course="c1"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s38"><Name>Student 38</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/></student>
  <student id="s39"><Name>Student 39</Name></student>
  <student id="s40"><Name>Student 40</Name><taking course="c0"/><taking course="c4"/><taking course="c5"/></student>
  <student id="s41"><Name>Student 41</Name><taking course="c8"/></student>
  <student id="s42"><Name>Student 42</Name><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c6"/></student>
  <student id="s43"><Name>Student 43</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s44"><Name>Student 44</Name><taking course="c2"/><taking course="c6"/></student>
  <student id="s45"><Name>Student 45</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s46"><Name>Student 46</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c6"/></student>
  <student id="s47"><Name>Student 47</Name><taking course="c1"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s48"><Name>Student 48</Name></student>
  <student id="s49"><Name>Student 49</Name><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s50"><Name>Student 50</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s51"><Name>Student 51</Name></student>
  <student id="s52"><Name>Student 52</Name></student>
  <student id="s53"><Name>Student 53</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c7"/></student>
  <student id="s54"><Name>Student 54</Name><taking course="c1"/><taking course="c4"/><taking course="c11"/></student>
  <student id="s55"><Name>Student 55</Name></student>
  <student id="s56"><Name>Student 56</Name><taking course="c5"/><taking course="c9"/></student>
  <student id="s57"><Name>Student 57</Name><taking course="c0"/><taking course="c1"/><taking course="c5"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s58"><Name>Student 58</Name><taking course="c5"/></student>
  <student id="s59"><Name>Student 59</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c9"/></student>
  <student id="s60"><Name>Student 60</Name><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s61"><Name>Student 61</Name><taking course="c4"/></student>
  <student id="s62"><Name>Student 62</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s63"><Name>Student 63</Name><taking course="c1"/><taking course="c9"/></student>
  <student id="s64"><Name>Student 64</Name><taking course="c0"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s65"><Name>Student 65</Name></student>
  <student id="s66"><Name>Student 66</Name><taking course="c2"/><taking course="c7"/></student>
  <student id="s67"><Name>Student 67</Name><taking course="c2"/><taking course="c4"/></student>
  <student id="s68"><Name>Student 68</Name><taking course="c0"/><taking course="c1"/><taking course="c4"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s69"><Name>Student 69</Name></student>
  <student id="s70"><Name>Student 70</Name><taking course="c0"/><taking course="c4"/><taking course="c7"/><taking course="c9"/></student>
</school>
<school name="School 1">
  <course id="c0"><CName>Chem1</CName><enrolled student="s6"/><enrolled student="s9"/><enrolled student="s19"/><enrolled student="s30"/><enrolled student="s35"/><enrolled student="s36"/><enrolled student="s38"/><enrolled student="s40"/><enrolled student="s42"/><enrolled student="s45"/><enrolled student="s46"/><enrolled student="s48"/><enrolled student="s53"/><enrolled student="s61"/></course>
  <course id="c1"><CName>Math1</CName><enrolled student="s8"/><enrolled student="s12"/><enrolled student="s14"/><enrolled student="s22"/><enrolled student="s23"/><enrolled student="s31"/><enrolled student="s39"/><enrolled student="s48"/><enrolled student="s60"/></course>
  <course id="c2"><CName>Phil1</CName><enrolled student="s0"/><enrolled student="s4"/><enrolled student="s13"/><enrolled student="s16"/><enrolled student="s20"/><enrolled student="s22"/><enrolled student="s27"/><enrolled student="s28"/><enrolled student="s33"/><enrolled student="s41"/><enrolled student="s42"/><enrolled student="s45"/><enrolled student="s46"/><enrolled student="s47"/><enrolled student="s53"/><enrolled student="s54"/><enrolled student="s57"/><enrolled student="s61"/></course>
  <course id="c3"><CName>Hist1</CName><enrolled student="s0"/><enrolled student="s2"/><enrolled student="s5"/><enrolled student="s8"/><enrolled student="s12"/><enrolled student="s17"/><enrolled student="s20"/><enrolled student="s27"/><enrolled student="s30"/><enrolled student="s36"/><enrolled student="s37"/><enrolled student="s47"/><enrolled student="s48"/><enrolled student="s53"/><enrolled student="s55"/></course>
  <course id="c4"><CName>Chem2</CName><enrolled student="s5"/><enrolled student="s8"/><enrolled student="s9"/><enrolled student="s16"/><enrolled student="s17"/><enrolled student="s26"/><enrolled student="s27"/><enrolled student="s28"/><enrolled student="s33"/><enrolled student="s36"/><enrolled student="s37"/><enrolled student="s41"/><enrolled student="s42"/><enrolled student="s52"/><enrolled student="s53"/><enrolled student="s54"/><enrolled student="s62"/><enrolled student="s63"/></course>
  <course id="c5"><CName>Math2</CName><enrolled student="s6"/><enrolled student="s12"/><enrolled student="s16"/><enrolled student="s22"/><enrolled student="s29"/><enrolled student="s30"/><enrolled student="s39"/><enrolled student="s45"/><enrolled student="s50"/><enrolled student="s52"/><enrolled student="s54"/><enrolled student="s56"/><enrolled student="s57"/></course>
  <course id="c6"><CName>Phil2</CName><enrolled student="s0"/><enrolled student="s9"/><enrolled student="s16"/><enrolled student="s17"/><enrolled student="s18"/><enrolled student="s20"/><enrolled student="s22"/><enrolled student="s25"/><enrolled student="s30"/><enrolled student="s37"/><enrolled student="s38"/><enrolled student="s42"/><enrolled student="s45"/><enrolled student="s47"/><enrolled student="s49"/><enrolled student="s50"/><enrolled student="s54"/><enrolled student="s57"/></course>
  <course id="c7"><CName>Hist2</CName><enrolled student="s0"/><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s6"/><enrolled student="s7"/><enrolled student="s8"/><enrolled student="s12"/><enrolled student="s17"/><enrolled student="s18"/><enrolled student="s27"/><enrolled student="s32"/><enrolled student="s35"/><enrolled student="s38"/><enrolled student="s47"/><enrolled student="s50"/><enrolled student="s51"/><enrolled student="s63"/></course>
  <course id="c8"><CName>Chem3</CName><enrolled student="s0"/><enrolled student="s5"/><enrolled student="s11"/><enrolled student="s12"/><enrolled student="s18"/><enrolled student="s20"/><enrolled student="s22"/><enrolled student="s26"/><enrolled student="s29"/><enrolled student="s31"/><enrolled student="s32"/><enrolled student="s34"/><enrolled student="s41"/><enrolled student="s45"/><enrolled student="s46"/><enrolled student="s47"/><enrolled student="s50"/><enrolled student="s51"/><enrolled student="s61"/><enrolled student="s63"/></course>
  <course id="c9"><CName>Math3</CName><enrolled student="s2"/><enrolled student="s9"/><enrolled student="s15"/><enrolled student="s17"/><enrolled student="s18"/><enrolled student="s22"/><enrolled student="s27"/><enrolled student="s31"/><enrolled student="s32"/><enrolled student="s37"/><enrolled student="s38"/><enrolled student="s40"/><enrolled student="s45"/><enrolled student="s46"/><enrolled student="s47"/><enrolled student="s52"/><enrolled student="s57"/><enrolled student="s59"/></course>
  <course id="c10"><CName>Phil3</CName><enrolled student="s1"/><enrolled student="s7"/><enrolled student="s9"/><enrolled student="s14"/><enrolled student="s15"/><enrolled student="s16"/><enrolled student="s18"/><enrolled student="s20"/><enrolled student="s25"/><enrolled student="s32"/><enrolled student="s35"/><enrolled student="s36"/><enrolled student="s40"/><enrolled student="s46"/><enrolled student="s50"/><enrolled student="s52"/><enrolled student="s53"/><enrolled student="s54"/><enrolled student="s55"/><enrolled student="s61"/><enrolled student="s63"/></course>
  <course id="c11"><CName>Hist3</CName><enrolled student="s0"/><enrolled student="s4"/><enrolled student="s7"/><enrolled student="s17"/><enrolled student="s18"/><enrolled student="s20"/><enrolled student="s21"/><enrolled student="s25"/><enrolled student="s27"/><enrolled student="s29"/><enrolled student="s31"/><enrolled student="s36"/><enrolled student="s41"/><enrolled student="s42"/><enrolled student="s46"/><enrolled student="s53"/><enrolled student="s54"/><enrolled student="s57"/><enrolled student="s60"/></course>
  <student id="s0"><Name>Student 0</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s1"><Name>Student 1</Name><taking course="c7"/><taking course="c10"/></student>
  <student id="s2"><Name>Student 2</Name><taking course="c3"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s3"><Name>Student 3</Name></student>
  <student id="s4"><Name>Student 4</Name><taking course="c2"/><taking course="c11"/></student>
  <student id="s5"><Name>Student 5</Name><taking course="c3"/><taking course="c4"/><taking course="c8"/></student>
  <student id="s6"><Name>Student 6</Name><taking course="c0"/><taking course="c5"/><taking course="c7"/></student>
  <student id="s7"><Name>Student 7</Name><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s8"><Name>Student 8</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c7"/></student>
  <student id="s9"><Name>Student 9</Name><taking course="c0"/><taking course="c4"/><taking course="c6"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s10"><Name>Student 10</Name></student>
  <student id="s11"><Name>Student 11</Name><taking course="c8"/></student>
  <student id="s12"><Name>Student 12</Name><taking course="c1"/><taking course="c3"/><taking course="c5"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s13"><Name>Student 13</Name><taking course="c2"/></student>
  <student id="s14"><Name>Student 14</Name><taking course="c1"/><taking course="c10"/></student>
  <student id="s15"><Name>Student 15</Name><taking course="c9"/><taking course="c10"/></student>
  <student id="s16"><Name>Student 16</Name><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s17"><Name>Student 17</Name><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s18"><Name>Student 18</Name><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s19"><Name>Student 19</Name><taking course="c0"/></student>
  <student id="s20"><Name>Student 20</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s21"><Name>Student 21</Name><taking course="c11"/></student>
  <student id="s22"><Name>Student 22</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s23"><Name>Student 23</Name><taking course="c1"/></student>
  <student id="s24"><Name>Student 24</Name></student>
  <student id="s25"><Name>Student 25</Name><taking course="c6"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s26"><Name>Student 26</Name><taking course="c4"/><taking course="c8"/></student>
  <student id="s27"><Name>Student 27</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s28"><Name>Student 28</Name><taking course="c2"/><taking course="c4"/></student>
  <student id="s29"><Name>Student 29</Name><taking course="c5"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s30"><Name>Student 30</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c6"/></student>
  <student id="s31"><Name>Student 31</Name><taking course="c1"/><taking course="c8"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s32"><Name>Student 32</Name><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s33"><Name>Student 33</Name><taking course="c2"/><taking course="c4"/></student>
  <student id="s34"><Name>Student 34</Name><taking course="c8"/></student>
  <student id="s35"><Name>Student 35</Name><taking course="c0"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s36"><Name>Student 36</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s37"><Name>Student 37</Name><taking course="c3"/><taking course="c4"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s38"><Name>Student 38</Name><taking course="c0"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s39"><Name>Student 39</Name><taking course="c1"/><taking course="c5"/></student>
  <student id="s40"><Name>Student 40</Name><taking course="c0"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s41"><Name>Student 41</Name><taking course="c2"/><taking course="c4"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s42"><Name>Student 42</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s43"><Name>Student 43</Name></student>
  <student id="s44"><Name>Student 44</Name></student>
  <student id="s45"><Name>Student 45</Name><taking course="c0"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s46"><Name>Student 46</Name><taking course="c0"/><taking course="c2"/><taking course="c8"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s47"><Name>Student 47</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s48"><Name>Student 48</Name><taking course="c0"/><taking course="c1"/><taking course="c3"/></student>
  <student id="s49"><Name>Student 49</Name><taking course="c6"/></student>
  <student id="s50"><Name>Student 50</Name><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s51"><Name>Student 51</Name><taking course="c7"/><taking course="c8"/></student>
  <student id="s52"><Name>Student 52</Name><taking course="c4"/><taking course="c5"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s53"><Name>Student 53</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s54"><Name>Student 54</Name><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s55"><Name>Student 55</Name><taking course="c3"/><taking course="c10"/></student>
  <student id="s56"><Name>Student 56</Name><taking course="c5"/></student>
  <student id="s57"><Name>Student 57</Name><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s58"><Name>Student 58</Name></student>
  <student id="s59"><Name>Student 59</Name><taking course="c9"/></student>
  <student id="s60"><Name>Student 60</Name><taking course="c1"/><taking course="c11"/></student>
  <student id="s61"><Name>Student 61</Name><taking course="c0"/><taking course="c2"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s62"><Name>Student 62</Name><taking course="c4"/></student>
  <student id="s63"><Name>Student 63</Name><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c10"/></student>
</school>
<school name="School 2">
  <course id="c0"><CName>Chem1</CName><enrolled student="s0"/><enrolled student="s14"/><enrolled student="s24"/><enrolled student="s25"/><enrolled student="s27"/><enrolled student="s30"/><enrolled student="s31"/><enrolled student="s39"/><enrolled student="s41"/><enrolled student="s45"/><enrolled student="s50"/><enrolled student="s52"/><enrolled student="s55"/><enrolled student="s61"/><enrolled student="s64"/><enrolled student="s68"/><enrolled student="s70"/><enrolled student="s72"/><enrolled student="s80"/><enrolled student="s82"/><enrolled student="s93"/></course>
  <course id="c1"><CName>Math1</CName><enrolled student="s0"/><enrolled student="s1"/><enrolled student="s9"/><enrolled student="s16"/><enrolled student="s17"/><enrolled student="s19"/><enrolled student="s21"/><enrolled student="s22"/><enrolled student="s26"/><enrolled student="s34"/><enrolled student="s42"/><enrolled student="s52"/><enrolled student="s53"/><enrolled student="s54"/><enrolled student="s55"/><enrolled student="s57"/><enrolled student="s59"/><enrolled student="s64"/><enrolled student="s65"/><enrolled student="s69"/><enrolled student="s70"/><enrolled student="s71"/><enrolled student="s81"/><enrolled student="s82"/><enrolled student="s83"/><enrolled student="s86"/><enrolled student="s95"/></course>
  <course id="c2"><CName>Phil1</CName><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s9"/><enrolled student="s14"/><enrolled student="s16"/><enrolled student="s17"/><enrolled student="s19"/><enrolled student="s23"/><enrolled student="s27"/><enrolled student="s30"/><enrolled student="s34"/><enrolled student="s35"/><enrolled student="s41"/><enrolled student="s43"/><enrolled student="s48"/><enrolled student="s57"/><enrolled student="s61"/><enrolled student="s67"/><enrolled student="s74"/><enrolled student="s82"/><enrolled student="s84"/><enrolled student="s86"/><enrolled student="s90"/><enrolled student="s93"/><enrolled student="s94"/></course>
  <course id="c3"><CName>Hist1</CName><enrolled student="s2"/><enrolled student="s10"/><enrolled student="s16"/><enrolled student="s17"/><enrolled student="s19"/><enrolled student="s20"/><enrolled student="s21"/><enrolled student="s28"/><enrolled student="s31"/><enrolled student="s41"/><enrolled student="s44"/><enrolled student="s50"/><enrolled student="s57"/><enrolled student="s67"/><enrolled student="s71"/><enrolled student="s80"/><enrolled student="s83"/><enrolled student="s86"/><enrolled student="s90"/></course>
  <course id="c4"><CName>Chem2</CName><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s3"/><enrolled student="s4"/><enrolled student="s8"/><enrolled student="s9"/><enrolled student="s10"/><enrolled student="s15"/><enrolled student="s16"/><enrolled student="s22"/><enrolled student="s23"/><enrolled student="s46"/><enrolled student="s50"/><enrolled student="s53"/><enrolled student="s57"/><enrolled student="s58"/><enrolled student="s60"/><enrolled student="s61"/><enrolled student="s70"/><enrolled student="s81"/><enrolled student="s83"/><enrolled student="s84"/><enrolled student="s85"/><enrolled student="s93"/><enrolled student="s94"/></course>
  <course id="c5"><CName>Math2</CName><enrolled student="s0"/><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s3"/><enrolled student="s13"/><enrolled student="s24"/><enrolled student="s28"/><enrolled student="s34"/><enrolled student="s37"/><enrolled student="s43"/><enrolled student="s49"/><enrolled student="s52"/><enrolled student="s61"/><enrolled student="s62"/><enrolled student="s65"/><enrolled student="s72"/><enrolled student="s74"/><enrolled student="s75"/><enrolled student="s80"/><enrolled student="s85"/><enrolled student="s90"/><enrolled student="s95"/></course>
  <course id="c6"><CName>Phil2</CName><enrolled student="s1"/><enrolled student="s2"/><enrolled student="s6"/><enrolled student="s9"/><enrolled student="s14"/><enrolled student="s19"/><enrolled student="s24"/><enrolled student="s31"/><enrolled student="s32"/><enrolled student="s34"/><enrolled student="s44"/><enrolled student="s52"/><enrolled student="s54"/><enrolled student="s58"/><enrolled student="s64"/><enrolled student="s65"/><enrolled student="s67"/><enrolled student="s68"/><enrolled student="s71"/><enrolled student="s74"/><enrolled student="s80"/><enrolled student="s84"/><enrolled student="s85"/><enrolled student="s90"/><enrolled student="s93"/><enrolled student="s95"/></course>
  <course id="c7"><CName>Hist2</CName><enrolled student="s4"/><enrolled student="s6"/><enrolled student="s9"/><enrolled student="s10"/><enrolled student="s14"/><enrolled student="s19"/><enrolled student="s21"/><enrolled student="s24"/><enrolled student="s26"/><enrolled student="s28"/><enrolled student="s31"/><enrolled student="s35"/><enrolled student="s38"/><enrolled student="s40"/><enrolled student="s47"/><enrolled student="s50"/><enrolled student="s54"/><enrolled student="s57"/><enrolled student="s59"/><enrolled student="s61"/><enrolled student="s64"/><enrolled student="s65"/><enrolled student="s70"/><enrolled student="s74"/><enrolled student="s78"/><enrolled student="s81"/><enrolled student="s87"/><enrolled student="s94"/></course>
  <course id="c8"><CName>Chem3</CName><enrolled student="s4"/><enrolled student="s8"/><enrolled student="s9"/><enrolled student="s10"/><enrolled student="s21"/><enrolled student="s23"/><enrolled student="s25"/><enrolled student="s26"/><enrolled student="s30"/><enrolled student="s35"/><enrolled student="s48"/><enrolled student="s53"/><enrolled student="s55"/><enrolled student="s56"/><enrolled student="s69"/><enrolled student="s70"/><enrolled student="s75"/><enrolled student="s84"/><enrolled student="s85"/><enrolled student="s93"/><enrolled student="s94"/></course>
  <course id="c9"><CName>Math3</CName><enrolled student="s0"/><enrolled student="s4"/><enrolled student="s8"/><enrolled student="s13"/><enrolled student="s16"/><enrolled student="s17"/><enrolled student="s19"/><enrolled student="s22"/><enrolled student="s25"/><enrolled student="s31"/><enrolled student="s34"/><enrolled student="s35"/><enrolled student="s40"/><enrolled student="s41"/><enrolled student="s44"/><enrolled student="s60"/><enrolled student="s61"/><enrolled student="s62"/><enrolled student="s64"/><enrolled student="s69"/><enrolled student="s70"/><enrolled student="s71"/><enrolled student="s73"/><enrolled student="s74"/><enrolled student="s77"/><enrolled student="s82"/><enrolled student="s86"/><enrolled student="s87"/><enrolled student="s88"/><enrolled student="s89"/><enrolled student="s94"/></course>
  <course id="c10"><CName>Phil3</CName><enrolled student="s0"/><enrolled student="s2"/><enrolled student="s4"/><enrolled student="s10"/><enrolled student="s14"/><enrolled student="s15"/><enrolled student="s16"/><enrolled student="s17"/><enrolled student="s23"/><enrolled student="s26"/><enrolled student="s35"/><enrolled student="s38"/><enrolled student="s41"/><enrolled student="s44"/><enrolled student="s45"/><enrolled student="s50"/><enrolled student="s52"/><enrolled student="s57"/><enrolled student="s59"/><enrolled student="s69"/><enrolled student="s71"/><enrolled student="s72"/><enrolled student="s81"/><enrolled student="s82"/><enrolled student="s83"/><enrolled student="s84"/><enrolled student="s87"/><enrolled student="s95"/></course>
  <course id="c11"><CName>Hist3</CName><enrolled student="s10"/><enrolled student="s14"/><enrolled student="s23"/><enrolled student="s26"/><enrolled student="s27"/><enrolled student="s28"/><enrolled student="s29"/><enrolled student="s30"/><enrolled student="s31"/><enrolled student="s35"/><enrolled student="s38"/><enrolled student="s40"/><enrolled student="s41"/><enrolled student="s43"/><enrolled student="s53"/><enrolled student="s67"/><enrolled student="s71"/><enrolled student="s78"/><enrolled student="s87"/><enrolled student="s88"/><enrolled student="s90"/><enrolled student="s91"/><enrolled student="s95"/></course>
  <student id="s0"><Name>Student 0</Name><taking course="c0"/><taking course="c1"/><taking course="c5"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s1"><Name>Student 1</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c6"/></student>
  <student id="s2"><Name>Student 2</Name><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s3"><Name>Student 3</Name><taking course="c4"/><taking course="c5"/></student>
  <student id="s4"><Name>Student 4</Name><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s5"><Name>Student 5</Name></student>
  <student id="s6"><Name>Student 6</Name><taking course="c6"/><taking course="c7"/></student>
  <student id="s7"><Name>Student 7</Name></student>
  <student id="s8"><Name>Student 8</Name><taking course="c4"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s9"><Name>Student 9</Name><taking course="c1"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s10"><Name>Student 10</Name><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s11"><Name>Student 11</Name></student>
  <student id="s12"><Name>Student 12</Name></student>
  <student id="s13"><Name>Student 13</Name><taking course="c5"/><taking course="c9"/></student>
  <student id="s14"><Name>Student 14</Name><taking course="c0"/><taking course="c2"/><taking course="c6"/><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s15"><Name>Student 15</Name><taking course="c4"/><taking course="c10"/></student>
  <student id="s16"><Name>Student 16</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s17"><Name>Student 17</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s18"><Name>Student 18</Name></student>
  <student id="s19"><Name>Student 19</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s20"><Name>Student 20</Name><taking course="c3"/></student>
  <student id="s21"><Name>Student 21</Name><taking course="c1"/><taking course="c3"/><taking course="c7"/><taking course="c8"/></student>
  <student id="s22"><Name>Student 22</Name><taking course="c1"/><taking course="c4"/><taking course="c9"/></student>
  <student id="s23"><Name>Student 23</Name><taking course="c2"/><taking course="c4"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s24"><Name>Student 24</Name><taking course="c0"/><taking course="c5"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s25"><Name>Student 25</Name><taking course="c0"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s26"><Name>Student 26</Name><taking course="c1"/><taking course="c7"/><taking course="c8"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s27"><Name>Student 27</Name><taking course="c0"/><taking course="c2"/><taking course="c11"/></student>
  <student id="s28"><Name>Student 28</Name><taking course="c3"/><taking course="c5"/><taking course="c7"/><taking course="c11"/></student>
  <student id="s29"><Name>Student 29</Name><taking course="c11"/></student>
  <student id="s30"><Name>Student 30</Name><taking course="c0"/><taking course="c2"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s31"><Name>Student 31</Name><taking course="c0"/><taking course="c3"/><taking course="c6"/><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s32"><Name>Student 32</Name><taking course="c6"/></student>
  <student id="s33"><Name>Student 33</Name></student>
  <student id="s34"><Name>Student 34</Name><taking course="c1"/><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c9"/></student>
  <student id="s35"><Name>Student 35</Name><taking course="c2"/><taking course="c7"/><taking course="c8"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s36"><Name>Student 36</Name></student>
  <student id="s37"><Name>Student 37</Name><taking course="c5"/></student>
  <student id="s38"><Name>Student 38</Name><taking course="c7"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s39"><Name>Student 39</Name><taking course="c0"/></student>
  <student id="s40"><Name>Student 40</Name><taking course="c7"/><taking course="c9"/><taking course="c11"/></student>
  <student id="s41"><Name>Student 41</Name><taking course="c0"/><taking course="c2"/><taking course="c3"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s42"><Name>Student 42</Name><taking course="c1"/></student>
  <student id="s43"><Name>Student 43</Name><taking course="c2"/><taking course="c5"/><taking course="c11"/></student>
  <student id="s44"><Name>Student 44</Name><taking course="c3"/><taking course="c6"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s45"><Name>Student 45</Name><taking course="c0"/><taking course="c10"/></student>
  <student id="s46"><Name>Student 46</Name><taking course="c4"/></student>
  <student id="s47"><Name>Student 47</Name><taking course="c7"/></student>
  <student id="s48"><Name>Student 48</Name><taking course="c2"/><taking course="c8"/></student>
  <student id="s49"><Name>Student 49</Name><taking course="c5"/></student>
  <student id="s50"><Name>Student 50</Name><taking course="c0"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s51"><Name>Student 51</Name></student>
  <student id="s52"><Name>Student 52</Name><taking course="c0"/><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c10"/></student>
  <student id="s53"><Name>Student 53</Name><taking course="c1"/><taking course="c4"/><taking course="c8"/><taking course="c11"/></student>
  <student id="s54"><Name>Student 54</Name><taking course="c1"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s55"><Name>Student 55</Name><taking course="c0"/><taking course="c1"/><taking course="c8"/></student>
  <student id="s56"><Name>Student 56</Name><taking course="c8"/></student>
  <student id="s57"><Name>Student 57</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c4"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s58"><Name>Student 58</Name><taking course="c4"/><taking course="c6"/></student>
  <student id="s59"><Name>Student 59</Name><taking course="c1"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s60"><Name>Student 60</Name><taking course="c4"/><taking course="c9"/></student>
  <student id="s61"><Name>Student 61</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c5"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s62"><Name>Student 62</Name><taking course="c5"/><taking course="c9"/></student>
  <student id="s63"><Name>Student 63</Name></student>
  <student id="s64"><Name>Student 64</Name><taking course="c0"/><taking course="c1"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s65"><Name>Student 65</Name><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c7"/></student>
  <student id="s66"><Name>Student 66</Name></student>
  <student id="s67"><Name>Student 67</Name><taking course="c2"/><taking course="c3"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s68"><Name>Student 68</Name><taking course="c0"/><taking course="c6"/></student>
  <student id="s69"><Name>Student 69</Name><taking course="c1"/><taking course="c8"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s70"><Name>Student 70</Name><taking course="c0"/><taking course="c1"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s71"><Name>Student 71</Name><taking course="c1"/><taking course="c3"/><taking course="c6"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s72"><Name>Student 72</Name><taking course="c0"/><taking course="c5"/><taking course="c10"/></student>
  <student id="s73"><Name>Student 73</Name><taking course="c9"/></student>
  <student id="s74"><Name>Student 74</Name><taking course="c2"/><taking course="c5"/><taking course="c6"/><taking course="c7"/><taking course="c9"/></student>
  <student id="s75"><Name>Student 75</Name><taking course="c5"/><taking course="c8"/></student>
  <student id="s76"><Name>Student 76</Name></student>
  <student id="s77"><Name>Student 77</Name><taking course="c9"/></student>
  <student id="s78"><Name>Student 78</Name><taking course="c7"/><taking course="c11"/></student>
  <student id="s79"><Name>Student 79</Name></student>
  <student id="s80"><Name>Student 80</Name><taking course="c0"/><taking course="c3"/><taking course="c5"/><taking course="c6"/></student>
  <student id="s81"><Name>Student 81</Name><taking course="c1"/><taking course="c4"/><taking course="c7"/><taking course="c10"/></student>
  <student id="s82"><Name>Student 82</Name><taking course="c0"/><taking course="c1"/><taking course="c2"/><taking course="c9"/><taking course="c10"/></student>
  <student id="s83"><Name>Student 83</Name><taking course="c1"/><taking course="c3"/><taking course="c4"/><taking course="c10"/></student>
  <student id="s84"><Name>Student 84</Name><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c8"/><taking course="c10"/></student>
  <student id="s85"><Name>Student 85</Name><taking course="c4"/><taking course="c5"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s86"><Name>Student 86</Name><taking course="c1"/><taking course="c2"/><taking course="c3"/><taking course="c9"/></student>
  <student id="s87"><Name>Student 87</Name><taking course="c7"/><taking course="c9"/><taking course="c10"/><taking course="c11"/></student>
  <student id="s88"><Name>Student 88</Name><taking course="c9"/><taking course="c11"/></student>
  <student id="s89"><Name>Student 89</Name><taking course="c9"/></student>
  <student id="s90"><Name>Student 90</Name><taking course="c2"/><taking course="c3"/><taking course="c5"/><taking course="c6"/><taking course="c11"/></student>
  <student id="s91"><Name>Student 91</Name><taking course="c11"/></student>
  <student id="s92"><Name>Student 92</Name></student>
  <student id="s93"><Name>Student 93</Name><taking course="c0"/><taking course="c2"/><taking course="c4"/><taking course="c6"/><taking course="c8"/></student>
  <student id="s94"><Name>Student 94</Name><taking course="c2"/><taking course="c4"/><taking course="c7"/><taking course="c8"/><taking course="c9"/></student>
  <student id="s95"><Name>Student 95</Name><taking course="c1"/><taking course="c5"/><taking course="c6"/><taking course="c10"/><taking course="c11"/></student>
</school>
</district>
