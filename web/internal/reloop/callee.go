package reloop

import "strings"

// callee is what is known of a function of Go's runtime, by its name.
type callee int

const (
	ordinary callee = iota
	// neverReturns leaves only by unwinding, and its caller is not entered again after the call.
	// Go writes nothing after such a call, so that it seems to run on into the next segment.
	neverReturns
	// deferReturn is called where a function is entered after it has recovered from a panic.
	deferReturn
	// floatMin and floatMax are the built-in min and max, which are single instructions here.
	floatMin
	floatMax
)

func classify(names map[int64]string) map[int64]callee {
	known := map[int64]callee{}
	for index, name := range names {
		name, inRuntime := strings.CutPrefix(name, "runtime.")
		if !inRuntime {
			continue
		}
		switch name {
		case "gopanic", "sigpanic", "throw", "fatal", "morestack", "morestack_noctxt",
			"panicdivide", "panicshift", "panicwrap", "panicrangestate",
			"panicdottypeE", "panicdottypeI", "panicnildottype", "panicmakeslicelen", "panicmakeslicecap":
			known[index] = neverReturns
		case "deferreturn":
			known[index] = deferReturn
		case "fmin64":
			known[index] = floatMin
		case "fmax64":
			known[index] = floatMax
		default:
			if strings.HasPrefix(name, "goPanic") || strings.HasPrefix(name, "panicunsafe") {
				known[index] = neverReturns
			}
		}
	}
	return known
}
