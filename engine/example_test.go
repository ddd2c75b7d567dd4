package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bulkplan/bulkplan/engine"
)

func shops() *engine.Problem {
	return &engine.Problem{
		Sources:      []string{"North", "South"},
		Destinations: []string{"Bakery", "Café", "Deli"},
		Supply:       engine.Ints(10, 12),
		Demand:       engine.Ints(6, 5, 7),
		C:            [][]engine.Number{engine.Ints(4, 3, 5), engine.Ints(6, 8, 9)},
	}
}

func ExampleSolve() {
	result, err := engine.Solve(context.Background(), shops(), engine.Options{Top: 3})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
	for _, plan := range result.Plans {
		fmt.Println(plan.Value.RatString(), plan.Assignment)
	}
	// Output:
	// optimal
	// 19 [1 1 0]
	// 21 [0 1 1]
}

func ExampleSolve_infeasible() {
	problem := shops()
	problem.Supply = engine.Ints(10, 10)
	result, err := engine.Solve(context.Background(), problem, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Diagnosis.Conflict)
	// Output: infeasible [0 1 2]
}

func ExampleCheck() {
	plan, violations, err := engine.Check(shops(), []int{0, 0, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Value.RatString(), violations)
	// Output: 16 [North ships 11, which is 1 more than its supply of 10.]
}

func ExampleNewTree() {
	problem := shops()
	result, err := engine.Solve(context.Background(), problem, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	tree := engine.NewTree(problem, result)
	open := tree.Nodes[0].Children[0]
	below, err := engine.Solve(context.Background(), tree.Subproblem(open), engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	tree.Settle(open, below)
	fmt.Printf("without %+v: %s\n", tree.Nodes[open].Excluded, tree.Nodes[open].Plan.Value.RatString())
	// Output: without {Source:0 Destination:2}: 21
}

func ExampleSupplyGains() {
	curve, err := engine.SupplyGains(context.Background(), shops(), []int{1, 1, 0}, 0, 0)
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range curve.Steps {
		fmt.Println(step.Extra.RatString(), "more saves", step.Gain.RatString())
	}
	// Output:
	// 1 more saves 3
	// 2 more saves 5
	// 8 more saves 7
}
