<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE ead PUBLIC "+//ISBN 1-931666-00-8//DTD ead.dtd (Encoded Archival Description (EAD) Version 2002)//EN" "http://dtd.example/ead.dtd">
<!-- Invented, in the manner of AtoM. -->
<ead>
  <eadheader langencoding="iso639-2b">
    <eadid identifier="fondo-del-faro" countrycode="ES" mainagencycode="28079" url="https://atom.example/fondo-del-faro">F1</eadid>
    <filedesc><titlestmt><titleproper>Fondo del faro</titleproper></titlestmt>
      <publicationstmt><publisher>Archivo Portuario</publisher><address><addressline>Muelle 3</addressline></address><date normal="2022-01-02">2022-01-02</date></publicationstmt></filedesc>
    <profiledesc><langusage><language langcode="spa">español</language></langusage></profiledesc>
  </eadheader>
  <archdesc level="fonds" relatedencoding="ISAD(G)v2">
    <did>
      <unittitle encodinganalog="3.1.2">Fondo del faro</unittitle><unittitle type="parallel">Fons del far</unittitle>
      <unitid countrycode="ES" repositorycode="28079">F1</unitid>
      <unitdate id="atom_1_event" normal="19000000/19500000">1900-1950</unitdate>
      <physdesc>
        12 cajas
        Papel    </physdesc>
      <repository><corpname>Archivo Portuario</corpname><address><addressline>Muelle 3</addressline></address></repository>
      <note type="generalNote"><p>Primer párrafo.<lb/><lb/>Segundo párrafo.</p></note>
      <origination><persname id="atom_2_actor">Peña, Íñigo</persname></origination>
    </did>
    <bioghist id="md5-1"><note><p>Torrero.</p></note><date type="existence">1870-1950</date></bioghist>
    <odd type="publicationStatus"><p>published</p></odd>
    <controlaccess><persname role="Productor" id="atom_2_actor">Peña, Íñigo</persname><name role="subject">Cofradía</name></controlaccess>
    <processinfo><p><date>Revisado en 2021</date></p></processinfo>
    <dsc type="combined">
      <c otherlevel="unidad documental" level="otherlevel"><did><unittitle>Diario</unittitle><unitid>F1-1</unitid>
        <dao linktype="simple" href="https://atom.example/uploads/diario.pdf" role="master" actuate="onrequest" show="embed"/></did>
        <odd type="publicationStatus"><p>published</p></odd></c>
    </dsc>
  </archdesc>
</ead>
