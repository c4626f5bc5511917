<!ELEMENT name (#PCDATA)>
<!ELEMENT price (#PCDATA)>
<!ELEMENT note (%inline;)*>
<!ELEMENT em (%inline;)*>
<!ELEMENT x:link EMPTY>
<!ATTLIST x:link x:to CDATA #REQUIRED xml:lang NMTOKEN #IMPLIED>
