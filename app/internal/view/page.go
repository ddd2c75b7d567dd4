// Package view draws the page.
package view

import (
	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"github.com/bulkplan/bulkplan/app/internal/host"
)

type page struct {
	goapp.Compo
	services host.Services
}

// NewPage returns the root component.
func NewPage(services host.Services) goapp.Composer { return &page{services: services} }

func (p *page) Render() goapp.UI {
	return goapp.Main().Body(
		goapp.H1().Text("Bulkplan"),
		goapp.P().DataSet("testid", "status").DataSet("status", "idle"),
	)
}
