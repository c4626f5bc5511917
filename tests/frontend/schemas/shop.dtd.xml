<shop xmlns:x="urn:x">
  <item id="a" unit="kg"><name>A</name><price>1</price><item id="b"><name>B</name></item></item>
  <item id="c"><name>C</name></item>
  <order item="a" also="b c"><cash/><note>to <em>see <x:link x:to="u" xml:lang="en"/></em></note></order>
  <order item="c" id="d"><card/></order>
  <extra item="none"><name>D</name></extra>
</shop>
