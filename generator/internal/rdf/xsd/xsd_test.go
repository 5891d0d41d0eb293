package xsd

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ldsite/generator/internal/rdf"
	"ldsite/generator/internal/testkit/testenv"
)

func TestValid(t *testing.T) {
	for _, c := range []struct{ name, valid, invalid string }{
		{"boolean", "true|false|1|0", "True|yes|"},
		{"integer", "0|-7|+007|123456789012345678901234567890", "|-|1.0| 1|1e3|٣"},
		{"byte", "-128|127|+000127", "128|-129|c"},
		{"unsignedLong", "18446744073709551615|-0", "18446744073709551616|-1"},
		{"positiveInteger", "1", "0|-1"},
		{"negativeInteger", "-1", "0|-0"},
		{"decimal", "1.50|.5|5.|-0", ".|1,5|1e3|1.2.3|INF"},
		{"double", "1.0E0|-INF|+INF|NaN|.5e-3|7", "e3|1e|1e1.5|inf|-NaN|0x10|1_0"},
		{"date", "1685-02-23|2000-02-29|-0044-03-15|0000-01-01|12345-01-01|1685-02-23Z|1685-02-23-14:00",
			"1685|1685-2-23|1900-02-29|1685-13-01|1685-00-10|1685-04-31|1685-01-00|01685-01-01|1685-02-23+14:01|1685-02-23T00:00:00|23.02.1685"},
		{"dateTime", "2020-03-02T09:00:00|2020-03-02T24:00:00|2020-03-02T09:00:00.125+01:00",
			"2020-03-02|2020-03-02 09:00:00|2020-03-02T09:00|2020-03-02T24:00:01|2020-03-02T09:60:00|2020-03-02T09:00:00.|2020-03-02T09:00:00+0100"},
		{"dateTimeStamp", "2020-03-02T09:00:00Z", "2020-03-02T09:00:00"},
		{"time", "00:00:00|23:59:59.9Z", "9:00:00|25:00:00"},
		{"gYear", "1685|0800|-0500|1685-05:00", "800|1685-05|c. 1685"},
		{"gYearMonth", "1685-02", "1685-13|1685"},
		{"gMonthDay", "--02-29", "--02-30|02-23"},
		{"gMonth", "--12", "--13"},
		{"gDay", "---31", "---32"},
		{"duration", "P1Y2M3DT4H5M6.7S|-PT1M|P0D", "P|PT|P1YT|1Y|P1S|P1.5Y|P1M1Y"},
		{"yearMonthDuration", "P1Y2M", "P1D|PT1M"},
		{"dayTimeDuration", "P1DT2M", "P1M"},
		{"hexBinary", "|0fB7", "0|0G"},
		{"base64Binary", "|SGFsbGU=|SGFs bGU=", "SGFsbGU|SGFsbGV="},
		{"normalizedString", " a  b", "a\nb"},
		{"token", "a b", " a|a  b"},
		{"language", "pt-BR", "pt_BR|"},
		{"NMTOKEN", "1a", "a b"},
		{"Name", "a:é", "1a"},
		{"NCName", "a.b", "a:b"},
	} {
		for want, texts := range map[bool]string{true: c.valid, false: c.invalid} {
			for text := range strings.SplitSeq(texts, "|") {
				if Valid(rdf.Typed(text, rdf.Term(rdf.XSD+c.name))) != want {
					t.Errorf("%q as %s: want valid = %v", text, c.name, want)
				}
			}
		}
		if Form(c.name) == "" {
			t.Errorf("%s has no form in words", c.name)
		}
	}
}

func TestCompare(t *testing.T) {
	literal := func(text string) rdf.Term {
		name, value, _ := strings.Cut(text, ":")
		return rdf.Typed(value, rdf.Term(rdf.XSD+name))
	}
	for _, c := range []string{
		"integer:9 < integer:10", "integer:1 = decimal:1.0", "decimal:0.1 = float:0.1", "double:0.1 < float:0.1",
		"long:9007199254740992 < long:9007199254740993", "double:-INF < byte:-1", "double:NaN ? double:NaN",
		"integer:x ? integer:1", "string:1 ? integer:1", "string:10 < string:9", "boolean:false < boolean:1",
		"date:-0044-03-15 < date:0014-08-19", "date:1685-02-23 ? gYear:1685", "gYear:9999 < gYear:10000",
		"dateTime:2002-10-10T12:00:00-05:00 = dateTimeStamp:2002-10-10T17:00:00Z",
		"dateTime:2002-10-10T12:00:00Z ? dateTime:2002-10-10T23:00:00", "dateTime:2002-10-10T12:00:00Z < dateTime:2002-10-11T03:00:00",
		"dateTime:2002-10-10T24:00:00 = dateTime:2002-10-11T00:00:00", "time:12:00:00.25 < time:12:00:00.3", "time:24:00:00 = time:00:00:00",
		"duration:PT59M < dayTimeDuration:PT1H", "duration:P1M ? duration:P30D", "duration:P1M < duration:P32D", "duration:-P1Y < duration:P0D",
	} {
		words := strings.Fields(c)
		got := "?"
		if order, ok := Compare(literal(words[0]), literal(words[2])); ok {
			got = []string{"<", "=", ">"}[order+1]
		}
		if got != words[1] {
			t.Errorf("%s: got %s", c, got)
		}
	}
}

func TestDecimalsCompareAsFractions(t *testing.T) {
	decimal := rapid.StringMatching(`[+-]?[0-2]{1,3}(\.[0-2]{1,3})?`)
	testenv.Property(t, func(t *rapid.T) {
		a, b := decimal.Draw(t, "a"), decimal.Draw(t, "b")
		var x, y big.Rat
		if _, err := fmt.Sscan(a+" "+b, &x, &y); err != nil {
			t.Fatal(err)
		}
		if got := compareDecimals(a, b); got != x.Cmp(&y) {
			t.Fatalf("got %d", got)
		}
	})
}
