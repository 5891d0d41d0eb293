<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented, in the manner of EAD(DDB), inside an OAI-PMH response. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><GetRecord><record><header><identifier>oai:1</identifier></header><metadata>
<e:ead xmlns:e="urn:isbn:1-931666-22-9" xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader>
    <eadid mainagencycode="DE-9999" url="https://archiv.example/a12">A 12/3</eadid>
    <filedesc><titlestmt><titleproper>Mühlenamt</titleproper></titlestmt></filedesc>
    <profiledesc><creation><date normal="2020-02-03">03.02.2020</date></creation></profiledesc>
  </eadheader>
  <archdesc level="collection" type="Findbuch">
    <did><unitid>A 12/3</unitid><repository><corpname role="Kommunale Archive" id="DE-9999">Stadtarchiv Beispielstadt</corpname><address><addressline>Markt 1</addressline></address><extref xlink:href="https://archiv.example/">Startseite</extref></repository></did>
    <dsc>
      <c level="collection" id="b1"><did><unitid>A 12/3</unitid><unittitle>Mühlenamt</unittitle><physdesc><extent>1,20 lfd. m</extent></physdesc></did>
        <scopecontent encodinganalog="Vorwort"><head>Einleitung</head><p>Erste Zeile<lb/>zweite Zeile</p></scopecontent>
        <c level="class" id="k1"><did><unittitle>1. Wasserrechte</unittitle></did>
          <c level="file" id="v1">
            <did><unitid>A 12/3 Nr. 1</unitid><unitid type="Altsignatur">Rep. 7</unitid><unittitle>Streit um das Wehr</unittitle>
              <unitdate>03.06.1821 - 1830</unitdate><abstract type="Enthält">Lageplan</abstract><abstract type="Darin">Siegel</abstract>
              <origination label="Vorprovenienz">Rat</origination><langmaterial><language langcode="ger" scriptcode="Latn"/></langmaterial></did>
            <odd><head>Bemerkung</head><p>Wasserschaden</p></odd>
            <index>
              <indexentry><persname source="GND" authfilenumber="118000000">Müller, Jörg</persname></indexentry>
              <indexentry><geogname>Unterwehr</geogname></indexentry>
            </index>
            <daogrp><daodesc><list><item><name>Blatt</name><genreform>TEXT</genreform></item></list></daodesc><daoloc xlink:role="image_full" xlink:href="https://bilder.example/1.jpg"/></daogrp>
          </c>
          <c level="file" id="v2" audience="Internal"><did><unittitle>SECRET</unittitle></did><c audience="external"><did><unittitle>SECRET</unittitle></did></c></c>
        </c>
      </c>
    </dsc>
  </archdesc>
</e:ead>
</metadata></record></GetRecord></OAI-PMH>
