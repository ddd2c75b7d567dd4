package format_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

func TestParseCell(t *testing.T) {
	for want, texts := range map[string][]string{
		"1234.5":    {"1234.5", " 1234,5 ", "1,234.50", "1.234,5", "1 234,5", "1\u00a0234.5", "1\u202f234,5", "1'234.5", "1’234.50", "1.2345E+03", "1,2345e3", "+1234.5", "１２３４．５"},
		"12":        {"$12", "12 €", "£ 12.00", "EUR 12", "12,00 zł", "R$ 12,00", "12,-", "CHF 12.–", "¥12", "'12", "012", "12."},
		"-12":       {"-12", "−12", "(12)", "-$12", "$-12", "($12.00)", "$ (12.00)", "-12 €"},
		"1234567":   {"1,234,567", "1.234.567", "12,34,567", "1 234 567"},
		"0.125":     {".125", "0,125", "12.5%", "12,5 %", "125e-3"},
		"0":         {"0", "-0", "$ -", "- €"},
		"forbidden": {"-", "–", "x", "X", "M", "inf", "Inf", "∞", "n/a", "N/A"},
	} {
		for _, text := range texts {
			number, forbidden, err := format.ParseCell(text, format.DecimalAuto)
			if got := map[bool]string{true: "forbidden", false: number.String()}[forbidden]; err != nil || got != want {
				t.Errorf("%q: got %s and %v, want %s", text, got, err, want)
			}
		}
	}
	for _, text := range []string{
		"", "NaN", "#N/A", "#DIV/0!", "1O", "1M", "12 kg", "1 2", "1,2,3", "1.2.3", "1,23,4", "12,34.5", "1..2", "--1", "1-2", "12-", "(-1)", "$1€", "50¢",
		"1e", "1e+-2", "e5", "1e999", "0x10", "1_000", "3/4", "2024-05-01", "10:30", "-inf", "€", ".", "()",
	} {
		_, _, err := format.ParseCell(text, format.DecimalAuto)
		if formattest.Refused(t, err, text).NeedsDecimal {
			t.Errorf("%q asks for a decimal mark", text)
		}
	}
	if _, _, err := format.ParseCell("1,234", format.DecimalAuto); !formattest.Refused(t, err).NeedsDecimal {
		t.Error("1,234 does not ask for a decimal mark")
	}
}

func TestSplitPaste(t *testing.T) {
	for _, c := range []struct {
		text string
		want [][]string
		mark format.DecimalMark
	}{
		{"1,5\t2\r\n3\t\r\n", [][]string{{"1,5", "2"}, {"3", ""}}, format.DecimalComma},
		{"\t1.5\t\n\nx", [][]string{{"", "1.5", ""}, {"", "", ""}, {"x", "", ""}}, format.DecimalPoint},
		{"\"two\nlines\"\t1,234\t", [][]string{{"two\nlines", "1,234", ""}}, format.DecimalAuto},
		{"\"Big\" Depot\t\"open", [][]string{{`"Big" Depot`, `"open`}}, format.DecimalAuto},
	} {
		if rows, mark, err := format.SplitPaste(c.text); err != nil || mark != c.mark || !reflect.DeepEqual(rows, c.want) {
			t.Errorf("%q: got %q, the mark %d and %v", c.text, rows, mark, err)
		}
	}
	_, _, err := format.SplitPaste(strings.Repeat("\t", 5000) + strings.Repeat("\n", 5000))
	formattest.Refused(t, err, "limit")
}
