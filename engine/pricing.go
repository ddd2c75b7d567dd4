package engine

// Places says where the sources and destinations are.
type Places struct {
	// Geographic makes X a longitude and Y a latitude, in degrees, and lengths
	// great-circle kilometres. Otherwise lengths are straight lines.
	Geographic            bool
	Sources, Destinations []Place
}

// Place is a point on a plane or on the Earth.
type Place struct{ X, Y Number }

// Basis is what a route's cost is worked out from.
type Basis int

const (
	// PerUnit prices a route at its cell × its load.
	PerUnit Basis = iota
	// Distance prices a route at its length × the rate.
	Distance
	// DistanceDemand prices a route at its length × the rate × its load.
	DistanceDemand
	// Choices prices a route at the cost of the rank in its cell.
	Choices
)

// Pricing says how the routes' totals, Problem.C, arise.
type Pricing struct {
	Basis Basis
	// Cells holds each route's cost of one unit under PerUnit. Under Choices it
	// holds its rank, from 1, and Problem.Forbidden marks what was not chosen.
	Cells [][]Number
	// Rate multiplies lengths.
	Rate Number
	// Longest forbids longer routes. It is [Unlimited] if there is no such limit.
	Longest Number
	// ChoiceCosts holds the cost of a first, second, … choice. Without it, a choice costs its rank.
	ChoiceCosts []Number
}
