package sample

import (
	"fmt"
	"hash/crc32"
	"reflect"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
)

func TestEveryFamilyIsValidAndSeeded(t *testing.T) {
	for _, r := range recipes {
		for _, size := range [][2]int{{1, 1}, {7, 3}, {6, 40}} {
			p, err := New(r.family, size[0], size[1], 1)
			if err != nil || p.Validate() != nil {
				t.Fatalf("%s %v: %v, %v", r.family, size, err, p.Validate())
			}
			if again, _ := New(r.family, size[0], size[1], 1); !reflect.DeepEqual(p, again) {
				t.Errorf("%s %v differs between two calls", r.family, size)
			}
		}
	}
	if _, err := New("depot", 2, 2, 1); err == nil || !strings.Contains(err.Error(), "depots") {
		t.Errorf("an unknown family gives %v", err)
	}
}

// Published timings name problems by family, size and seed.
func TestFamiliesKeepTheirNumbers(t *testing.T) {
	for family, want := range map[Family]uint32{Small: 3736041327, Mixed: 745065874, Conflict: 225456205, Depots: 3766478668, Freight: 2510810778} {
		p, _ := New(family, 6, 40, 1)
		if got := crc32.ChecksumIEEE(fmt.Append(nil, p.Supply, p.Demand, p.C, p.D, p.E, p.F)); got != want {
			t.Errorf("%s has the checksum %d", family, got)
		}
	}
}

func TestFamiliesHaveTheirTraits(t *testing.T) {
	for family, holds := range map[Family]func(p *engine.Problem) bool{
		Full:   func(p *engine.Problem) bool { return sum(p.Supply) == sum(p.Demand) },
		Trucks: func(p *engine.Problem) bool { return reflect.DeepEqual(p.C[1], p.C[5]) && p.Supply[0] == p.Supply[5] },
		TypeD:  func(p *engine.Problem) bool { return (sum(p.C[0])+sum(p.Load[0])+20)/40 >= 108 && p.Demand == nil },
		Sites:  func(p *engine.Problem) bool { return sum(p.Fixed) > 0 && sum(p.Supply) >= 3*sum(p.Demand) },
		Hubs:   func(p *engine.Problem) bool { return *p.MaxSources == 2 && sum(p.MinLoad) > sum(p.Demand) },
		Fleet: func(p *engine.Problem) bool {
			return len(p.Capacities) == 1 && len(p.Together) == 4 && len(p.Apart[3]) == 3
		},
		Classes: func(p *engine.Problem) bool { return len(p.Shared) == 3 && sum(p.Demand) == 40 && p.MayLeaveOut(0) },
		Plants:  func(p *engine.Problem) bool { return sum(p.Fixed) > 0 && p.F != nil },
	} {
		if p, _ := New(family, 6, 40, 1); !holds(p) {
			t.Errorf("%s: %+v", family, p)
		}
	}
}
