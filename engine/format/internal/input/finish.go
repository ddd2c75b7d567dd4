package input

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
)

// Finish applies the options that mean the same for every format to what a
// reader found, and validates the problem.
func Finish(found *Import, options Options) (*Import, error) {
	p := found.Problem
	found.Problems = max(found.Problems, 1)
	if err := CheckProblemNumber(options.Problem, found.Problems); err != nil {
		return nil, err
	}
	if p.Name == "" && options.FileName != "" {
		base := path.Base(strings.ReplaceAll(options.FileName, `\`, "/"))
		p.Name = strings.ToValidUTF8(strings.TrimSuffix(base, path.Ext(base)), "\uFFFD")
		if found.Problems > 1 {
			p.Name += fmt.Sprintf(" problem %d", max(options.Problem, 1))
		}
	}
	p.Maximize = p.Maximize || options.Maximize
	if err := p.Validate(); err != nil {
		return nil, FaultsOf(err)
	}
	return found, nil
}

// CheckProblemNumber refuses the choice of a problem that the file lacks.
func CheckProblemNumber(chosen, problems int) error {
	switch {
	case chosen >= 0 && chosen <= problems:
		return nil
	case problems == 1:
		return Errorf("there is no problem %d: the file holds only one", chosen)
	default:
		return Errorf("there is no problem %d: the file holds %d", chosen, problems)
	}
}

// FaultsOf turns the engine's input errors into an [*Error].
func FaultsOf(err error) error {
	var joined interface{ Unwrap() []error }
	if !errors.As(err, &joined) {
		return err
	}
	var faults Error
	for _, cause := range joined.Unwrap() {
		fault := Fault{Message: cause.Error()}
		if place, ok := errors.AsType[*engine.InputError](cause); ok {
			fault.Row, fault.Column = place.Row, place.Column
		}
		faults.Faults = append(faults.Faults, fault)
	}
	return &faults
}
