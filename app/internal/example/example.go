// Package example holds the problems of the Examples menu. Their towns are real, and all their numbers invented.
package example

import (
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// Example is a problem with its story.
type Example struct {
	// Topic says in a few words what the example shows.
	Topic   string
	Story   string
	Problem *engine.Problem
}

// All returns the examples, those of the greeting first.
func All() []Example {
	return []Example{Arrival(), Choices(), Paper(), depots(), orchards(), sprint(), tankers()}
}

// matrix reads rows of decimals, separated by semicolons.
func matrix(text string) (rows [][]engine.Number) {
	for line := range strings.SplitSeq(text, ";") {
		var row []engine.Number
		for field := range strings.FieldsSeq(line) {
			number, err := engine.ParseNumber(field)
			if err != nil {
				panic(err)
			}
			row = append(row, number)
		}
		rows = append(rows, row)
	}
	return rows
}

// Paper returns the worked example of Arora and Ahuja.
func Paper() Example {
	return Example{
		Topic: "The paper's example, with every term",
		Story: "The worked example of the paper behind this tool. It has just six plans: choose the ranking method to follow the search step by step.",
		Problem: &engine.Problem{
			Name:           "Arora and Ahuja's example",
			Supply:         engine.Ints(10, 15, 18),
			Demand:         engine.Ints(10, 10, 5, 12),
			C:              matrix("5 7 3 2; 4 4 5 2; 5 3 4 5"),
			D:              matrix("5 0 4 0; 0 3 1 1; 1 1 0 1"),
			E:              matrix("0 2 0 1; 0 0 1 0; 2 2 1 0"),
			F:              matrix("3 4 1 1; 2 1 3 1; 2 1 1 2"),
			UseEverySource: true,
		},
	}
}

func depots() Example {
	return Example{
		Topic: "Cost alone",
		Story: "Three depots deliver pallets to eight shops, and each shop takes a single lorry. Leeds is the cheapest for four of them, but cannot supply all four.",
		Problem: &engine.Problem{
			Name:         "Depots and shops",
			Sources:      []string{"Leeds", "Manchester", "Sheffield"},
			Destinations: []string{"York", "Bradford", "Hull", "Bolton", "Derby", "Halifax", "Preston", "Doncaster"},
			Supply:       engine.Ints(40, 42, 35),
			Demand:       engine.Ints(14, 18, 16, 12, 15, 9, 13, 11),
			C: matrix(`120  65 290 205 335  60 265 125;
				       335 225 480  60 280 105 135 240;
				       270 240 330 220 170 140 310  85`),
			Labels: map[string]string{"c": "Delivery cost"},
		},
	}
}

func orchards() Example {
	return Example{
		Topic: "A ratio",
		Story: "Three packing houses ship fruit to six markets. The cheapest plan is not the one that spends least for each euro of profit.",
		Problem: &engine.Problem{
			Name:         "Cost per unit of profit",
			Sources:      []string{"Valencia", "Murcia", "Huelva"},
			Destinations: []string{"Paris", "Lyon", "Berlin", "Milan", "Brussels", "Lisbon"},
			Supply:       engine.Ints(50, 45, 40),
			Demand:       engine.Ints(24, 15, 22, 18, 12, 16),
			C:            matrix("3300 1500 4850 2350 2000 1450; 3800 1850 5300 2750 2250 1400; 4400 2500 6200 3600 2500 520"),
			F:            matrix("7200 4100 7900 5000 3700 2900; 9400 4300 8100 7300 3900 3100; 9900 4600 13200 5200 5800 2600"),
			Labels:       map[string]string{"c": "Freight cost", "f": "Profit"},
		},
	}
}

func sprint() Example {
	p := &engine.Problem{
		Name:         "Tasks for programmers",
		Sources:      []string{"Backend lead", "Web developer", "Data engineer", "Contractor"},
		Destinations: []string{"Login", "Search", "Billing", "Reports", "Checkout", "Import", "Audit log"},
		Supply:       engine.Ints(8, 10, 9, 6),
		C: matrix(`1800 3000 2400 3600 3600 2400 1200;
			       1350 2700 3600 2700 1800 3150 2250;
			       2500 2000 3000 2000 4000 1500 1500;
			       1600 3200 3200 3200 2400 2400 1600`),
		Load:      matrix("3 5 4 6 6 4 2; 3 6 8 6 4 7 5; 5 4 6 4 8 3 3; 2 4 4 4 3 3 2"),
		Forbidden: [][]bool{make([]bool, 7), make([]bool, 7), make([]bool, 7), {2: true, 6: true}},
		Labels:    map[string]string{"c": "Wages", "load": "Days needed"},
	}
	return Example{
		Topic:   "Loads that depend on the source",
		Story:   "Each programmer has so many days free, and is quicker at some tasks than at others. The contractor may not touch billing or the audit log.",
		Problem: p,
	}
}

func tankers() Example {
	return Example{
		Topic: "The product matters",
		Story: "Three terminals send fuel to six stations. The insurer charges the total risk score times the total exposure, so one risky route makes every other dearer.",
		Problem: &engine.Problem{
			Name:         "Fuel tankers and insurance",
			Sources:      []string{"Rotterdam", "Antwerp", "Duisburg"},
			Destinations: []string{"Utrecht", "Ghent", "Cologne", "Liège", "Arnhem", "Breda"},
			Supply:       engine.Ints(70, 60, 65),
			Demand:       engine.Ints(30, 22, 34, 20, 18, 24),
			C:            matrix("310 520 980 640 370 230; 560 240 850 410 490 260; 700 860 330 470 320 610"),
			D:            matrix("9 3 4 2 3 8; 2 8 3 9 4 2; 3 4 7 2 9 3"),
			E:            matrix("8 4 6 4 3 7; 4 6 5 8 5 3; 5 6 8 3 6 5"),
			Labels:       map[string]string{"c": "Haulage", "d": "Risk score", "e": "Exposure"},
		},
	}
}
