// Package basic makes all of the page's services from the few that app.Start takes.
package basic

import (
	"context"

	"github.com/bulkplan/bulkplan/app/internal/host"
	"github.com/bulkplan/bulkplan/engine/format/planmap/world"
)

// Complete returns full services. A program that calls it links the map's outlines.
func Complete(s host.Services) host.FullServices {
	return host.FullServices{
		Solver:    solver{s.Solver},
		Workbooks: workbooks{s.Workbooks},
		Browser:   browser{s.Browser},
		Outlines:  func(context.Context) ([]byte, error) { return world.Data(), nil },
	}
}
