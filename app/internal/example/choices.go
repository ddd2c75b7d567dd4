package example

import (
	"fmt"
	"slices"

	"github.com/bulkplan/bulkplan/engine"
)

// Choices returns pupils who rank three clubs each.
func Choices() Example {
	// The numbers of each pupil's first, second and third club.
	wishes := matrix(`
		3 5 1; 2 5 3; 5 1 2; 1 2 5; 3 1 4; 1 3 4; 1 6 4; 1 5 2; 3 1 5; 3 6 5;
		1 2 3; 1 3 4; 2 1 3; 1 6 3; 4 1 3; 2 1 5; 1 3 5; 5 1 2; 3 1 4; 4 1 5;
		1 3 5; 1 5 2; 1 3 6; 1 6 2; 2 1 4; 2 1 5; 1 2 4; 1 3 5; 3 1 2; 1 4 2;
		6 4 2; 2 3 1; 2 1 6; 5 3 2; 1 3 4; 2 3 1; 2 3 1; 5 3 2; 1 2 3; 2 4 3`)
	p := &engine.Problem{
		Name:    "People and choices",
		Sources: []string{"Robotics", "Drama", "Pottery", "Chess", "Choir", "Nature"},
		Supply:  engine.Ints(8, 9, 7, 8, 10, 8),
		MinLoad: engine.Ints(4, 6, 4, 6, 6, 5),
		Demand:  slices.Repeat(engine.Ints(1), len(wishes)),
		Pricing: &engine.Pricing{Basis: engine.Choices},
		Labels:  map[string]string{"supply": "Places"},
	}
	for j := range wishes {
		p.Destinations = append(p.Destinations, fmt.Sprintf("Pupil %02d", j+1))
	}
	for i := range p.Sources {
		ranks, unchosen := make([]engine.Number, len(wishes)), make([]bool, len(wishes))
		for j, clubs := range wishes {
			rank := 1 + slices.Index(clubs, engine.Int(int64(i+1)))
			ranks[j], unchosen[j] = engine.Int(int64(rank)), rank == 0
		}
		p.Pricing.Cells, p.Forbidden = append(p.Pricing.Cells, ranks), append(p.Forbidden, unchosen)
	}
	return Example{
		Topic:   "First, second and third choices",
		Story:   "Forty made-up pupils rank three clubs each. Not all fit into their favourite, and a club runs only if enough pupils join it.",
		Problem: priced(p),
	}
}
