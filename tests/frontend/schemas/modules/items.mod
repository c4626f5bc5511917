<?xml version="1.0" encoding="UTF-8"?>
<!-- Items & their parts. -->
<!ENTITY % text SYSTEM "text.mod">
<![INCLUDE[ %text; ]]>
<![IGNORE[ <!ELEMENT item ANY> ]]>
<!ELEMENT item (name, (price, price?)?, item*)>
<!ATTLIST item id ID #REQUIRED unit (kg | piece) "piece">
