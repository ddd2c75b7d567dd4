package tree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/svg"
)

type testNodes struct {
	parents []int
	states  []State
}

func (n testNodes) Len() int { return len(n.parents) }

func (n testNodes) Branch(node int) engine.Branch {
	return engine.Branch{Parent: n.parents[node], Included: make([]engine.Route, node%5), Excluded: engine.Route{Destination: node}}
}

func (n testNodes) State(node int) State { return n.states[node] }

func (n testNodes) Caption(node int) (heading, value string) { return "Node", fmt.Sprint(node) }

type testNames struct{}

func (testNames) SourceName(int) string { return "<script>&\x01" + strings.Repeat(" and so on", 5) }

func (testNames) DestinationName(destination int) string { return fmt.Sprint("東京", destination) }

// grown returns a tree in which random leaves get up to fanOut children.
func grown(seed uint64, size, fanOut int) testNodes {
	random := rand.New(rand.NewPCG(seed, 0))
	n := testNodes{[]int{-1}, []State{Open}}
	for n.Len() < size {
		if parent := random.IntN(n.Len()); n.states[parent] != Ranked {
			n.states[parent] = Ranked
			for range 1 + random.IntN(fanOut) {
				n.parents, n.states = append(n.parents, parent), append(n.states, Open+State(random.IntN(2)))
			}
		}
	}
	return n
}

func spread(nodes Nodes) *Layout { return NewLayout(nodes, Folds{SpreadAll: true}, 0, testNames{}) }

func TestNothingOverlapsAndNothingIsLost(t *testing.T) {
	for seed := range uint64(60) {
		nodes, folds := grown(seed, 300, 1+int(seed)), NewFolds()
		folds.SpreadAll = seed%2 == 0
		l := NewLayout(nodes, folds, 0, testNames{})
		accounted := 0
		for _, column := range l.columns {
			trunkEnd := 0.0
			for k, item := range column {
				accounted += max(1, item.Hidden)
				if k > 0 && item.Y-column[k-1].Y < nodeHeight || item.Y > l.Height || item.X+nodeWidth > l.Width {
					t.Fatalf("seed %d: %v overlaps its neighbour or the border", seed, item.Key)
				}
				if n := len(item.Children); n > 0 {
					if item.Children[0].Y <= trunkEnd || item.Y < item.Children[0].Y || item.Y > item.Children[n-1].Y {
						t.Fatalf("seed %d: the edges of %v cross others", seed, item.Key)
					}
					trunkEnd = item.Children[n-1].Y
				}
				if hit, _ := l.At(item.X+nodeWidth/2, item.Y); hit != item {
					t.Fatalf("seed %d: a click on %v misses it", seed, item.Key)
				}
			}
		}
		if accounted != nodes.Len() {
			t.Fatalf("seed %d: %d of %d nodes are shown or bundled", seed, accounted, nodes.Len())
		}
	}
}

func TestFoldingAndArrows(t *testing.T) {
	nodes := testNodes{[]int{-1, 0, 0, 2, 2}, []State{Ranked, Infeasible, Ranked, Open, Open}}
	l := spread(nodes)
	item := l.Find(Key{})
	for _, move := range []struct{ down, right, want int }{{0, 1, 2}, {-1, 0, 1}, {-1, 0, 1}, {1, 0, 2}, {0, 1, 3}, {1, 0, 4}, {0, -1, 2}} {
		if item = l.Neighbour(item, move.down, move.right); item.Node != move.want {
			t.Fatalf("the move %v led to node %d", move, item.Node)
		}
	}
	folds := NewFolds()
	folds.Folded[2] = true
	if folded := NewLayout(nodes, folds, 0, testNames{}).Find(Key{Node: 4}); folded.Node != 2 || folded.Hidden != 2 {
		t.Errorf("a folded node is found as %+v", folded)
	}
	if folds.Reveal(nodes, 4); NewLayout(nodes, folds, 0, testNames{}).Len() != 5 {
		t.Error("revealing a node did not unfold its parent")
	}
}

func elements(node svg.Node) int {
	count := 1
	for _, child := range node.Children {
		count += elements(child)
	}
	return count
}

func TestDrawingStaysSmallAtEveryZoom(t *testing.T) {
	l := spread(grown(1, 20_000, 30))
	camera := Camera{Width: 1000, Height: 500}.Fit(l)
	if camera.X < -1e-9 || camera.Y < -1e-9 {
		t.Errorf("the fitted camera %+v cuts the tree", camera)
	}
	item := l.Find(Key{Node: 10_000})
	for range 40 {
		camera = camera.Zoom(l, 1.3, 300, 200).Reveal(l, item)
		picture := l.Draw(camera.Region(l), nil)
		markup := picture.Markup()
		if elements(picture) > 2000 || len(markup) > 1<<20 {
			t.Fatalf("at the scale %g there are %d elements in %d bytes", camera.Scale, elements(picture), len(markup))
		}
		if camera.Scale >= detailScale && !strings.Contains(markup, `"`+item.ID()+`"`) {
			t.Fatalf("at the scale %g the revealed node is not drawn", camera.Scale)
		}
	}
}

func TestZoomHoldsItsPoint(t *testing.T) {
	l := spread(grown(2, 200, 5))
	camera := Camera{Width: 800, Height: 400}.Fit(l)
	x, y := camera.ToLayout(l, 100, 300)
	if zoomedX, zoomedY := camera.Zoom(l, 20, 100, 300).ToLayout(l, 100, 300); math.Hypot(zoomedX-x, zoomedY-y) > 1e-6 {
		t.Errorf("(%g, %g) moved to (%g, %g)", x, y, zoomedX, zoomedY)
	}
}

func TestFileKeepsNamesAsText(t *testing.T) {
	nodes := grown(3, 20, 4)
	decoder := xml.NewDecoder(bytes.NewReader(spread(nodes).File(`"</title>`, "")))
	var text strings.Builder
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if element, ok := token.(xml.StartElement); ok && element.Name.Local == "script" {
			t.Error("a name became an element")
		} else if characters, ok := token.(xml.CharData); ok {
			text.Write(characters)
		}
	}
	for node := 1; node < nodes.Len(); node++ {
		// The tooltip has the names in full, and the edge as much of the long one as fits.
		for _, want := range []string{"<script>&\uFFFD and so on", fmt.Sprint("so on → 東京", node)} {
			if !strings.Contains(text.String(), want) {
				t.Errorf("the file lacks %q", want)
			}
		}
		if !regexp.MustCompile(fmt.Sprint(`not <[^…]*…[ a-z]*on → 東京`, node)).MatchString(text.String()) {
			t.Errorf("the edge of node %d lacks an end of the long name", node)
		}
	}
}
