package ead

import (
	"strings"
	"testing"

	"ldsite/generator/internal/base/diag"
)

// read returns the finding aids in a text, and the messages about it.
func read(text string) ([]*Document, string) {
	var problems diag.List
	var log strings.Builder
	documents := Read("a.xml", []byte(text), &problems)
	diag.PrintWith(&log, problems.Sorted(), 100, "")
	return documents, log.String()
}

func element(t *testing.T, markup string) *Element {
	t.Helper()
	documents, log := read("<ead>" + markup + "</ead>")
	if len(documents) != 1 {
		t.Fatal(log)
	}
	return documents[0].Root.First()
}

func TestTextReadsAsItIsPrinted(t *testing.T) {
	for markup, want := range map[string]string{
		`<p>The dyke<note><p>See 3.</p></note> held.</p>`:                                "The dyke [See 3.] held.",
		`<p>See <title render="doublequote">Tides</title>, <quote>as found</quote>.</p>`: "See “Tides”, “as found”.",
		`<p>"<title render="doublequote">Tides</title>"</p>`:                             `"Tides"`,
		`<p><emph altrender="rank">Mate</emph><emph altrender="num">21</emph></p>`:       "Mate 21",
		`<p><emph render="bold">XIV</emph><emph render="super">e</emph></p>`:             "XIVe",
		`<p>Born <date normal="1901-01-02"/> at <abbr expan="Port Ellen">PE</abbr></p>`:  "Born 1901-01-02 at PE (Port Ellen)",
		"<p>One.\n\nTwo\n\nlines<lb/><lb/>Three<lb/>four</p>":                            "One.\n\nTwo lines\n\nThree\nfour",
		`<p>Ann&#146;s</p>`: "Ann’s",
		`<tbody><row><entry>1</entry><entry/><entry>5</entry><entry/></row><row><entry>2</entry></row></tbody>`: "1 – – 5\n2",
	} {
		if got := element(t, markup).Text(); got != want {
			t.Errorf("%s: got %q, want %q", markup, got, want)
		}
	}
}

func TestDatesGiveTheirEndsOrNone(t *testing.T) {
	for markup, want := range map[string]string{
		`normal="1995-01-01 / 1996-12-31, 1998">`: "1995-01-01/1998",
		`>ca. 1900-1910`:              "1900/1910",
		`>[1923?]`:                    "1923",
		`>3. März 1924`:               "1924",
		`>1752--1764`:                 "1752/1764",
		`>1906/19, 1922/45`:           "1906/1945",
		`>1901-05`:                    "1901/1905",
		`>1921-06`:                    "1921",
		`>1921-06-03`:                 "1921-06-03",
		`>1914 to June 1921, undated`: "1914/1921",
		`>before 1900`:                "",
		`>bis 1900`:                   "",
		`>1900 bis`:                   "",
		`>1900-`:                      "",
		`>-1900`:                      "",
		`>1920s`:                      "",
		`>1890-1920's`:                "",
		`>950-1020`:                   "",
		`>5700`:                       "",
		`calendar="hijri">1250`:       "",
		`era="bce">1250`:              "",
	} {
		if got := Span(element(t, "<unitdate "+markup+"</unitdate>").Periods()).Normal(); got != want {
			t.Errorf("%s: got %q, want %q", markup, got, want)
		}
	}
}

func TestEntitiesMayHoldTags(t *testing.T) {
	documents, log := read(`<!DOCTYPE ead [<!ENTITY town "Leeds &amp; York"><!ENTITY at "<address>&town;</address>">
<!ENTITY own '<odd audience="internal">Secret &lost;</odd>'><!ENTITY scan SYSTEM "https://images.example/1" NDATA jpeg>]>
<ead><!-- R&D; --><p><![CDATA[AT&T;]]></p>&at;&own;<dao entityref="scan"/>
<p>&gone;</p></ead>`)
	root := documents[0].Root
	if got := root.Text(); got != "AT&T;\n\nLeeds & York" || root.First("dao").Href() != "https://images.example/1" {
		t.Errorf("got %q and %q", got, root.First("dao").Href())
	}
	if strings.Count(log, "warning") != 1 || !strings.Contains(log, "a.xml:4: warning: the entity &gone;") || !strings.Contains(log, "a.xml:3: note: <odd> is internal") {
		t.Error(log)
	}
	if documents, log = read(`<!DOCTYPE ead [<!ENTITY a "<p>&a;</p>">]><ead>&a;</ead>`); documents != nil || !strings.Contains(log, "contains itself") {
		t.Error(log)
	}
}

func TestAnInternalGroupHidesItsFindingAids(t *testing.T) {
	const aid = "<ead><archdesc/></ead>"
	documents, log := read(`<eadgrp><dscgrp audience="internal">` + aid + "</dscgrp>\n<dscgrp>" + aid + "</dscgrp></eadgrp>")
	if len(documents) != 1 || documents[0].Root.Line != 2 || !strings.Contains(log, "<dscgrp> is internal") || !strings.Contains(log, "the text in <eadgrp>") {
		t.Errorf("got %d, and %s", len(documents), log)
	}
	if documents, log = read(`<ead audience="internal"><archdesc/></ead>`); len(documents) > 0 || !strings.Contains(log, "the whole finding aid is internal") {
		t.Error(log)
	}
}
