package format_test

import (
	"fmt"
	"log"
	"os"

	"github.com/bulkplan/bulkplan/engine/format"
)

func ExampleRead() {
	const table = `;Köln;Graz;Capacity
Süd;1.250,50 €;-;30
Nord;870,75 €;1.675,00 €;25
Demand;12,5;16`
	found, err := format.Read([]byte(table), format.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if err := format.WriteJSON(os.Stdout, found.Problem); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "format": "bulkplan/1",
	//   "sources": ["Süd", "Nord"],
	//   "destinations": ["Köln", "Graz"],
	//   "supply": [30, 25],
	//   "demand": [12.5, 16],
	//   "c": [
	//     [1250.5, null],
	//     [870.75, 1675]
	//   ]
	// }
}

func ExampleRead_faults() {
	_, err := format.Read([]byte("cost,A,B,supply\nP,4,1O,20\ndemand,12,#REF!"), format.ReadOptions{})
	fmt.Println(err)
	// Output:
	// row P, column B, cell C2: "1O" is not a number
	// row demand, column B, cell C3: "#REF!" is not a number
}
