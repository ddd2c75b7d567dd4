package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

// dresser lays a problem out as a person might, with each habit chosen at random.
type dresser struct {
	*rand.Rand
	problem *engine.Problem
	german  bool
}

func (d dresser) sometimes() bool { return d.IntN(3) == 0 }

func pick[T any](d dresser, among ...T) T { return among[d.IntN(len(among))] }

func newDresser(seed uint64) dresser {
	d := dresser{Rand: rand.New(rand.NewPCG(seed, 1))}
	d.german = d.sometimes()
	sources, destinations := 2+d.IntN(5), 2+d.IntN(4)
	names := func(count int) []string {
		return pick(d, strings.Fields("1 2 3 4 5 6"), strings.Fields("A B C D E F"), strings.Fields("Ayr Bath Cork Dover Ely Fife"),
			strings.Fields("X M Y Z W V"), []string{"Plant 1", "Shop 2", "St. Ives", "Süd", "Depot 5", "K-9"})[:count]
	}
	most := pick(d, 3, 5000)
	row := func(count int) (numbers []engine.Number) {
		for range count {
			numbers = append(numbers, formattest.Number(strconv.Itoa(1+d.IntN(most))+pick(d, "", "", "", ".5")))
		}
		return numbers
	}
	matrix := func() (rows [][]engine.Number) {
		for range sources {
			rows = append(rows, row(destinations))
		}
		return rows
	}
	d.problem = &engine.Problem{Sources: names(sources), Destinations: names(destinations), Supply: row(sources), Demand: row(destinations), C: matrix()}
	// One number that is not whole settles the decimal mark.
	d.problem.Supply[0] = formattest.Number("7.25")
	if d.sometimes() {
		d.problem.D, d.problem.E = matrix(), matrix()
	}
	if d.sometimes() {
		d.problem.F = matrix()
	}
	return d
}

func (d dresser) number(n engine.Number) string {
	text := n.String()
	if whole, _, _ := strings.Cut(text, "."); len(whole) == 4 && d.sometimes() {
		text = text[:1] + "," + text[1:]
	}
	if d.german {
		text = strings.NewReplacer(",", ".", ".", ",").Replace(text)
	}
	return text
}

type keyed struct {
	key   string
	cells [][]engine.Number
}

func (d dresser) matrices() []keyed {
	p := d.problem
	return slices.DeleteFunc([]keyed{{"c", p.C}, {"d", p.D}, {"e", p.E}, {"f", p.F}}, func(m keyed) bool { return m.cells == nil })
}

func (d dresser) tables() (rows [][]string) {
	transposed, left, top, titled := d.sometimes(), d.sometimes(), d.sometimes(), d.sometimes()
	for _, m := range d.matrices() {
		down, across := d.Perm(len(m.cells)), d.Perm(len(m.cells[0]))
		if m.key == "c" {
			slices.Sort(down)
			slices.Sort(across)
		}
		table := d.table(m, down, across, left, top)
		if transposed {
			table = transpose(table)
		}
		if len(rows) > 0 && !d.sometimes() {
			rows = append(rows, nil)
		}
		if titled {
			rows, table[0][0] = append(rows, []string{"Matrix " + m.key}), ""
		}
		rows = append(rows, table...)
	}
	return rows
}

func (d dresser) table(m keyed, down, across []int, left, top bool) [][]string {
	p, withAmounts := d.problem, m.key == "c" || d.sometimes()
	line := func(name, amount string, cell func(j int) string) []string {
		row := []string{name}
		for _, j := range across {
			row = append(row, cell(j))
		}
		if withAmounts {
			row = slices.Insert(row, map[bool]int{true: 1, false: len(row)}[left], amount)
		}
		return row
	}
	table := [][]string{line(m.key, pick(d, "Supply", "capacity"), func(j int) string { return p.Destinations[j] })}
	for _, i := range down {
		table = append(table, line(p.Sources[i], d.number(p.Supply[i]), func(j int) string { return d.number(m.cells[i][j]) }))
	}
	if withAmounts {
		demands := line(pick(d, "DEMAND", "Requirement"), "", func(j int) string { return d.number(p.Demand[j]) })
		table = slices.Insert(table, map[bool]int{true: 1, false: len(table)}[top], demands)
	}
	return table
}

func transpose(rows [][]string) [][]string {
	columns := make([][]string, len(rows[0]))
	for _, row := range rows {
		for k, text := range row {
			columns[k] = append(columns[k], text)
		}
	}
	return columns
}

func (d dresser) routes() [][]string {
	p, listed := d.problem, d.sometimes()
	var columns [][]string
	column := func(heading string, cell func(i, j int) string) {
		cells := []string{heading}
		for i := range p.Sources {
			for j := range p.Destinations {
				cells = append(cells, cell(i, j))
			}
		}
		columns = slices.Insert(columns, d.IntN(len(columns)+1), cells)
	}
	column(pick(d, "source", "From"), func(i, _ int) string { return p.Sources[i] })
	column(pick(d, "destination", "Customer"), func(_, j int) string { return p.Destinations[j] })
	column("Carrier", func(int, int) string { return pick(d, "", "Ace", "12") })
	for _, m := range d.matrices() {
		column(m.key, func(i, j int) string { return d.number(m.cells[i][j]) })
	}
	if !listed {
		column("supply", func(i, _ int) string { return d.number(p.Supply[i]) })
		column("demand", func(_, j int) string { return d.number(p.Demand[j]) })
		return transpose(columns)
	}
	rows := append(transpose(columns), nil, []string{"Name", "Supply"})
	for i, name := range p.Sources {
		rows = append(rows, []string{name, d.number(p.Supply[i])})
	}
	rows = append(rows, nil, []string{"Demand"})
	for j, name := range p.Destinations {
		rows = append(rows, []string{name, d.number(p.Demand[j])})
	}
	return rows
}

func (d dresser) text() string {
	rows := pick(d, d.tables, d.tables, d.routes)()
	if d.sometimes() {
		rows = slices.Concat([][]string{{"Plan for week 12"}, nil}, rows, [][]string{nil, {"Checked by the planning office"}})
	}
	separator, end, pad := pick(d, ",", ";", "\t"), pick(d, "\n", "\r\n", "\r", "\n\n"), pick(d, "", "", " ")
	indent, emptyColumn := pick(d, 0, 0, 2), pick(d, 0, 0, 0, 1, 2)
	var text strings.Builder
	for _, row := range rows {
		row = slices.Clone(row)
		for k, cell := range row {
			if strings.Contains(cell, separator) {
				cell = `"` + cell + `"`
			}
			row[k] = pad + cell
		}
		if emptyColumn > 0 && len(row) > emptyColumn {
			row = slices.Insert(row, emptyColumn, "")
		}
		fmt.Fprint(&text, strings.Repeat(separator, indent), strings.Join(row, separator), end)
	}
	return text.String()
}

func TestHabitsDoNotChangeTheProblem(t *testing.T) {
	isUnexpected := func(warning string) bool {
		return !strings.HasPrefix(warning, "Passed over") && !strings.HasPrefix(warning, `Left out the column "Carrier"`)
	}
	for seed := range uint64(2000) {
		d := newDresser(seed)
		text := d.text()
		found, err := format.Read([]byte(text), format.ReadOptions{})
		if text = strings.ReplaceAll(text, "\r", "\n"); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		if got, want := formattest.Describe(found.Problem), formattest.Describe(d.problem); got != want || slices.ContainsFunc(found.Warnings, isUnexpected) {
			t.Fatalf("seed %d:\ngot  %s\nwant %s\nwarnings %q\n%s", seed, got, want, found.Warnings, text)
		}
	}
}

// A typo in any one cell must be refused or warned of, or else leave the numbers as they were.
func TestNoTypoPassesInSilence(t *testing.T) {
	numbers := func(p *engine.Problem) string {
		unnamed := *p
		unnamed.Sources, unnamed.Destinations = nil, nil
		return formattest.Describe(&unnamed)
	}
	for seed := range uint64(2000) {
		d := newDresser(seed)
		rows := d.tables()
		row := rows[d.IntN(len(rows))]
		if len(row) == 0 {
			continue
		}
		row[d.IntN(len(row))] = pick(d, "1O", "", "#REF!", "tbd")
		var text strings.Builder
		for _, row := range rows {
			fmt.Fprintln(&text, strings.Join(row, "\t"))
		}
		found, err := format.Read([]byte(text.String()), format.ReadOptions{})
		if err == nil && found.Warnings == nil && numbers(found.Problem) != numbers(d.problem) {
			t.Fatalf("seed %d:\ngot  %s\nwant %s\n%s", seed, numbers(found.Problem), numbers(d.problem), &text)
		}
	}
}
