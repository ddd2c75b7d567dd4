package saved

import "encoding/json"

const (
	// bestPrefix begins the key of a record's best plan. That has an item of its own, so
	// that a search can note each improvement without writing the whole table.
	bestPrefix  = "bulkplan.best."
	bestVersion = 1
)

// Best is the best plan found for a record.
type Best struct {
	// Plan is an assignment. It is only a hint, to be checked before use.
	Plan []int `json:"plan"`
	// Value is written for people.
	Value  string `json:"value"`
	Proven bool   `json:"proven,omitempty"`
}

// storedBest numbers the sources from 1, and holds for the save that has its stamp.
type storedBest struct {
	Version int    `json:"version"`
	Stamp   string `json:"stamp"`
	Best
}

// NoteBest keeps the best plan for a record as it was last saved. A plan can be found again, so a full storage is no error.
func (s *Shelf) NoteBest(slot Slot, best Best) {
	if _, refused := s.refused[slot.ID]; !refused {
		best.Plan = shifted(best.Plan, 1)
		_ = s.storage.Store(bestPrefix+slot.ID, string(marshal(storedBest{bestVersion, slot.stamp, best})))
	}
}

func (s *Shelf) best(id string, h header) Best {
	var stored storedBest
	item, _ := s.storage.Load(bestPrefix + id)
	if json.Unmarshal([]byte(item), &stored) != nil || stored.Version != bestVersion || stored.Stamp != h.Stamp {
		return Best{}
	}
	stored.Plan = shifted(stored.Plan, -1)
	return stored.Best
}
