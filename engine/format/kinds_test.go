package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

// kindCase is files that read as a problem, or are refused. In its text " // " ends a line and " ++ " a file.
type kindCase struct {
	name, text string
	// as holds HEADING=ROLE pairs, and values TEXT=MEANING pairs, with ";" between them.
	as, values string
	overrides  format.Overrides
	// want is the whole problem as [describe] gives it. A leading "+" stands for the usual one.
	want string
	// says holds what the warnings or the error must say, with " … " between the parts.
	says    string
	refused bool
}

func sheetsOf(t testing.TB, text string) (sheets []*format.Sheet) {
	t.Helper()
	for k, file := range strings.Split(text, " ++ ") {
		more, err := format.ReadSheets([]byte(strings.ReplaceAll(file, " // ", "\n")), fmt.Sprintf("file%d.csv", k+1))
		if err != nil || more == nil {
			t.Fatalf("got no tables, and %v, from %q", err, file)
		}
		sheets = append(sheets, more...)
	}
	return sheets
}

func (c kindCase) reading(t testing.TB) *format.Reading {
	t.Helper()
	for pair := range strings.SplitSeq(c.as, ";") {
		if heading, role, found := strings.Cut(pair, "="); found {
			c.overrides.Roles = append(c.overrides.Roles, format.As{Heading: heading, Role: format.Role(role)})
		}
	}
	for pair := range strings.SplitSeq(c.values, ";") {
		if text, means, found := strings.Cut(pair, "="); found {
			c.overrides.Values = append(c.overrides.Values, format.Value{Text: text, Means: means})
		}
	}
	return format.Propose(sheetsOf(t, c.text), format.ReadOptions{}, c.overrides)
}

// describe adds the rules to [formattest.Describe].
func describe(p *engine.Problem) string {
	text := formattest.Describe(p)
	for _, f := range engine.Fields() {
		if !f.IsSet(p) || f.Version < 2 && f.Key != "pin" && f.Key != "ban" && f.Key != "maximize" {
			continue
		}
		switch value := f.In(p).(type) {
		case **int:
			text += fmt.Sprint(" ", f.Key, " ", **value)
		case *bool:
			text += " " + f.Key
		case **engine.Places:
			text += " places"
		case **engine.Pricing:
			text += " " + (*value).Basis.String()
		default:
			text += " " + f.Key + " " + strings.TrimPrefix(fmt.Sprint(value), "&")
		}
	}
	return strings.ReplaceAll(text, "unlimited", "∞")
}

func testKinds(t *testing.T, usual string, cases []kindCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			reading := c.reading(t)
			checkEveryCellOnce(t, reading)
			found, err := format.Build(reading)
			if c.refused {
				if refusal := formattest.Refused(t, err, strings.Split(c.says, " … ")...); len(refusal.Faults) != 1 {
					t.Errorf("one cause gave %d faults:\n%v", len(refusal.Faults), err)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if rest, extends := strings.CutPrefix(c.want, "+"); extends || c.want == "" {
				c.want = usual + rest
			}
			if got := describe(found.Problem); got != c.want {
				t.Errorf("got  %s\nwant %s\nwarnings %q", got, c.want, found.Warnings)
			}
			warnings := strings.Join(found.Warnings, "\n")
			formattest.Mentions(t, warnings, strings.Split(c.says, " … ")...)
			if strings.Contains(warnings, "Left out") && !strings.Contains(c.says, "Left out") {
				t.Errorf("got the warnings %q", found.Warnings)
			}
		})
	}
}

// checkEveryCellOnce holds a reading to its promise.
func checkEveryCellOnce(t testing.TB, r *format.Reading) {
	t.Helper()
	claims := map[[3]int]int{}
	for _, setting := range r.Settings {
		for _, column := range setting.Columns {
			claims[[3]int{setting.Sheet, setting.Row, column}]++
		}
	}
	for _, left := range r.LeftOut {
		for _, column := range left.Columns {
			claims[[3]int{left.Sheet, left.Row, column}]++
		}
	}
	for index, sheet := range r.Sheets {
		for row := range sheet.Rows() {
			for column, text := range sheet.Row(row).Cells() {
				count := claims[[3]int{index, row, column}]
				for _, table := range r.Tables {
					if role, _ := table.RoleAt(row, column, text); role != "" && table.Sheet == index {
						count++
					}
				}
				if count != 1 {
					t.Fatalf("%q, in row %d and column %d, is in the reading %d times", text, row+1, column+1, count)
				}
			}
		}
	}
}

const (
	lanes  = "from,to,cost // " + routeRows
	depots = "depot,capacity // P,20 // Q,25"
	shops  = "shop,demand // A,12 // B,11 // C,10"
	body   = "P,4,7,x,20 // Q,6,3,5,25"
)

// withDepots and withShops add a column to one of the lists beside the routes.
func withDepots(heading, p, q string) string {
	return fmt.Sprintf("%s //  // depot,capacity,%s // P,20,%s // Q,25,%s //  // %s", lanes, heading, p, q, shops)
}

func withShops(heading, a, b, c string) string {
	return fmt.Sprintf("%s ++ %s ++ shop,demand,%s // A,12,%s // B,11,%s // C,10,%s", lanes, depots, heading, a, b, c)
}

// withColumn adds a column to the plain table, and withRow a row.
func withColumn(heading, p, q string) string {
	return fmt.Sprintf("cost,A,B,C,Supply,%s // P,4,7,x,20,%s // Q,6,3,5,25,%s // Demand,12,11,10", heading, p, q)
}

func withRow(row string) string { return plainTable + " // " + row }

const shopsDown = "cost,P,Q,Demand // A,4,6,12 // B,7,3,11 // C,x,5,10 // Capacity,20,25"

func TestRulesFromHeadings(t *testing.T) {
	var cases []kindCase
	for _, heading := range []string{"fixed", "Fixed cost (€)", "FIXED_COST", "FixedCharge", "Opening cost", "Cost to open", "Set-up cost", "Annual fixed costs", "Rent", "Fixkosten", "Cost if open", "Depot cost", "Weekly operating cost"} {
		cases = append(cases,
			kindCase{name: "list, " + heading, text: withDepots(heading, "60", "25"), want: "+ fixed [60 25]"},
			kindCase{name: "column, " + heading, text: withColumn(heading, "60", "25"), want: "+ fixed [60 25]"},
			kindCase{name: "row, " + heading, text: shopsDown + " // " + heading + ",60,25", want: "+ fixed [60 25]"})
	}
	for _, heading := range []string{"min", "Minimum", "Min size", "min_load", "Minimum throughput (t)", "At least", "Min. group size", "Lower bound"} {
		const want = "+ min_load [2 0] open [0]"
		cases = append(cases,
			kindCase{name: "list, " + heading, text: withDepots(heading, "2", ""), want: want, says: "--may-close"},
			kindCase{name: "column, " + heading, text: withColumn(heading, "2", "0"), want: want},
			kindCase{name: "row, " + heading, text: shopsDown + " // " + heading + ",2,0", want: want})
	}
	for _, heading := range []string{"penalty", "Unserved", "Penalty if not served", "Lost sale cost", "Cost of not serving", "Outsourcing cost"} {
		cases = append(cases,
			kindCase{name: "list, " + heading, text: withShops(heading, "40", "", "must"), want: "+ unserved [40 ∞ ∞]"},
			kindCase{name: "row, " + heading, text: withRow(heading + ",40,,x"), want: "+ unserved [40 ∞ ∞]"})
	}
	const volume, stops = "+ capacities [{m3 [7 9] [5 6 2] []}]", "+ capacities [{stops [2 ∞] [1 1 1] []}]"
	testKinds(t, plain, append(cases, []kindCase{
		{name: "a charge beside each route", text: "from,to,cost,opening cost // P,A,4,60 // P,B,7,60 // Q,A,6,25 // Q,B,3,25 // Q,C,5,25 ++ " + depots + " ++ " + shops, want: "+ fixed [60 25]"},
		{name: "a charge for each route", text: "from,to,cost,fixed cost // P,A,4,1 // P,B,7,2 // Q,A,6,3 // Q,B,3,4 // Q,C,5,5 ++ " + depots + " ++ " + shops, says: `Left out the column "fixed cost"`},
		{name: "charges under a title", text: plainTable + " //  // Fixed costs // Q,25 // P,60", want: "+ fixed [60 25]"},
		{name: "charges in a list of their own", text: plainTable + " ++ Depot,Opening cost // Q,25 // P,60", want: "+ fixed [60 25]"},
		{name: "charges left of the costs", text: "cost,Fixed cost,Capacity,A,B,C // P,60,20,4,7,x // Q,25,25,6,3,5 // Demand,,,12,11,10", want: "+ fixed [60 25]"},
		{name: "charges across the wrong side", text: withRow("Fixed cost,1,2,3"), says: "Left out row 5"},
		{name: "one charge for all", text: "Fixed cost,50 //  // " + plainTable, want: "+ fixed [50 50]", says: "same for every source"},
		{name: "one penalty for all", text: withRow(" // Penalty,100"), want: "+ unserved [100 100 100]"},
		{name: "a minimum if open", text: withDepots("Minimum if open", "2", "3"), want: "+ min_load [2 3]"},
		{name: "a minimum that may close", text: withDepots("min", "2", "3"), overrides: format.Overrides{MayClose: true}, want: "+ min_load [2 3]"},
		{name: "a minimum with charges", text: withDepots("min,fixed cost", "2,5", "3,6"), want: "+ fixed [5 6] min_load [2 3]"},
		{name: "a minimum with a limit on sources", text: withDepots("min", "2", "3"), overrides: format.Overrides{MaxSources: new(1)}, want: "+ min_load [2 3] max_sources 1"},
		{name: "min and max", text: lanes + " ++ Club,Min,Max // P,1,20 // Q,2,25 ++ " + shops, want: "+ min_load [1 2] open [0 1]"},
		{name: "min and max rows", text: "cost,P,Q,Demand // A,4,6,12 // B,7,3,11 // C,x,5,10 // Min,1,2 // Max,20,25", want: "+ min_load [1 2] open [0 1]"},
		{name: "units in brackets", text: lanes + " ++ depot,Capacity (kg),Capacity (m³) // P,20,7 // Q,25,9 ++ shop,Demand (m³),Demand (kg) // A,5,12 // B,6,11 // C,2,10", want: volume},
		{name: "weight and volume", text: lanes + " ++ truck,Max kg,Max m3 // P,20,7 // Q,25,9 ++ order,Weight,Volume // A,12,5 // B,11,6 // C,10,2", want: volume},
		{name: "dimensions first", text: lanes + " ++ depot,weight_capacity,volume_capacity // P,20,7 // Q,25,9 ++ shop,weight,volume // A,12,5 // B,11,6 // C,10,2", want: strings.Replace(volume, "m3", "volume", 1)},
		{name: "two units in a grid", text: "cost,A,B,C,Capacity kg,Capacity m3 // P,4,7,x,20,7 // Q,6,3,5,25,9 // Demand kg,12,11,10 // Demand m3,5,6,2", want: volume},
		{name: "two units beside routes", text: "from,to,cost,capacity,capacity m3,demand,demand m3 // P,A,4,20,7,12,5 // P,B,7,20,7,11,6 // Q,A,6,25,9,12,5 // Q,B,3,25,9,11,6 // Q,C,5,25,9,10,2", want: volume},
		{name: "units of one's own", text: lanes + " ++ depot,capacity frozen,capacity dry // P,20,7 // Q,25,9 ++ shop,dry demand,frozen demand // A,5,12 // B,6,11 // C,2,10", want: strings.Replace(volume, "m3", "dry", 1)},
		{name: "a capacity without demands", text: withDepots("capacity m3", "7", "9"), says: `Left out the column "capacity m3"`},
		{name: "most stops", text: withDepots("Max stops", "2", ""), want: stops},
		{name: "most stops in a grid", text: withColumn("max_stops", "2", "unlimited"), want: stops},
		{name: "most customers", text: withDepots("Maximum number of customers", "2", "3"), want: "+ capacities [{customers [2 3] [1 1 1] []}]"},
		{name: "a supervisor", text: withDepots("Supervisor,Supervisor capacity", "Dr X,30", "dr x,"), want: "+ shared [{Dr X [0 1] 30}]"},
		{name: "a supervisor in a grid", text: withColumn("Lecturer,Max per lecturer", "T,30", "T,30"), want: "+ shared [{T [0 1] 30}]"},
		{name: "a list of supervisors", text: withDepots("Supervisor", "T", "U") + " ++ Supervisor,Capacity // T,3 // U,4", want: "+ shared [{T [0] 3} {U [1] 4}]"},
		{name: "supervisors between semicolons", text: lanes + " ++ Depot;Capacity;Supervisor;Supervisor limit // P;20;Kim;5 // Q;25;Kim;5 ++ " + shops, want: "+ shared [{Kim [0 1] 5}]"},
		{name: "supervisors in rows", text: shopsDown + " // Teacher,T,T // Teacher limit,30,30", want: "+ shared [{T [0 1] 30}]"},
		{name: "must open in a row", text: shopsDown + " // Must open,no,yes", want: "+ open [1]"},
		{name: "a region", text: withDepots("Zone,Zone limit", "N,30", "N,30"), want: "+ shared [{N [0 1] 30}]"},
		{name: "two limits for one", text: withDepots("Teacher,Teacher limit", "T,30", "T,31"), refused: true, says: `"31" contradicts`},
		{name: "a teacher without a limit", text: withDepots("Teacher", "T", "U"), says: `Left out the column "Teacher"`},
		{name: "must open", text: withDepots("Must open", "yes", "no"), want: "+ open [0]"},
		{name: "must, may and cannot", text: withDepots("Status", "cannot", "Must"), want: "+ open [1] closed [0]"},
		{name: "must open in a grid", text: withColumn("Must open", "", "yes"), want: "+ open [1]"},
		{name: "rows of sources", text: withRow("open,P // Closed,q"), want: "+ open [0] closed [1]"},
		{name: "sources to open", text: "Depots to open,1 //  // " + plainTable, want: "+ max_sources 1", says: "may use fewer"},
		{name: "most sources", text: withRow("Max. warehouses,1 // max unserved,2"), want: "+ max_sources 1 max_unserved 2"},
		{name: "p", text: "p,1 // " + plainTable, want: "+ max_sources 1"},
		{name: "number of sites", text: lanes + " // Number of open sites,1 ++ " + depots + " ++ " + shops, want: "+ max_sources 1"},
		{name: "groups", text: withRow("Together,A,B // keep apart,a,C // forbid,Q,A // Forbid,B,P"), want: "+ ban [{1 0} {0 1}] together [[0 1]] apart [[0 2]]"},
		{name: "groups after routes", text: depots + " //  // " + shops + " //  // " + lanes + " // apart,A,B,C", want: "+ apart [[0 1 2]]"},
		{name: "groups after a list", text: lanes + " ++ " + depots + " ++ " + shops + " // together,A,C", want: "+ together [[0 2]]"},
		{name: "groups in a file", text: plainTable + " ++ together,A,B // apart,B,C // apart,A,C", want: "+ together [[0 1]] apart [[1 2] [0 2]]"},
		{name: "groups under a title", text: withRow(" // Apart // A,B // B,C"), want: "+ apart [[0 1] [1 2]]"},
		{name: "rules under headings", text: withRow(" // rule,first,second // Must be together,A,B // keep separate,A,C"), want: "+ together [[0 1]] apart [[0 2]]", says: `Left out "rule, first, second"`},
		{name: "most orders", text: withColumn("Max orders", "2", "3"), want: "+ capacities [{orders [2 3] [1 1 1] []}]"},
		{name: "a column of yes and no", text: withDepots("Available", "yes", "no"), says: `Left out the column "Available"`},
		{name: "words beside the charges", text: withDepots("fixed cost,checked", "1,checked", "2,checked"), want: "+ fixed [1 2]"},
		{name: "an objective in one cell", text: withRow("Objective: maximize"), want: "+ maximize"},
		{name: "partners", text: withShops("Together with,Not with", "B,C", "A,", ","), want: "+ together [[0 1]] apart [[0 2]]"},
		{name: "labels", text: withShops("together", "g1", "", "G1"), want: "+ together [[0 2]]"},
		{name: "forbidden sources", text: withShops("Forbidden", "P", "", ""), want: "+ ban [{0 0}]"},
		{name: "a slip in a group", text: withRow("together,A,Bx"), refused: true, says: `"Bx" is not one of the destinations`},
		{name: "a note like a rule", text: withRow("Closed,Sundays"), says: `Left out the row of "Sundays"`},
		{name: "objective", text: withRow("Objective,Maximise profit"), want: "+ maximize"},
		{name: "sense", text: "sense,MAX // " + plainTable, want: "+ maximize"},
		{name: "minimise", text: "goal,minimise cost // " + plainTable},
		{name: "another objective", text: "objective,minimise the largest load // " + plainTable, says: `Left out "objective, minimise the largest load"`},
		{name: "another setting", text: "balance,even loads //  // " + plainTable, says: `Left out "balance, even loads"`},
		{name: "a pupil called Max", text: "cost,P,Q // Min,4,6 // Max,7,3 // Capacity,2,2", want: "P,Q | Min,Max | c: 4 7 / 6 3 | [2 2] [1 1]"},
		{name: "a pupil called Max, last", text: "Pupil,P,Q // Ana,4,6 // Max,7,3 ++ " + depots, want: "P,Q | Ana,Max | c: 4 7 / 6 3 | [20 25] [1 1]"},
		{name: "places called like rules", text: "cost,Rent,X,Y,Supply // Open,4,7,x,20 // Max,6,3,5,25 // Demand,12,11,10", want: "Open,Max | Rent,X,Y | c: 4 7 x / 6 3 5 | [20 25] [12 11 10]"},
	}...))
}

func TestShapes(t *testing.T) {
	const (
		unnamed    = " |  | c: 4 7 x / 6 3 5 | [20 25] [12 11 10]"
		noAmounts  = "P,Q | A,B,C | c: 4 7 x / 6 3 5 | [∞ ∞] [1 1 1]"
		withRoutes = " // P,A,4,20,12 // P,B,7,20,11 // Q,A,6,25,12 // Q,B,3,25,11 // Q,C,5,25,10"
		russian    = "Цена,A,B,C,Запас // " + body + " // Спрос,12,11,10"
	)
	testKinds(t, plain, []kindCase{
		{name: "names on the right", text: "A,B,C,Supply,Depot // 4,7,x,20,P // 6,3,5,25,Q // 12,11,10,,Demand"},
		{name: "names on the right, no corner", text: "A,B,C,Supply, // 4,7,x,20,P // 6,3,5,25,Q // 12,11,10,,Demand"},
		{name: "names on the right, the other way round", text: "Demand,P,Q,cost // 12,4,6,A // 11,7,3,B // 10,x,5,C // ,20,25,Capacity"},
		{name: "names on the right, no amounts", text: "A,B,C,cost // 4,7,x,P // 6,3,5,Q", want: noAmounts},
		{name: "names right of other text", text: "A,B,Town,C,Supply,cost // 4,7,Ely,x,20,P // 6,3,Ayr,5,25,Q // 12,11,,10,,Demand"},
		{name: "names before the supplies", text: "A,B,C,cost,Supply // 4,7,x,P,20 // 6,3,5,Q,25 // 12,11,10,Demand"},
		{name: "lists with names on the right", text: lanes + " ++ capacity,depot // 20,P // 25,Q ++ demand,shop // 12,A // 11,B // 10,C"},
		{name: "names on top only", text: "A,B,C,Supply // 4,7,x,20 // 6,3,5,25 // 12,11,10,", want: " | A,B,C" + unnamed[3:]},
		{name: "names on top, label in the corner", text: "A,B,C,Supply // 4,7,x,20 // 6,3,5,25 // 12,11,10,Demand", want: " | A,B,C" + unnamed[3:]},
		{name: "names at the side only", text: body + " // Demand,12,11,10", want: "P,Q | " + unnamed[3:], says: "no headings"},
		{name: "no names", text: "4,7,x,20 // 6,3,5,25 // 12,11,10", want: unnamed, says: "Column D … Row 3"},
		{name: "no names, between tabs", text: "4\t7\t9\t20 // 6\t3\t5\t25 // 12\t11\t10", want: strings.Replace(unnamed, "x", "9", 1)},
		{name: "bare square", text: "1,3,2 // 2,1,3 // 9,8,7", want: " |  | c: 1 3 2 / 2 1 3 / 9 8 7 | [1 1 1] [1 1 1]", says: "one to one"},
		{name: "bare square between spaces", text: "9 2 7 8 // 6 4 3 7 // 5 8 1 8 // 7 6 9 4", want: " |  | c: 9 2 7 8 / 6 4 3 7 / 5 8 1 8 / 7 6 9 4 | [1 1 1 1] [1 1 1 1]"},
		{name: "bare square with names", text: ",A,B // P,4,7 // Q,6,3", want: "P,Q | A,B | c: 4 7 / 6 3 | [1 1] [1 1]", says: "one to one"},
		{name: "a square to choose from", text: ",A,B // A,0,7 // B,7,0", overrides: format.Overrides{MaxSources: new(1)}, want: "A,B | A,B | c: 0 7 / 7 0 | [∞ ∞] [1 1] max_sources 1"},
		{name: "a square with both amounts down", text: "km,A,B,Demand,Capacity // A,0,7,1,5 // B,8,0,2,6", want: "A,B | A,B | c: 0 7 / 8 0 | [5 6] [1 2]"},
		{name: "no amounts", text: ",A,B,C // P,4,7,x // Q,6,3,5", want: noAmounts, says: "No supply … No demand … --transpose"},
		{name: "no amounts, swapped", text: ",P,Q // A,4,6 // B,7,3 // C,x,5", overrides: format.Overrides{Transpose: true}, want: noAmounts},
		{name: "shops in the corner", text: "Shop,P,Q // A,4,6 // B,7,3 // C,x,5", want: noAmounts},
		{name: "amounts swap too", text: "cost,P,Q,Supply // A,4,6,12 // B,7,3,11 // C,x,5,10 // Demand,20,25", overrides: format.Overrides{Transpose: true}},
		{name: "routes swapped", text: "to,from,cost,demand,supply" + withRoutes, overrides: format.Overrides{Transpose: true}},
		{name: "an empty supply", text: "cost,A,B,C,Supply // P,4,7,x, // Q,6,3,5,25 // Demand,12,11,10", want: strings.Replace(plain, "20", "∞", 1), says: `supply of "P" is missing`},
		{name: "no limit", text: lanes + " ++ depot,capacity // P,No limit // Q,∞ ++ " + shops, want: strings.Replace(plain, "20 25", "∞ ∞", 1)},
		{name: "an unlisted source", text: lanes + " ++ depot,capacity // Q,25 ++ " + shops, want: strings.Replace(plain, "20", "∞", 1), says: `No supply is listed for the source "P"`},
		{name: "a slip against a list", text: "from,to,cost // Leeds,A,1 // Leds,B,2 ++ depot,capacity // Leeds,5", refused: true, says: `is "Leds" meant as "Leeds"`},
		{name: "a list of others", text: lanes + " ++ depot,capacity // Ayr,1 // Bath,2 // Ely,3", refused: true, says: `file2.csv has none of the sources`},
		{name: "any two headings", text: "Kiln,Yard,cost,capacity,demand" + withRoutes},
		{name: "any two headings, reversed", text: "Yard,Kiln,cost,capacity,demand // A,P,4,20,12 // B,P,7,20,11 // A,Q,6,25,12 // B,Q,3,25,11 // C,Q,5,25,10"},
		{name: "any headings, by the lists", text: "Ort,Werkstatt,Minuten // A,P,4 // B,P,7 // A,Q,6 // B,Q,3 // C,Q,5 ++ " + depots + " ++ " + shops},
		{name: "any headings, by their order", text: "Ort,Werkstatt,Minuten // " + routeRows, want: noAmounts, says: "--transpose"},
		{name: "any headings, among text", text: "Ref,Carrier,origin_dc,ship_to_branch,cost // r1,Ace,P,A,4 // r2,Ace,P,B,7 // r3,Bee,Q,A,6 // r4,Ace,Q,B,3 // r5,Bee,Q,C,5 ++ " + depots + " ++ " + shops},
		{name: "any headings over numbers", text: "i,j,cost // 1,1,4 // 1,2,7 // 2,1,6 // 2,2,3 // 2,3,5", want: "1,2 | 1,2,3" + noAmounts[11:]},
		{name: "routes without headings", text: routeRows + " ++ " + depots + " ++ " + shops, says: "no headings"},
		{name: "lists without headings", text: lanes + " ++ " + depots + " ++ A,12 // B,11 // C,10"},
		{name: "a matrix and lists, in any order", text: shops + " ++ km,P,Q // A,4,6 // B,7,3 // C,x,5 ++ " + depots},
		{name: "a list larger than the matrix", text: "Shop,Floor area,Staff,Opened,Demand // A,1,2,1999,12 // B,4,5,2001,11 // C,7,8,2004,10 ++ ,A,B,C // P,4,7,x // Q,6,3,5 ++ " + depots, says: `Left out the column "Staff"`},
		{name: "a quantity with a total", text: "Shop,P,Q,Orders // A,4,6,12 // B,7,3,11 // C,x,5,10 // Capacity,20,25,33", says: `"Orders" was read as: demand`},
		{name: "names that end in X and Y", text: "km,Shop X,Shop Y,Shop Z // P,4,7,x // Q,6,3,5", want: strings.Replace(noAmounts, "A,B,C", "Shop X,Shop Y,Shop Z", 1)},
		{name: "names like our words", text: "Rate,Lon,Open,Long,Stock // 1st,4,7,x,20 // 2nd,6,3,5,25 // Need,12,11,10", want: "1st,2nd | Lon,Open,Long" + plain[11:]},
		{name: "quantities", text: lanes + " ++ Depot,Tonnes per week // P,20 // Q,25 ++ Shop,Tonnes per week // A,12 // B,11 // C,10"},
		{name: "another language, by shape", text: russian, says: `"Запас" was read as: supply`},
		{name: "another language, with a total", text: russian + ",33", as: "запас=supply;Спрос=demand"},
		{name: "another language, the other way round", text: "Цена,P,Q,Спрос // A,4,6,12 // B,7,3,11 // C,x,5,10 // Запас,20,25 // Аренда,1,2", as: "Запас=supply;Спрос=demand;Аренда=fixed", want: "+ fixed [1 2]"},
		{name: "another language, in lists", text: "从,到,运费 // " + routeRows + " //  // 仓库,容量,租金 // P,20,1 // Q,25,2 //  // 商店,需求 // A,12 // B,11 // C,10", as: "从=source;到=destination;容量=supply;需求=demand;租金=fixed;运费=cost", want: "+ fixed [1 2]"},
		{name: "another language, only the amounts", text: "从,到,运费 // " + routeRows + " ++ 仓库,容量 // P,20 // Q,25 ++ 商店,需求 // A,12 // B,11 // C,10", says: "was read as: supply"},
		{name: "own words without roles", text: "Kiln,Yard,Haulage,Made,Wanted" + withRoutes, refused: true, says: "--as Haulage=cost --as Made=supply --as Wanted=demand"},
		{name: "columns by their letters", text: "P,A,4,20,12 // P,B,7,20,11 // Q,A,6,25,12 // Q,B,3,25,11 // Q,C,5,25,10", as: "column C=cost;column D=supply;column E=demand"},
		{name: "a column ignored", text: withColumn("Rent", "1", "2"), as: "Rent=ignore"},
		{name: "a source ignored", text: withRow("R,1,1,1,9") + " ++ depot,fixed cost // P,1 // Q,2 // R,3", as: "R=ignore", want: "+ fixed [1 2]"},
		{name: "a destination ignored", text: "cost,A,B,Z,C,Supply // P,4,7,1,x,20 // Q,6,3,1,5,25 // Demand,12,11,1,10", as: "Z=ignore"},
		{name: "a source called Total", text: "cost,A,B,C,Supply // P,4,7,x,20 // Total,6,3,5,25 // Demand,12,11,10", as: "Total=source", want: strings.Replace(plain, "Q", "Total", 1)},
		{name: "a matrix by its corner", text: withRow(" // Hours,A,B,C // P,1,2,3 // Q,4,5,6"), as: "Hours=f", want: "P,Q | A,B,C | c: 4 7 x / 6 3 5 | f: 1 2 x / 4 5 6 | [20 25] [12 11 10]"},
		{name: "a second matrix beside the supplies", text: "cost,A,B // P,4,7 // Q,6,3 //  // Hours,A,B,Available // P,1,2,9 // Q,4,5,9", refused: true, says: "--as Hours=load"},
		{name: "a figure among the destinations", text: "cost,A,B,Annual cost,Supply // P,4,7,50,2 // Q,6,3,60,2", want: "P,Q | A,B,Annual cost | c: 4 7 50 / 6 3 60 | [2 2] [1 1 1]", says: `"Annual cost" was read as the name of a destination`},
		{name: "a figure among the sources", text: "cost,A,B // P,4,7 // Q,6,3 // Average,5,5 // Demand,1,2", want: "P,Q,Average | A,B | c: 4 7 / 6 3 / 5 5 | [∞ ∞ ∞] [1 2]", says: `"Average" was read as the name of a source`},
		{name: "one of two costs", text: "from,to,Fuel cost,Toll cost // P,A,1,4 // P,B,1,7 // Q,A,2,6 // Q,B,1,3 // Q,C,1,5", as: "Toll cost=cost", want: noAmounts, says: `Left out the column "Fuel cost"`},
		{name: "a heading that is nowhere", text: withColumn("Rent", "1", "2"), as: "Rnet=fixed", refused: true, says: `did you mean "Rent"`},
		{name: "placeholders", text: "cost,A,B,C,Supply // P,4,7,-1.0,20 // Q,6,near,5,25 // Demand,12,11,10", values: "-1=x;Near=3"},
		{name: "one cause for many cells", text: "cost,A,B,C,Supply // P,4 km,7 km,9 km,20 // Q,6 km,3 km,5.5 km,25 // Demand,12,11,10", refused: true, says: `"4 km" is not a number (likewise 5 more`},
		{name: "a lone list", text: depots, refused: true, says: "no table of costs"},
		{name: "a slip in a destination", text: "from,to,cost // P,Otley,1 // P,Ripon,2 // Q,Otely,3 // Q,Ripon,4", want: "P,Q | Otley,Ripon,Otely | c: 1 2 x / x 4 3 | [∞ ∞] [1 1 1]", says: `"Otley" and "Otely"`},
		{name: "codes through a spreadsheet", text: "from,to,cost // 007,1E5,4 // 012,1E5,6 ++ depot,capacity // 7,20 // 12,25 ++ shop,demand // 1.00E+05,3", want: "007,012 | 1E5 | c: 4 / 6 | [20 25] [3]", says: `"7" was read as the source "007" … "1.00E+05"`},
		{name: "codes in two spellings", text: "from,to,cost // 007,A,4 // 7,B,6", want: "007,7 | A,B | c: 4 x / x 6 | [∞ ∞] [1 1]", says: `"007" and "7" were read as two`},
	})
}

func TestDoubtsAreVoicedOnlyWhereDue(t *testing.T) {
	const (
		depotPlaces = "depot,lat,lon // W,53.8,-1.5 // E,52.9,-1.4"
		shopPlaces  = " ++ shop,lat,lon // a,53.9,-1.7 // b,"
	)
	relabelled := func(pairs ...string) string {
		return strings.NewReplacer(pairs...).Replace(withColumn("Fixed charge", "1", "2"))
	}
	for _, c := range []struct{ says, doubtful, sound string }{
		{"different scales", relabelled("charge", "charge (£000)"), relabelled("charge", "charge (k€)", "cost", "cost in thousands")},
		{"different scales", relabelled("Supply", "Supply (thousands)"), relabelled("Supply", "Supply (000)", "Demand", "Demand (000s)")},
		{"different periods", relabelled("charge", "charge per year", "cost", "Weekly cost"), relabelled("charge", "charge per week", "Demand", "Weekly demand")},
		{"look like shares", withColumn("Minimum", "50%", "100%"), withColumn("Minimum", "1", "0")},
		{"--maximize", "Pupil,Art,Chess // Ann,5,5 // Bob,4,1 // Places,1,1", "Pupil,Art,Chess // Ann,1,2 // Bob,2,1 // Places,1,1"},
		{`at sea, for the destination "b"`, depotPlaces + shopPlaces + "0,0", depotPlaces + shopPlaces + "52.5,0"},
		{"swapped", strings.Replace(depotPlaces, "lat,lon", "lon,lat", 1) + shopPlaces + "52.5,-0.7", "depot,lat,lon // W,31.2,121.5" + shopPlaces + "52.5,-0.7"},
	} {
		for text, due := range map[string]bool{c.doubtful: true, c.sound: false} {
			found, err := format.Build(kindCase{text: text}.reading(t))
			if err != nil {
				t.Fatal(text, err)
			}
			if strings.Contains(strings.Join(found.Warnings, "\n"), c.says) != due {
				t.Errorf("%q has the warnings %q; %q is due: %v", text, found.Warnings, c.says, due)
			}
		}
	}
}

func TestWaysOfPricing(t *testing.T) {
	const (
		perUnit   = "P,Q | A,B,C | c: 48 77 x / 72 33 50 | [20 25] [12 11 10] per-unit"
		sites     = "depot,x,y,capacity // W,0,0,10 // E,12,0,14"
		customers = "customer,x,y,demand // a,0,5,6 // b,12,5,3"
		located   = "W,E | a,b | c: 30 39 / 78 15 | [10 14] [6 3] places distance-demand"
		plainly   = "W,E | a,b | c: 5 13 / 13 5 | [∞ ∞] [1 1] places distance-demand"
	)
	headed := func(heading string) string { return strings.Replace(plainTable, "cost", heading, 1) }
	var cases []kindCase
	for _, heading := range []string{"Cost per unit", "Unit cost", "€/t", "cost_per_kg", "Freight ($/pallet)", "Price per crate", "Rate per piece", "Kosten pro Stück", "Cost per tonne per week", "UnitCost"} {
		cases = append(cases,
			kindCase{name: heading, text: headed(heading), want: perUnit, says: "--costs"},
			kindCase{name: "routes, " + heading, text: "from,to," + heading + " // " + routeRows + " ++ " + depots + " ++ " + shops, want: perUnit})
	}
	for _, heading := range []string{"Cost per week", "Cost per trip", "€/order", "Cost per delivery", "Cost per customer"} {
		cases = append(cases, kindCase{name: heading, text: headed(heading), want: plain})
	}
	for _, heading := range []string{"Score", "Profit", "Preference points", "Satisfaction (1-10)"} {
		cases = append(cases, kindCase{name: heading, text: headed(heading), want: plain, says: "--maximize"})
	}
	for _, heading := range []string{"Rate", "Freight rates (€)", "Tariff", "Distance (km)"} {
		cases = append(cases, kindCase{name: heading, text: headed(heading), want: plain, says: "not multiplied … --costs per-unit"})
	}
	cases = append(cases, kindCase{name: "a footnote", text: plainTable + " //  // All costs are per pallet", want: plain, says: "A note says … --costs per-unit"})
	half, ten := formattest.Number("0.5"), engine.Int(10)
	testKinds(t, located, append(cases, []kindCase{
		{name: "per unit in a title", text: "Haulage in € per pallet //  // " + headed(""), want: perUnit},
		{name: "per what demand counts", text: strings.Replace(headed("Cost per keg"), "Demand", "Demand (kegs)", 1), want: perUnit},
		{name: "per pupil", text: strings.NewReplacer("cost", "Cost per pupil", "Demand", "Students").Replace(plainTable), want: perUnit},
		{name: "per pupil, of some demand", text: headed("Cost per pupil"), want: plain, says: "--costs per-unit"},
		{name: "per something else", text: headed("Cost per keg"), want: plain, says: "--costs per-unit"},
		{name: "per another weight", text: strings.Replace(headed("Cost per t"), "Demand", "Demand (kg)", 1), want: perUnit, says: "not converted"},
		{name: "per unit by request", text: plainTable, overrides: format.Overrides{Costs: format.CostsPerUnit}, want: perUnit},
		{name: "our own captions mean nothing", text: "format,bulkplan/1 // label,c,Cost per pallet //  // " + headed("Cost per pallet"), want: plain},
		{name: "a table of lengths", text: headed("km"), overrides: format.Overrides{Rate: &half, Longest: new(engine.Int(6))}, want: "P,Q | A,B,C | c: 2 x x / 3 1.5 2.5 | [20 25] [12 11 10]"},
		{name: "two files", text: customers + " ++ " + sites, says: "length × its load"},
		{name: "no gap", text: sites + " // " + customers},
		{name: "side by side", text: "depot,x,y,capacity,,customer,x,y,demand // W,0,0,10,,a,0,5,6 // E,12,0,14,,b,12,5,3"},
		{name: "no amounts", text: "Warehouse,X,Y // W,0,0 // E,12,0 //  // Store,X,Y // a,0,5 // b,12,5", want: plainly},
		{name: "no amounts and no gap", text: "Warehouse,X,Y // W,0,0 // E,12,0 // Store,X,Y // a,0,5 // b,12,5", want: plainly},
		{name: "no words for the sides", text: "Name,Easting,Northing // a,0,5 // b,12,5 ++ Name,Easting,Northing // W,0,0", want: "W | a,b | c: 5 13 | [∞] [1 1] places distance-demand", says: "--transpose"},
		{name: "no names", text: "x,y,capacity // 0,0,10 // 12,0,14 ++ x,y,demand // 0,5,6 // 12,5,3", want: " | " + located[9:]},
		{name: "much text", text: sites + " ++ ID,Store name,Street,Town,Postcode,x,y,Orders // 7,a,1 High St,Ely,CB7,0,5,6 // 9,b,2 Low Rd,Ely,CB6,12,5,3"},
		{name: "codes where names repeat", text: sites + " ++ ID,Store,x,y,Demand // 7,Spar,0,5,6 // 9,Spar,12,5,3", want: strings.Replace(located, "a,b", "7,9", 1)},
		{name: "one list with types", text: "name,type,x,y,quantity // W,Depot,0,0,10 // a,Customer,0,5,6 // E,depot,12,0,14 // b,Customer,12,5,3"},
		{name: "one list with both amounts", text: "name,x,y,supply,demand // W,0,0,10,0 // E,12,0,14, // a,0,5,,6 // b,12,5,0,3"},
		{name: "one list to choose from", text: "city,x,y,demand,fixed cost // a,0,0,2,7 // b,3,4,3,8", want: "a,b | a,b | c: 0 15 / 10 0 | [∞ ∞] [2 3] fixed [7 8] places distance-demand"},
		{name: "one list and a limit", text: "city,x,y,demand // a,0,0,2 // b,3,4,3", overrides: format.Overrides{MaxSources: new(1)}, want: "a,b | a,b | c: 0 15 / 10 0 | [∞ ∞] [2 3] max_sources 1 places distance-demand"},
		{name: "amounts in a third list", text: "depot,x,y // W,0,0 // E,12,0 ++ depot,capacity // E,14 // W,10 ++ " + customers},
		{name: "a rate and a longest route", text: sites + " ++ " + customers, overrides: format.Overrides{Costs: format.CostsDistance, Rate: &half, Longest: &ten}, want: "W,E | a,b | c: 2.5 x / x 2.5 | [10 14] [6 3] places distance"},
		{name: "the same in rows", text: "rate,0.5 // max distance,10 // costs,distance //  // " + sites + " ++ " + customers, want: "W,E | a,b | c: 2.5 x / x 2.5 | [10 14] [6 3] places distance"},
		{name: "another language", text: "Склад,Ш,Д,Запас // W,0,0,10 // E,0,12,14 ++ Магазин,Ш,Д,Спрос // a,5,0,6 // b,5,12,3", as: "Ш=y;Д=x;Запас=supply;Спрос=demand"},
		{name: "degrees", text: "Depot;Breite;Länge;Kapazität // W;0,000;1,000;9 ++ Shop,GPS lat,GPS long,Demand // a,0° N,1.0 W,1", want: "W | a | c: 222.39 | [9] [1] places distance-demand"},
		{name: "coordinates beside costs", text: "cost,a,b // W,1,2 // E,3,4 ++ " + sites + " ++ " + customers, want: "W,E | a,b | c: 1 2 / 3 4 | [10 14] [6 3] places"},
		{name: "lengths in place of costs", text: "from,to,cost // W,a,1 // W,b,2 // E,b,4 ++ " + sites + " ++ " + customers, overrides: format.Overrides{Costs: format.CostsDistanceDemand}, want: strings.Replace(located, " places", " ban [{1 0}] places", 1)},
		{name: "coordinates beside routes", text: "from,to,from_x,from_y,to_x,to_y // W,a,0,0,0,5 // W,b,0,0,12,5 // E,a,12,0,0,5 // E,b,12,0,12,5", want: plainly},
		{name: "a faulty map", text: "cost,a,b // W,1,2 // E,3,4 ++ " + sites + " ++ customer,x,y,demand // a,0,5,6 // b,?,5,3", want: "W,E | a,b | c: 1 2 / 3 4 | [10 14] [6 3]", says: "coordinates were left out"},
		{name: "a missing coordinate", text: sites + " ++ customer,x,y,demand // a,0,5,6 // b,,5,3", refused: true, says: "the x of b"},
		{name: "no latitude", text: "depot,lat,lon,capacity // W,120,30,1 ++ shop,lat,lon,demand // a,1,2,1", refused: true, says: `"120" is not a latitude`},
		{name: "two kinds of coordinates", text: sites + " ++ shop,lat,lon,demand // a,1,2,1", refused: true, says: "have no x and y"},
		{name: "only one side", text: customers, refused: true, says: "add a list of the sources"},
	}...))
}

func TestChoices(t *testing.T) {
	const (
		clubs  = " ++ Club,Places // Clay,2 // Chess,1 // Art club,1"
		picks  = " // Ana,Clay,Chess // Ben,art  CLUB,Clay"
		ranked = "Clay,Chess,Art club | Ana,Ben | c: 1 2 / 2 x / x 1 | [2 1 1] [1 1] choices"
		google = "Timestamp,Email Address,Your name,"
		ana    = " // 3/1/2026 9:15:02,ana@example.org,Ana,"
		ben    = " // 3/1/2026 9:17:44,ben@example.org,Ben,"
		grid   = "Rank them [Clay],Rank them [Chess],Rank them [Art club]"
	)
	valued := strings.TrimSuffix(ranked, " choices")
	var cases []kindCase
	for _, headings := range []string{"1st choice,2nd choice", "First Choice,Second Choice", "pref1,pref2", "Preference #1,Preference #2", "1st,2nd", "Option 1,Option 2",
		"Erstwunsch,Zweitwunsch", "What is your first choice?,And your second choice?", "Pick your top 2 [1st],Pick your top 2 [2nd]", "Club 1,Club 2", "Выбор А,Выбор Б", "Rank 1,Rank 2"} {
		cases = append(cases, kindCase{name: headings, text: "Name," + headings + picks + clubs})
	}
	testKinds(t, ranked, append(cases, []kindCase{
		{name: "in another order", text: "Choice 2,Choice 1,Student // Chess,Clay,Ana // Clay,Art club,Ben" + clubs},
		{name: "the list first", text: "Club,Places // Clay,2 // Chess,1 // Art club,1 //  // Pupil,Choice 1,Choice 2" + picks},
		{name: "the list below", text: "Pupil,Choice 1,Choice 2" + picks + " //  // Activity,Max // Clay,2 // Chess,1 // Art club,1"},
		{name: "a list called Name", text: "Pupil,Choice 1,Choice 2" + picks + " ++ Name,Seats // Clay,2 // Chess,1 // Art club,1"},
		{name: "a title", text: "Club choices, spring, final // Pupil,Choice 1,Choice 2" + picks + clubs},
		{name: "no list", text: "Pupil,Choice 1,Choice 2 // Ana,Clay,Chess // Ben,Art club,clay", want: strings.Replace(ranked, "2 1 1", "∞ ∞ ∞", 1), says: "No supply"},
		{name: "one size for all", text: "Pupil,Choice 1,Choice 2 // Ana,Clay,Chess // Ben,Art club,clay //  // Capacity,1", want: strings.Replace(ranked, "2 1 1", "1 1 1", 1)},
		{name: "numbers for names", text: "Student,Choice 1,Choice 2 // Ana,1,2 // Ben,3,1 ++ Project,Capacity // 1,2 // 2,1 // 3,1", want: strings.Replace(ranked, "Clay,Chess,Art club", "1,2,3", 1)},
		{name: "two parts of a name", text: "First name,Surname,Class,Choice 1,Choice 2 // Ana,Li,7a,Clay,Chess // Ana,Wu,7a,Art club,Clay" + clubs, want: strings.Replace(ranked, "Ana,Ben", "Ana Li,Ana Wu", 1)},
		{name: "group sizes", text: "Team,Size,Choice 1,Choice 2 // Ana,2,Clay,Chess // Ben,1,Art club,Clay" + clubs, want: strings.Replace(ranked, "[1 1] c", "[2 1] c", 1)},
		{name: "by role", text: "Кто,Да,Может" + picks, as: "Да=choice;Может=choice", want: "Clay,Chess,art  CLUB" + strings.Replace(ranked[19:], "2 1 1", "∞ ∞ ∞", 1)},
		{name: "choice costs", text: "Pupil,Choice 1,Choice 2" + picks + clubs, overrides: format.Overrides{ChoiceCosts: engine.Ints(0, 5)}, want: strings.Replace(ranked, "1 2 / 2 x / x 1", "0 5 / 5 x / x 0", 1)},
		{name: "too few choice costs", text: "Pupil,Choice 1,Choice 2" + picks + clubs, overrides: format.Overrides{ChoiceCosts: engine.Ints(1)}, refused: true, says: "run to rank 2"},
		{name: "rules", text: "Pupil,Choice 1,Choice 2" + picks + " // apart,Ana,Ben ++ Club,Min,Max,Teacher,Teacher limit // Clay,1,2,T,2 // Chess,0,1,T,2 // Art club,0,1,U,1",
			want: valued + " min_load [1 0 0] open [0] shared [{T [0 1] 2} {U [2] 1}] apart [[0 1]] choices"},
		{name: "a list in a cell", text: `Name,Preferences // Ana,"Clay, Chess" // Ben,"Art club, Clay"` + clubs},
		{name: "a numbered list", text: `Name,Order // Ana,1. Clay > 2. Chess // Ben,1. Art club > 2. Clay` + clubs},
		{name: "Microsoft Forms", text: "ID,Start time,Completion time,Email,Name,Last modified time,What is your name?,Rank the clubs" +
			" // 1,3/1/26 9:15:02,3/1/26 9:16:00,anonymous,,,Ana,Clay;Chess; // 2,3/1/26 9:17:44,3/1/26 9:18:10,anonymous,,,Ben,Art club;Clay;" + clubs, says: `"Start time" … "Email"`},
		{name: "Microsoft Forms, with semicolons", text: `Id;Startzeit;Name;Reihenfolge // 1;01.03.2026 09:15;Ana;"Clay;Chess;" // 2;01.03.2026 09:17;Ben;"Art club;Clay;"` + clubs},
		{name: "Google Forms", text: google + "First choice,Second choice,Comments" + ana + "Clay,Chess,none" + ben + "Art club,Clay," + clubs, says: `"Timestamp" … "Comments"`},
		{name: "only mail addresses", text: "Timestamp,Email,Choice 1,Choice 2 // 3/1/2026 9:15,a@x.org,Clay,Chess // 3/1/2026 9:16,b@x.org,Art club,Clay" + clubs, want: strings.Replace(ranked, "Ana,Ben", "a@x.org,b@x.org", 1)},
		{name: "a grid of ranks", text: google + grid + ana + "1st choice,2nd choice," + ben + "Second choice,,First choice" + clubs},
		{name: "a grid of numbers", text: google + "Year," + grid + ana + "7,1,2," + ben + "8,2,,1" + clubs, says: `Left out the column "Year"`},
		{name: "a grid of numbers with choice costs", text: "Pupil,Clay,Chess,Art club // Ana,1,2, // Ben,2,,1" + clubs, overrides: format.Overrides{ChoiceCosts: engine.Ints(1, 2)}},
		{name: "numbers that are no ranks", text: "Pupil,Clay,Chess,Art club // Ana,1,1, // Ben,2,,1" + clubs, want: strings.Replace(valued, "/ 2 x", "/ 1 x", 1), says: "empty cost"},
		{name: "a plain grid of ranks", text: "Pupil,Clay,Chess,Art club // Ana,first,second,- // Ben,second,,first // Places,2,1,1"},
		{name: "ranks with names on the right", text: "Demand,Clay,Chess,Art club,Pupil // 1,1st,2nd,,Ana // 1,2nd,,1st,Ben // ,2,1,1,Capacity"},
		{name: "other spellings", text: "Name,Choices // Ana,Clay.;Chéss // Ben,ArtClub;Clay" + clubs, says: `"ArtClub" was read as "Art club"`},
		{name: "one who did not answer", text: "Pupil,Choice 1,Choice 2" + picks + clubs + " ++ Pupil,Year // Ana,7 // Ben,7 // Cy,8", want: "Clay,Chess,Art club | Ana,Ben,Cy | c: 1 2 x / 2 x x / x 1 x | [2 1 1] [1 1 1] choices", says: `"Cy" chose nothing … column "Year"`},
		{name: "ranks down", text: "Club,Ana,Ben,Capacity // Clay,1st,2nd,2 // Chess,2nd,,1 // Art club,,1st,1"},
		{name: "ranks by route", text: "Student,Project,Rank // Ana,Clay,1 // Ana,Chess,2 // Ben,Art club,1 // Ben,Clay,2" + clubs},
		{name: "a grid of words", text: google + grid + ana + "Love it,OK,No" + ben + "ok,No,Love it" + clubs, values: "Love it=1;OK=2;no=x", want: valued},
		{name: "a plain grid of words", text: "Pupil,Clay,Chess,Art club // Ana,Love it,OK,No // Ben,ok,No,Love it // Capacity,2,1,1", values: "Love it=1;OK=2;no=x", want: valued},
		{name: "a scale", text: "Name,Clay,Chess,Art club // Ana,1 - best,2 - fine,x // Ben,2 - fine,x,1 - best" + clubs, want: valued},
		{name: "words without values", text: google + grid + ana + "Love it,OK,No" + ben + "ok,No,Love it" + clubs, refused: true, says: `"Love it", "ok", "No" … --value`},
		{name: "plain words without values", text: "Pupil,Clay,Chess,Art club // Ana,Love it,OK,No // Ben,OK,No,Love it // Cy,No,OK,OK", refused: true, says: "--value"},
		{name: "answered twice", text: google + "Choice 1,Choice 2" + " // 3/1/2026 9:00:00,ana@example.org,ana,Chess,Clay" + ana + "Clay,Chess" + ben + "Art club,Clay" + clubs, says: `Left out row 2 … "ana" answered twice`},
		{name: "answered a grid twice", text: "Pupil,Clay,Chess,Art club // Ana,2nd,1st,3rd // Ana,1st,2nd, // Ben,2nd,,1st" + clubs, says: `Left out row 2 … "Ana" answered twice`},
		{name: "chose nothing", text: "Pupil,Choice 1,Choice 2 // Cy" + picks + clubs, want: "Clay,Chess,Art club | Cy,Ana,Ben | c: x 1 2 / x 2 x / x x 1 | [2 1 1] [1 1 1] choices", says: `"Cy" chose nothing`},
		{name: "ranked nothing", text: "Pupil,Clay,Chess,Art club // Ana,1st,2nd, // Cy,,, // Ben,2nd,,1st" + clubs, want: "Clay,Chess,Art club | Ana,Cy,Ben | c: 1 x 2 / 2 x x / x x 1 | [2 1 1] [1 1 1] choices", says: `"Cy" chose nothing`},
		{name: "chose something unknown", text: "Pupil,Choice 1,Choice 2,Choice 3 // Ana,Clay,Chess,Chses // Ben,Art club,Clay,clay" + clubs, says: `"Ana" chose "Chses" … did you mean "Chess" … "Ben" chose "Clay" twice`},
		{name: "a slip without a list", text: "Pupil,Choice 1 // Ana,Chess // Ben,Ches", want: "Chess,Ches | Ana,Ben | c: 1 x / x 1 | [∞ ∞] [1 1] choices", says: `"Chess" and "Ches"`},
		{name: "a list of other things", text: "Pupil,Choice 1,Choice 2" + picks + " ++ Room,Capacity // R1,2 // R2,2", refused: true, says: "none of the listed sources"},
	}...))
}
