<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE ead SYSTEM "ead.dtd">
<!-- Invented, in the manner of a French departmental archive. -->
<ead audience="external">
  <eadheader langencoding="iso639-2b">
    <eadid countrycode="FR" mainagencycode="FRAD099" identifier="FRAD099_12J"/>
    <filedesc>
      <titlestmt><titleproper>Fonds de la verrerie d'Aubel</titleproper><subtitle>Répertoire numérique</subtitle><author>Service des archives privées</author></titlestmt>
      <publicationstmt><publisher>Archives d&eacute;partementales</publisher><date normal="2019">2019</date></publicationstmt>
    </filedesc>
    <profiledesc><langusage>Rédigé en <language langcode="fre">français</language></langusage></profiledesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid type="identifiant">12 J 1-4</unitid>
      <unittitle>Verrerie d'<geogname normal="Aubel (commune)">Aubel</geogname></unittitle>
      <unitdate normal="1789-01-01/1914-12-31">1789-1914</unitdate>
      <physdesc><extent unit="ml">3,5</extent>, <genreform>registres</genreform> reliés</physdesc>
      <origination><corpname authfilenumber="FRAD099_P12" normal="Verrerie d'Aubel (1789-1914)">Verrerie d'Aubel</corpname></origination>
    </did>
    <bioghist><p>Fondée au XVIII<emph render="super">e</emph> siècle par l'<persname>abbé Roux</persname> (voir <title>Annales</title>).</p>
      <chronlist><chronitem><date>1802</date><eventgrp><event>Incendie</event><event>Reconstruction</event></eventgrp></chronitem></chronlist></bioghist>
    <accessrestrict><legalstatus>Archives privées</legalstatus><p>Communicable.</p></accessrestrict>
    <controlaccess>
      <head>Indexation</head>
      <persname role="auteur" normal="Roux, Étienne (1750-1820)">Étienne Roux</persname>
      <subject source="Thesaurus W" normal="industrie du verre"/>
      <geogname>Aubel / Le Bourg</geogname>
    </controlaccess>
    <dsc>
      <c id="de-1"><did><unittitle>Personnel</unittitle></did>
        <c id="de-2"><did><unitid>12 J 1</unitid><unittitle>Paie des souffleurs. <unitdate normal="1799/1805">an VIII-an XIII</unitdate></unittitle></did>
          <dao href="https://images.example/12 J 1.jpg" title="Première page"/></c>
        <c id="de-3"><did><unitid>12 J 2</unitid><unitdate>s.d.</unitdate></did><odd audience="internal"><p>SECRET</p></odd></c>
      </c>
    </dsc>
  </archdesc>
</ead>
