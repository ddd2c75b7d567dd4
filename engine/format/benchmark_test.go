package format_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/sample"
)

func routeList(p *engine.Problem) []byte {
	list := bytes.NewBufferString("source,destination,supply,demand,c,d,e,f\n")
	for i, row := range p.C {
		for j, c := range row {
			fmt.Fprintf(list, "Distribution centre %d,Customer number %d,%s,%s,%s,%s,%s,%s\n", i, j, p.Supply[i], p.Demand[j], c, p.D[i][j], p.E[i][j], p.F[i][j])
		}
	}
	return list.Bytes()
}

// The two sizes show whether reading is linear.
func BenchmarkRead(b *testing.B) {
	for _, sources := range []int{100, 1000} {
		p, err := sample.New(sample.Mixed, sources, 1000, 1)
		if err != nil {
			b.Fatal(err)
		}
		for k, data := range [][]byte{written(b, format.WriteJSON, p), written(b, format.WriteCSV, p), routeList(p)} {
			b.Run(fmt.Sprintf("%s/%dx1000", []string{"json", "tables", "routes"}[k], sources), func(b *testing.B) {
				b.SetBytes(int64(len(data)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := format.Read(data, format.ReadOptions{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// The sizes show whether time and memory grow with the routes, and no faster.
func BenchmarkReadPlaces(b *testing.B) {
	for _, size := range [][2]int{{100, 5000}, {100, 20000}, {400, 5000}} {
		sheets := sheetsOf(b, placeLists(size[0], size[1]))
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := format.Build(format.Propose(sheets, format.ReadOptions{}, format.Overrides{})); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
