<shop xmlns="urn:shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:shop shop.xsd">
  <item code="a" number="1"><name xsi:type="Card" bank="b">A</name><alias>a</alias></item>
  <item code="b" xsi:type="Book"><name>B</name><isbn xmlns="">1</isbn></item>
  <item code="c" number="2"><name>C</name></item>
  <order code="a" number="01"><item>x</item><cash/></order>
  <order code="b"><gift bank="b"/></order>
  <order xsi:nil="true"/>
</shop>
