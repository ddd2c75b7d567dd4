package pieces

import (
	"math/big"

	"github.com/bulkplan/bulkplan/app/internal/figure"
	"github.com/bulkplan/bulkplan/app/internal/state/search"
	"github.com/bulkplan/bulkplan/engine"
)

// Difference writes how far a value is from another, with the share: "12 (3.10%)".
func Difference(value, base *big.Rat) string {
	distance := new(big.Rat).Sub(value, base)
	text := figure.Decimal(distance.Abs(distance))
	if percent := figure.Percent(figure.Float(distance), figure.Float(base)); percent != "" {
		text += " (" + percent + ")"
	}
	return text
}

// ComparedWith writes "12 (3.10%) worse than", "… better than" or "as good as".
func ComparedWith(p *engine.Problem, value, base *big.Rat) string {
	switch search.Worse(p, value, base).Sign() {
	case 0:
		return "as good as"
	case 1:
		return Difference(value, base) + " worse than"
	}
	return Difference(value, base) + " better than"
}

// Use writes how much of a limit is used: "12 of 20".
func Use(used *big.Rat, limit engine.Number) string {
	if limit.IsUnlimited() {
		return figure.Decimal(used)
	}
	return figure.Decimal(used) + " of " + figure.Decimal(limit.Rat())
}

// Price writes what a what-if's plan, which may be nil, does to the value of
// another. Without that other, it writes the value itself.
func Price(status engine.Status, plan, base *engine.Plan) string {
	var text string
	switch {
	case status == engine.Infeasible:
		return "no plan"
	case plan == nil:
		return "not known"
	case base == nil:
		text = figure.Decimal(plan.Value)
	case plan.Value.Cmp(base.Value) == 0:
		text = "the same"
	default:
		text = figure.Signed(new(big.Rat).Sub(plan.Value, base.Value))
	}
	if status != engine.Optimal {
		text += " or better"
	}
	return text
}
