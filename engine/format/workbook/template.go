package workbook

import (
	"io"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/table"
)

var instructions = []string{
	"How to fill in this workbook",
	"Type over the example on the first sheet. Add or remove rows and columns as you need.",
	"Each row is a source, with its supply at the right. Each column is a destination, with its demand below.",
	"Each cell is the cost of serving the whole of that destination from that source. Write x where that is not possible.",
	"Every destination gets exactly one source, and no source ships more than its supply.",
	"To charge for each source in use, add a column headed Fixed cost. To let destinations go unserved, add a row headed Penalty.",
	"To divide the cost by a second total, such as profit, add a sheet with the same names and f in its first cell.",
	"To add the product of two totals, add two such sheets, with d and e in their first cells.",
	"If what a route takes from its source is not the destination's demand, add such a sheet with load in its first cell.",
}

// WriteTemplate writes a small problem to type over, with instructions.
func WriteTemplate(w io.Writer) error {
	example := &engine.Problem{
		Sources:      []string{"North depot", "Harbour depot", "South depot"},
		Destinations: []string{"Ashford", "Brighton", "Crawley", "Dover"},
		Supply:       engine.Ints(40, 35, 30),
		Demand:       engine.Ints(20, 25, 15, 20),
		C:            [][]engine.Number{engine.Ints(120, 260, 140, 210), engine.Ints(90, 0, 230, 60), engine.Ints(200, 80, 110, 240)},
		Forbidden:    [][]bool{make([]bool, 4), {false, true, false, false}, make([]bool, 4)},
	}
	costs := table.Write(example)[1]
	costs.Name = "Costs"
	settings := [][]sheet.Cell{sheet.Texts("use_every_source", "no"), sheet.Texts("maximize", "no")}
	var help [][]sheet.Cell
	for _, line := range instructions {
		help = append(help, sheet.Texts(line))
	}
	return writeTables(w, []sheet.Table{costs, {Name: "Settings", Rows: slices.Values(settings)}, {Name: "Help", Rows: slices.Values(help)}})
}
