//go:build !js

package browsertest

// AccessibilityFaults returns all that axe-core finds in the page as it stands.
func (p *Page) AccessibilityFaults() []string {
	p.t.Helper()
	if !Eval[bool](p, `"axe" in window`) {
		axe, err := Source(p.t).NodeModule("axe-core/axe.min.js")
		if err != nil {
			SkipUnlessCI(p.t, err)
		}
		p.Run(string(axe))
	}
	return Eval[[]string](p, `axe.run({resultTypes: ["violations"]}).then(({violations}) => violations
		.flatMap(({id, nodes}) => nodes.map(node => id + " at " + node.target + ": " + node.failureSummary)))`)
}

// CheckAccessibility fails the test for each of the page's AccessibilityFaults.
func (p *Page) CheckAccessibility() {
	p.t.Helper()
	for _, fault := range p.AccessibilityFaults() {
		p.t.Error(fault)
	}
}
