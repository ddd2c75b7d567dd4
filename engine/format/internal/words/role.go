package words

import (
	"slices"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// Role is what a column or a row is taken for, as the flag --as spells it.
type Role string

// Roles of names.
const (
	Source      Role = "source"
	Destination Role = "destination"
	// Both names sources and destinations in one list.
	Both Role = "both"
	// Type says of which side each name in such a list is, and Amount is its supply or demand.
	Type   Role = "type"
	Amount Role = "amount"
)

// Roles of a route's numbers.
const (
	Cost Role = "cost"
	D    Role = "d"
	E    Role = "e"
	F    Role = "f"
	Load Role = "load"
	// Choice holds ranks in a matrix, and elsewhere the names of what was chosen.
	Choice Role = "choice"
)

// Roles of what a source or a destination has.
const (
	Supply    Role = "supply"
	Demand    Role = "demand"
	Fixed     Role = "fixed"
	MinLoad   Role = "min-load"
	Unserved  Role = "unserved"
	Latitude  Role = "latitude"
	Longitude Role = "longitude"
	X         Role = "x"
	Y         Role = "y"
	// MostServed limits how many destinations a source serves.
	MostServed Role = "most-served"
	// Group names the supervisor, or the like, whose GroupLimit some sources share.
	Group      Role = "group"
	GroupLimit Role = "group-limit"
	// Open and Closed hold yes or no. Use holds must, may or cannot.
	Open   Role = "open"
	Closed Role = "closed"
	Use    Role = "use"
	// Together and Apart hold other destinations' names, or a label that a group shares.
	Together Role = "together"
	Apart    Role = "apart"
	// Pin and Forbid hold names of the other side, or yes and no beside a route.
	Pin    Role = "pin"
	Forbid Role = "forbid"
)

// Ignore is the role of what is left out.
const Ignore Role = "ignore"

// RoleInfo describes a role for people.
type RoleInfo struct {
	Role  Role
	Title string
	// Side is the only side that the role can speak of, or -1.
	Side Side
}

// Roles lists every role, the usual ones first.
var Roles = slices.Concat(
	[]RoleInfo{{Source, "Source", Sources}, {Destination, "Destination", Destinations}, {Cost, "Cost", None}, {Choice, "Choice", None}},
	fieldRoles(),
	[]RoleInfo{
		{Latitude, "Latitude", None}, {Longitude, "Longitude", None}, {X, "x", None}, {Y, "y", None},
		{MostServed, "Most destinations served", Sources}, {Group, "Group that shares a limit", Sources}, {GroupLimit, "The group's limit", Sources},
		{Use, "Must, may or cannot be open", Sources}, {Open, "Must be open", Sources}, {Closed, "Must be closed", Sources},
		{Together, "Together", Destinations}, {Apart, "Apart", Destinations}, {Pin, "Pinned to", None}, {Forbid, "Forbidden", None},
		{Load, "Load of the route", None}, {D, "First factor (d)", None}, {E, "Second factor (e)", None}, {F, "Divisor (f)", None},
		{Both, "Source or destination", None}, {Type, "Which of the two", None}, {Amount, "Supply or demand", None}, {Ignore, "Left out", None},
	})

// placeFields holds the problem's fields that have a number for each source or destination.
var placeFields = func() map[Role]engine.Field {
	fields := map[Role]engine.Field{}
	for _, f := range engine.Fields() {
		if _, numbers := f.In(new(engine.Problem)).(*[]engine.Number); numbers {
			fields[RoleOf(f)] = f
		}
	}
	return fields
}()

func fieldRoles() (roles []RoleInfo) {
	for _, f := range engine.Fields() {
		if _, found := placeFields[RoleOf(f)]; found {
			roles = append(roles, RoleInfo{RoleOf(f), f.Title, SideOf(f)})
		}
	}
	return roles
}

// RoleOf returns the role of a field's numbers.
func RoleOf(f engine.Field) Role {
	if f.Key == "c" {
		return Cost
	}
	return Role(strings.ReplaceAll(f.Key, "_", "-"))
}

// SideOf returns the side for each of which a field has a value, or None.
func SideOf(f engine.Field) Side {
	switch f.Shape {
	case engine.PerSource:
		return Sources
	case engine.PerDestination:
		return Destinations
	}
	return None
}

// Key returns the role as instance files spell it.
func (r Role) Key() string {
	if r == Cost {
		return "c"
	}
	return strings.ReplaceAll(string(r), "-", "_")
}

var roleInfos = func() map[Role]RoleInfo {
	infos := map[Role]RoleInfo{}
	for _, info := range Roles {
		infos[info.Role] = info
	}
	return infos
}()

// Known reports whether r is one of [Roles].
func (r Role) Known() bool { return roleInfos[r].Role != "" }

// Title returns the role's name for people.
func (r Role) Title() string { return roleInfos[r].Title }

// Side returns the only side that the role can speak of, or None.
func (r Role) Side() Side {
	if !r.Known() {
		return None
	}
	return roleInfos[r].Side
}

// IsName reports a role whose cells name their row's source or destination.
func (r Role) IsName() bool { return r == Source || r == Destination || r == Both }

// OfRoute reports a role whose cells are a route's numbers.
func (r Role) OfRoute() bool { return slices.Contains([]Role{Cost, D, E, F, Load, Choice}, r) }

// IsCoordinate reports a role whose cells say where a place is.
func (r Role) IsCoordinate() bool { return r == Latitude || r == Longitude || r == X || r == Y }

// OfPlace reports a role whose cells say something of one source or destination.
func (r Role) OfPlace() bool {
	return r.Known() && !r.IsName() && !r.OfRoute() && r != Type && r != Ignore
}

// IsNumeric reports a role whose cells are numbers.
func (r Role) IsNumeric() bool {
	_, isField := placeFields[r]
	return isField || r.OfRoute() && r != Choice || r.IsCoordinate() || r == MostServed || r == GroupLimit || r == Amount
}

// IsAmount reports Supply or Demand.
func (r Role) IsAmount() bool { return r == Supply || r == Demand }

// Swapped returns the role that this one becomes when the sides are swapped.
func (r Role) Swapped() Role {
	switch {
	case r.IsAmount():
		return r.Side().Other().AmountRole()
	case r == Source || r == Destination:
		return r.Side().Other().Role()
	}
	return r
}

// Role returns the role of the side's names.
func (s Side) Role() Role { return [2]Role{Source, Destination}[s] }

// AmountRole returns Supply or Demand.
func (s Side) AmountRole() Role { return [2]Role{Supply, Demand}[s] }
