<list>
  <head/>
  <group><entry id="1"/><entry id="2"/><o:any xmlns:o="urn:o"><entry/></o:any></group>
  <group><entry id="1"/></group>
  <rest id="3"><head/><group><entry id="1"/><entry id="1"/></group></rest>
</list>
