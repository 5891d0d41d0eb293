<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented, in the manner of ArchivesSpace's EAD3. -->
<ead xmlns="http://ead3.archivists.org/schema/">
  <control>
    <recordid instanceurl="https://library.example/mss7">mss7</recordid>
    <filedesc><titlestmt><titleproper>Guide to the harbour papers <num>MSS 7</num></titleproper></titlestmt></filedesc>
    <maintenancestatus value="derived"/>
    <maintenanceagency countrycode="US"><agencycode>US-XxU</agencycode><agencyname>Harbour Library</agencyname></maintenanceagency>
    <languagedeclaration><language langcode="eng">English</language><script scriptcode="Latn">Latin</script></languagedeclaration>
    <maintenancehistory><maintenanceevent><eventtype value="derived"/><eventdatetime>2021-03-04</eventdatetime><agenttype value="machine"/><agent>Exporter</agent></maintenanceevent></maintenancehistory>
  </control>
  <archdesc level="collection">
    <did>
      <unittitle>Harbour papers</unittitle><unitid>MSS 7</unitid>
      <repository><corpname><part>Harbour Library</part></corpname></repository>
      <origination label="Creator"><persname source="lcnaf" identifier="https://names.example/n1"><part localtype="surname">Okada</part><part localtype="forename">Mina</part><part localtype="dates">1901-1980</part></persname></origination>
      <physdescstructured coverage="whole" physdescstructuredtype="spaceoccupied"><quantity>2</quantity><unittype>Linear Feet</unittype><physfacet>brittle</physfacet></physdescstructured>
      <unitdatestructured unitdatetype="inclusive"><daterange><fromdate standarddate="1920">1920</fromdate><todate standarddate="1950-05">May 1950</todate></daterange></unitdatestructured>
      <unitdate unitdatetype="inclusive">1920-May 1950</unitdate>
      <langmaterial><languageset><language langcode="jpn">Japanese</language><script scriptcode="Jpan">Kanji</script></languageset><descriptivenote><p>Some letters are translated.</p></descriptivenote></langmaterial>
    </did>
    <scopecontent><head>Scope and Contents</head><p>Logs<footnote><p>Partly copies.</p></footnote> and <ref href="https://library.example/charts">charts</ref>, <quote>as found</quote>.</p>
      <list listtype="deflist"><defitem><label>Tides</label><item>Tables</item></defitem></list>
      <table><tgroup cols="2"><tbody><row><entry>Pier</entry><entry>North</entry></row></tbody></tgroup></table></scopecontent>
    <controlaccess>
      <subject source="lcsh"><part>Harbors</part><part>History</part></subject>
      <geogname><part>横浜港の南側にある旧税関倉庫および周辺の埠頭と桟橋と防波堤と灯台の一帯</part><geographiccoordinates coordinatesystem="WGS84">35.45, 139.65</geographiccoordinates></geogname>
      <corpname><part>Центральное управление морских торговых портов Народного комиссариата путей сообщения Союза Советских Социалистических Республик, Дальневосточное отделение</part></corpname>
      <subject><part>..</part></subject><subject><part>100% cotton? #1</part></subject>
    </controlaccess>
    <relations><relation relationtype="cpfrelation" href="https://names.example/n2"><relationentry>Pilots' Guild</relationentry></relation></relations>
    <dsc><head>Inventory</head>
      <c01 id="aspace_1" level="series"><did><unittitle>Logs</unittitle><didnote>Bound</didnote><container localtype="box" label="Mixed Materials [3901]">1</container><container localtype="folder">2</container>
        <dao daotype="derived" href="https://images.example/log" linktitle="First log"><descriptivenote><p>Scanned</p></descriptivenote></dao></did>
        <thead><row><entry>Box</entry><entry>Contents</entry></row></thead>
        <c02 id="aspace_2" level="file"><did><unitdatestructured><dateset><datesingle standarddate="1921">1921</datesingle><datesingle standarddate="1930">1930</datesingle></dateset></unitdatestructured></did>
          <controlaccess audience="internal"><persname><part>SECRET</part></persname></controlaccess></c02>
      </c01>
    </dsc>
  </archdesc>
</ead>
