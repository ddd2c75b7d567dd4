package format_test

import (
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

// read takes text in which " // " ends a line.
func read(text string) (*format.Import, error) { return readWith(text, format.ReadOptions{}) }

func readWith(text string, options format.ReadOptions) (*format.Import, error) {
	return format.Read([]byte(strings.ReplaceAll(text, " // ", "\n")), options)
}

// tableCase is text that reads as a problem, with one warning or with none.
type tableCase struct{ name, text, want, warning string }

func testTables(t *testing.T, usual string, cases []tableCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			found, err := read(c.text)
			if err != nil {
				t.Fatal(err)
			}
			if c.want == "" {
				c.want = usual
			}
			if got := formattest.Describe(found.Problem); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			if c.warning == "" && found.Warnings != nil {
				t.Errorf("got the warnings %q", found.Warnings)
			}
			formattest.Mentions(t, strings.Join(found.Warnings, "\n"), c.warning)
		})
	}
}

const (
	plainTable = "cost,A,B,C,Supply // P,4,7,x,20 // Q,6,3,5,25 // Demand,12,11,10"
	plain      = "P,Q | A,B,C | c: 4 7 x / 6 3 5 | [20 25] [12 11 10]"
	numbered   = "1,2 | 1,2,3 | c: 4 7 x / 6 3 5 | [20 25] [12 11 10]"
)

func TestTextbookTable(t *testing.T) {
	testTables(t, plain, []tableCase{
		{name: "plain", text: plainTable},
		{name: "other words", text: ",A,B,C,AVAILABILITY (t) // P,4,7,n/a,20 // Q,6,3,5,25 // Weekly requirement:,12,11,10"},
		{name: "supply on the left", text: ",Supply,A,B,C // P,20,4,7,x // Q,25,6,3,5 // Demand,,12,11,10"},
		{name: "supply before the names", text: "Supply,Plant,A,B,C // 20,P,4,7,x // 25,Q,6,3,5 // 45,Demand,12,11,10", warning: `"45" in row 4`},
		{name: "demand on top", text: ",A,B,C,Supply // Demand,12,11,10 // P,4,7,x,20 // Q,6,3,5,25"},
		{name: "demand above the names", text: "Demand,12,11,10 // ,A,B,C,Supply // P,4,7,x,20 // Q,6,3,5,25"},
		{name: "transposed", text: ",P,Q,Demand // A,4,6,12 // B,7,3,11 // C,x,5,10 // Supply,20,25"},
		{name: "names that are numbers", text: ",1,2,3,Supply // 1,4,7,x,20 // 2,6,3,5,25 // Demand,12,11,10", want: numbered},
		{name: "numbers first, between tabs", text: "\t1\t2\t3\tSupply // 1\t4\t7\tx\t20 // 2\t6\t3\t5\t25 // Demand\t12\t11\t10", want: numbered},
		{name: "numbers and supply on the left", text: ",Supply,1,2,3 // 1,20,4,7,x // 2,25,6,3,5 // Demand,,12,11,10", want: numbered},
		{name: "two rows of headings", text: ",Destination,,,Supply // Source,1,2,3 // 1,4,7,x,20 // 2,6,3,5,25 // Demand,12,11,10", want: numbered},
		{name: "words beside the names", text: ",,Destination // ,,A,B,C,Supply // Source,P,4,7,x,20 // ,Q,6,3,5,25 // ,Demand,12,11,10", warning: `column A; "Destination" in row 1`},
		{name: "words beside numbers", text: ",,1,2,3,Supply // Source,1,4,7,x,20 // ,2,6,3,5,25 // ,Demand,12,11,10", want: numbered, warning: "column A"},
		{name: "row numbers", text: ",cost,A,B,C,Supply // 0,P,4,7,x,20 // 1,Q,6,3,5,25 // 2,Demand,12,11,10,", warning: "notes: column A"},
		{name: "titles and notes", text: "Supply, demand and costs // Week 12 //  // " + plainTable + " //  // Prices in EUR, without VAT // Source: the 2024 survey", warning: `"Week 12" in row 2; "Prices in EUR, without VAT" in row 9`},
		{name: "empty rows and columns", text: ",, // ,cost,,A,,B,C,,Supply //  // ,P,,4,,7,x,,20 // ,,, // ,Q,,6,,3,5,,25 //  // ,Demand,,12,,11,10"},
		{name: "totals", text: ",A,B,C,Total,Supply // P,4,7,x,11,20 // Q,6,3,5,14,25 // Total,10,10,5,25,45 // Demand,12,11,10,33,45 // Total demand,33", warning: `notes: column "Total" (E); row 4 ("Total")`},
		{name: "remarks", text: ",A,B,C,Supply,Notes // P,4,7,x,20,closed in May // Q,6,3,5,25 // Demand,12,11,10", warning: `notes: column "Notes"`},
		{name: "comment lines", text: "# made by hand // cost,A,B,C,Supply // P,4,7,x,20 // # the new one // Q,6,3,5,25 // Demand,12,11,10", warning: `"# the new one" in row 4`},
		{name: "stray spaces", text: " cost , A ,\u00a0B,C , Supply // P, 4 ,\"7\" , x,20 //  Q\u200b,6,3,5,25 // Demand ,12,11,10 "},
		{name: "old line ends", text: strings.ReplaceAll(plainTable, " // ", "\r")},
		{name: "doubled line ends", text: strings.ReplaceAll(plainTable, " // ", "\r\r\n")},
		{name: "sep line", text: "sep=: // " + strings.ReplaceAll(plainTable, ",", ":")},
		{name: "Markdown", text: "| |A|B|C|Supply| // |---|--:|--:|--:|--:| // |P|4|7|x|20| // |Q|6|3|5|25| // |Demand|12|11|10| |"},
		{name: "aligned by spaces", text: "cost    A   B   C  Supply // P       4   7   x  20 // Q       6   3   5  25 // Demand 12  11  10"},
		{name: "a source after the demands", text: ",A,B,C,Supply // P,4,7,x,20 // Demand,12,11,10 // Q,6,3,5,25"},
		{name: "lists of amounts", text: ",A,B,C // P,4,7,x // Q,6,3,5 //  // Plant,Town,Capacity // Q,Ayr,25 // P,Ely,20 //  // Demand // C,10 // A,12 // B,11", warning: `column "Town"`},
		{name: "lists decide the direction", text: ",P,Q // A,4,6 // B,7,3 // C,x,5 //  // name,supply,demand // P,20, // Q,25, // A,,12 // B,,11 // C,,10"},
		{name: "bare lists across", text: ",A,B,C // P,4,7,x // Q,6,3,5 //  // Supply // Q,P // 25,20 //  // Demand // A,B,C // 12,11,10"},
		{name: "a total without a name", text: plainTable + " // ,10,10,5,45", warning: "row 5"},
		{name: "demands across", text: ",A,B,C,Supply // P,4,7,x,20 // Q,6,3,5,25 //  // ,C,B,A // Demand,10,11,12"},
		{
			name: "names that look like words of ours", text: "cost,X,M,Depot,Supply // Acme Supply,4,7,x,20 // 's-Hertogenbosch,6,3,5,25 // Demand,12,11,10",
			want: "Acme Supply,'s-Hertogenbosch | X,M,Depot | c: 4 7 x / 6 3 5 | [20 25] [12 11 10]",
		},
		{name: "copied from Markdown", text: "```csv // " + plainTable + " // ```"},
		{name: "units", text: "cost,A,B,C,Supply // ,€,€,-,t // P,4,7,x,20 // Q,6,3,5,25 // Demand,12,11,10", warning: `Left out "€, €, -, t" in row 2`},
		{name: "a misspelled setting", text: plainTable + " // maximze,yes", warning: `Left out "maximze, yes"`},
		{
			name: "a subtotal", text: strings.Replace(plainTable, "Q", "North total", 1),
			want: strings.Replace(plain, "Q", "North total", 1), warning: "If it is a sum",
		},
		{name: "empty cost", text: ",A,B,C,Supply // P,4,7,,20 // Q,6,3,5,25 // Demand,12,11,10", warning: "row P, column C, cell D2"},
		{name: "numbers beyond the supplies", text: ",A,B,C,Supply,Used // P,4,7,x,20,12 // Q,6,3,5,25,21 // Demand,12,11,10", warning: `column "Used"`},
		{name: "a column of text", text: "Plant,Region,A,B,C,Supply // P,East,4,7,x,20 // Q,West,6,3,5,25 // Demand,,12,11,10", warning: `column "Region"`},
		{name: "a source called Total", text: ",A,B,C,Supply // P,4,7,x,20 // Total,1,1,1,9 // Q,6,3,5,25 // Demand,12,11,10", warning: "row 3"},
		{name: "a row without numbers", text: ",A,B,C,Supply // P,4,7,x,20 // R // Q,6,3,5,25 // Demand,12,11,10", warning: `Left out "R" in row 3`},
		{name: "a row after the end", text: plainTable + " // R,1,2,3", warning: `Left out "R, 1, 2, 3" in row 5`},
		{name: "a corner that is no total", text: plainTable + ",200", warning: "shifted"},
		{name: "profit", text: strings.Replace(plainTable, "cost", "Profit", 1), warning: "minimised"},
		{name: "cost per kilometre", text: strings.Replace(plainTable, "cost", "Cost per km", 1), warning: "not multiplied"},
		{name: "two currencies", text: ",A,B,C,Supply // P,$4,€7,x,20 // Q,6,3,5,25 // Demand,12,11,10", warning: "not converted"},
	})
}

func TestSeveralTables(t *testing.T) {
	const f = " // P,1,2,3 // Q,4,5,6"
	testTables(t, "P,Q | A,B,C | c: 4 7 x / 6 3 5 | f: 1 2 x / 4 5 6 | [20 25] [12 11 10]", []tableCase{
		{name: "named in the corner", text: plainTable + " //  // f,A,B,C" + f},
		{name: "without a gap", text: plainTable + " // F,A,B,C" + f},
		{name: "costs last", text: "f,A,B,C" + f + " // " + plainTable},
		{name: "named by a title", text: plainTable + " //  // Profit (f) // ,A,B,C" + f},
		{name: "in another order", text: plainTable + " //  // f,c,a,B // Q,6,4,5 // P,,1,2"},
		{name: "transposed", text: plainTable + " //  // f,P,Q // A,1,4 // B,2,5 // C,x,6"},
		{name: "amounts repeated", text: plainTable + " //  // f,A,B,C,Supply // P,1,2,3,20 // Q,4,5,6,25.0 // Demand,12,11,10"},
		{name: "side by side", text: "cost,A,B,C,Supply,,f,A,B,C // P,4,7,x,20,,P,1,2,3 // Q,6,3,5,25,,Q,4,5,6 // Demand,12,11,10"},
		{name: "an unrelated table", text: plainTable + " //  // f,A,B,C" + f + " //  // Fuel,2023,2024 // Diesel,5,6", warning: "the table at A10"},
		{
			name: "a row that looks like headings", text: "c,1,2,Supply // d,1,2,9 // e,2,1,9 // Demand,3,4 // f,1,2 // d,1,2 // e,2,1",
			want: "d,e | 1,2 | c: 1 2 / 2 1 | f: 1 2 / 2 1 | [9 9] [3 4]",
		},
		{
			name: "loads in place of demands", text: "cost,A,B,Supply // P,1,2,9 // Q,3,4,8 // load,A,B // P,5,6 // Q,7,8",
			want: "P,Q | A,B | c: 1 2 / 3 4 | load: 5 6 / 7 8 | [9 8] []",
		},
		{
			name: "a dash outside the costs", text: plainTable + " // f,A,B,C // P,-,2,3 // Q,4,5,6",
			want: "P,Q | A,B,C | c: x 7 x / 6 3 5 | f: x 2 x / 4 5 6 | [20 25] [12 11 10]", warning: "forbids a route that has a cost",
		},
	})
}

const routeRows = "P,A,4 // P,B,7 // Q,A,6 // Q,B,3 // Q,C,5"

func TestRouteList(t *testing.T) {
	const (
		amounts = " //  // source,supply // P,20 // Q,25 //  // destination,demand // A,12 // B,11 // C,10"
		full    = "source,destination,cost,supply,demand // P,A,4,20,12 // P,B,7,20,11 // Q,A,6,25,12 // Q,B,3,25,11 // Q,C,5,25,10"
	)
	testTables(t, plain, []tableCase{
		{name: "plain", text: full},
		{name: "any order, extra columns", text: "id,Demand,To,Carrier,Freight cost (€),From,Capacity // 1,12,A,Ace,4,P,20 // 2,11,B,,7,P, // 3,,A,Ace,6,Q,25 // 4,,B,,3,Q, // 5,10,C,,5,Q,", warning: `notes: column "id" (A); column "Carrier"`},
		{name: "lists of amounts", text: "source,destination,cost // " + routeRows + amounts},
		{name: "lists by title", text: "Plant,Warehouse,Cost // " + routeRows + " // Supply // P,20 // Q,25 // Demand // Shop,Amount // A,12 // B,11 // C,10"},
		{name: "lists with more columns", text: "from,to,c // " + routeRows + " //  // No,Name,Lat,Supply // 7,P,51.5,20 // 8,Q,48.1,25 //  // Shop,Demand // A,12 // B,11 // C,10", warning: "two coordinates"},
		{name: "lists with towns", text: "Depot,City,Cost // " + routeRows + " //  // Depot,City,Lat,Supply // P,Ayr,55,20 // Q,Ely,52,25 //  // Store,City,Demand,Price // A,Rye,12,1 // B,Rye,11,1 // C,Rye,10,1", warning: `column "Price" (D)`},
		{name: "lists at the side", text: "from,to,cost,,source,supply,,shop,demand // P,A,4,,P,20,,A,12 // P,B,7,,Q,25,,B,11 // Q,A,6,,,,,C,10 // Q,B,3 // Q,C,5"},
		{name: "rows of amounts alone", text: "source,destination,cost,supply,demand // " + routeRows + " // P,,,20 // Q,,,25 // ,A,,,12 // ,B,,,11 // ,C,,,10"},
		{name: "title, total and note", text: "Routes, March //  // " + full + " // Total,,25 //  // Checked, but not final", warning: `"Checked, but not final" in row 11`},
		{name: "headings repeated", text: strings.Replace(full, "Q,A", "source,destination,cost,supply,demand // Q,A", 1)},
		{name: "forbidden by a word", text: full + " // P,C,M,20,10"},
		{name: "names that are numbers", text: "source,destination,cost,supply,demand // 1,1,4,20,12 // 1,2,7,20,11 // 2,1,6,25,12 // 2,2,3,25,11 // 2,3,5,25,10", want: numbered},
		{name: "subtotals", text: strings.Replace(full, "Q,A", "P Total,,11 // Q,A", 1) + " // Grand Total,,25", warning: `row 4 ("P Total")`},
		{name: "a cost centre", text: "From,To,Cost centre,Price,Supply,Demand // P,A,410,4,20,12", want: "P | A | c: 4 | [20] [12]", warning: `column "Cost centre"`},
		{name: "wide letters", text: strings.Replace(full, "Q,B", "Ｑ,B", 1), warning: "the same source"},
		{
			name: "accents stored in two ways", text: "from,to,c,supply,demand // S\u00fcd,A,1,9,1 // Su\u0308d,B,2,9,1",
			want: "Süd | A,B | c: 1 2 | [9] [1 1]", warning: "the same source",
		},
		{
			name: "names that differ in a dot", text: "from,to,c,supply,demand // St Ives,A,1,9,1 // St. Ives,A,2,9,1",
			want: "St Ives,St. Ives | A | c: 1 / 2 | [9 9] [1]", warning: "read as two sources",
		},
		{name: "letter case", text: strings.Replace(full, "Q,B", "q,B", 1), warning: `"Q" and "q"`},
		{name: "another word for cost", text: "source,destination,km // " + routeRows + amounts, warning: `"km" was read as the cost`},
		{
			name: "a destination without routes", text: "source,destination,cost // " + routeRows + amounts + " // Z,1",
			want: "P,Q | A,B,C,Z | c: 4 7 x x / 6 3 5 x | [20 25] [12 11 10 1]", warning: `"Z" has a demand, but no route`,
		},
	})
}

func TestTableFaults(t *testing.T) {
	const list = "source,destination,cost,supply,demand // P,A,4,20,12 // "
	for text, want := range map[string][]string{
		",A,B,Supply // P,NaN,#DIV/0!,2O // Q,1..2,-inf,5 // Demand,x,-3": {
			`row P, column A, cell B2: "NaN"`, `"#DIV/0!"`, `"2O"`, `"1..2"`, `"-inf"`, `row Demand, column A, cell B4: "x"`, `"-3" is negative`,
		},
		",A,B,Supply // P,1O,2,3 // Demand,1,1":                                {`column A, cell B2: "1O"`},
		",A,B,Supply // P,1,2,3 // Q,one,two,three // Demand,1,1":              {`"one"`, `"three"`},
		",A,B,Supply // P,1,250,7,20 // Demand,1,1":                            {`cell E2: "20" has no heading`},
		"cost,,B,Supply // P,1,2,3 // Q,1,2,3 // Demand,1,1":                   {`cell B2: "1" has no heading`},
		"A,B,Supply // P,1,2,3 // Q,1,2,3 // Demand,1,1":                       {"has no heading"},
		"cost,A,B,Supply // ,1,2,3 // Q,1,2,3 // Demand,1,1":                   {"cell A2", "the name of a source"},
		",A,B,Supply // P,1,2,3 // ,1,2,3 // Demand,1,1":                       {"cell A3", "the name of a source"},
		",A,A,Supply // P,1,2,3 // P,1,2,3 // Demand,1,1":                      {"earlier source", "earlier destination"},
		",A,Stock,Supply // P,1,2,3 // Demand,1":                               {"second supply column"},
		plainTable + " // Demand,1,1,1":                                        {"second demand row"},
		plainTable + " //  // Profit,A,B,C // P,1,2,3 // Q,1,2,3":              {`headed "Profit"`, "which matrix"},
		plainTable + " //  // Handling cost,A,B,C // P,1,2,3 // Q,1,2,3":       {`a second one for "c"`},
		plainTable + " //  // f,A,B,Z // P,1,2,3 // Q,1,2,3":                   {`"Z" is not one of the destinations`, `no column for the destination "C"`},
		plainTable + " //  // f,A,B,C // P,1,2,3":                              {`no row for the source "Q"`},
		plainTable + " //  // f,A,B,C // P,,2,3 // Q,1,-2,3":                   {"cell B7: the cell is empty", `"-2" is negative`},
		plainTable + " //  // d,A,B,C // P,1,2,3 // Q,1,2,3":                   {`"d" and "e" come together`},
		plainTable + " //  // f,A,B,C,Supply // P,1,2,3,21 // Q,1,2,3,25":      {`"21" contradicts the supply of P in cell E2`},
		plainTable + " // maximize,perhaps // pin,P,Z":                         {"neither yes nor no", `"Z" is not one of the destinations`},
		"f,A,Supply // P,1,2 // Demand,1":                                      {"there are no costs"},
		list + "P,A,4,20,12":                                                   {"row 3 (P → A)", "row 2 has already"},
		list + "P,B,4,21,12 // Q,A,1,5,13":                                     {"contradicts the supply of P", "contradicts the demand of A"},
		list + ",B,4,20,12 // ,A,1,2,3":                                        {"cell A3", "the route's source"},
		list + "Q,B,1,5,20,12":                                                 {"has no heading"},
		"from,to,Fuel cost,Toll cost,supply,demand // P,A,1,2,3,4":             {"could both be"},
		"from,to,km,hours,supply,demand // P,A,1,2,3,4":                        {`one of "km", "hours"`},
		"from,to,cost,supply // P,A,1,2 //  // shop,demand // A,1 // A,1":      {"stands twice"},
		"from,to,c,supply,demand // P,A,1,2,1 // P,B,1 // from,to,f // P,A,1 ": {`no "f" is given`},
		"cost,A,Supply // \"P,1,2 // Demand,1":                                 {"cell A2", "never closed"},
		"source,destination,cost":                                              {"lists no routes"},
		"Dear reader // no table here":                                         {"no table of costs"},
		"format,bulkplan/3 // " + plainTable:                                   {"not known"},
	} {
		t.Run(want[0], func(t *testing.T) {
			_, err := read(text)
			formattest.Refused(t, err, want...)
		})
	}
}

func TestTitleLabelsAndSettings(t *testing.T) {
	found, err := read("Plan for May //  // " + strings.Replace(plainTable, "cost", "Freight cost", 1) +
		" // Use every source,TRUE // pin,p,A // ban,2,3 //  // f: Profit,A,B,C // P,1,2,3 // Q,4,5,6 // maximise,yes")
	if err != nil {
		t.Fatal(err)
	}
	var written strings.Builder
	if err := format.WriteJSON(&written, found.Problem); err != nil {
		t.Fatal(err)
	}
	formattest.Mentions(t, written.String(), `"name": "Plan for May"`, `"labels": {"c": "Freight cost", "f": "Profit"}`,
		`"use_every_source": true`, `"maximize": true`, `"pin": [[1, 1]]`, `"ban": [[2, 3]]`)
}

func TestDecimalMark(t *testing.T) {
	table := func(separator, cost, supply string) string {
		return strings.NewReplacer("|", separator, "COST", cost, "SUPPLY", supply).Replace("|A|Supply // P|COST|SUPPLY // Demand|1")
	}
	for _, c := range []struct {
		text    string
		chosen  format.DecimalMark
		want    string
		guessed format.DecimalMark
	}{
		{text: table("\t", "1,234", "2.5"), want: "1234"},
		{text: table("\t", "1,234", "2,5"), want: "1.234"},
		{text: table("\t", "1,234", "0,125"), want: "1.234"},
		{text: table("\t", "1,234", "1,000,000"), want: "1234"},
		{text: table(";", "1.234", "2,5"), want: "1234"},
		{text: table(";", "1.234", "2") + " // Total;1.234,00", want: "1234"},
		{text: table(",", "1.234", "2"), want: "1.234"},
		{text: table("\t", "1,234", "2"), chosen: format.DecimalComma, want: "1.234"},
		{text: table(";", "1,234", "2"), chosen: format.DecimalPoint, want: "1234"},
		{text: table(",", `"1,234"`, "2"), want: "1234", guessed: format.DecimalPoint},
		{text: table(";", "1,234", "2"), want: "1.234", guessed: format.DecimalComma},
		{text: table("\t", "1.234", "2"), want: "1.234", guessed: format.DecimalPoint},
		{text: table("\t", "$1,234", "2"), want: "1234", guessed: format.DecimalPoint},
		{text: table("\t", "1.234 €", "2"), want: "1234", guessed: format.DecimalComma},
	} {
		found, err := readWith(c.text, format.ReadOptions{Decimal: c.chosen})
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := found.Problem.C[0][0].String(); got != c.want || found.DecimalGuessed != c.guessed || strings.Contains(strings.Join(found.Warnings, " "), "--decimal") == (c.guessed == format.DecimalAuto) {
			t.Errorf("%q: got %s, the guess %d and the warnings %q; want %s and %d", c.text, got, found.DecimalGuessed, found.Warnings, c.want, c.guessed)
		}
	}
	for _, text := range []string{table("\t", "1,234", "2"), table(";", "1.234", "2"), table(";", "1,234 €", "2"), strings.Replace(table("\t", "1,234", "2"), "P", "1.5", 1)} {
		if _, err := read(text); !formattest.Refused(t, err, "1234", "1.234", "cell B2").NeedsDecimal {
			t.Errorf("%q does not ask for the decimal mark", text)
		}
	}
	_, err := read(table(";", "1,5", "2.5") + " // Q;3,5;1")
	formattest.Refused(t, err, `"2.5" has a decimal point`)
}
