package build

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/cell"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/reading"
	"github.com/bulkplan/bulkplan/engine/format/internal/sheet"
	"github.com/bulkplan/bulkplan/engine/format/internal/words"
)

var (
	errDate    = errors.New("is a date or a time, not a number: a spreadsheet makes one of text such as 1.5 or 3/4")
	errUnsaved = errors.New("stands for a formula without a saved value: open the workbook in a spreadsheet program and save it")
)

// settleDecimalMark decides between 1,234.5 and 1.234,5. It returns the mark if
// that was a guess. If it stays open, reading an ambiguous number is a fault.
func (b *builder) settleDecimalMark() (guessed input.DecimalMark) {
	if b.mark = b.r.Options.Decimal; b.mark != input.DecimalAuto {
		return input.DecimalAuto
	}
	evidence := b.evidenceOfProblem()
	if b.mark = evidence.Mark(); b.mark != input.DecimalAuto || evidence.Ambiguous() == "" {
		return input.DecimalAuto
	}
	if b.mark = b.markOfSurroundings(); b.mark != input.DecimalAuto {
		return input.DecimalAuto
	}
	var safe bool
	if b.mark, safe = evidence.Guess(b.separator()); safe || b.mark == input.DecimalAuto {
		return input.DecimalAuto
	}
	read, other := readings(evidence.Ambiguous())
	if b.mark == input.DecimalComma {
		read, other = other, read
	}
	b.Warn(reading.Flagged("%s was read as %s, and numbers like it alike. No other number settles the decimal mark: if it means %s, choose the other one."),
		input.Quote(evidence.Ambiguous()), read, other, "--decimal point, or comma")
	return b.mark
}

// separator returns the one that all tables have, or 0.
func (b *builder) separator() byte {
	first := b.parts[0].cells.Separator
	if slices.ContainsFunc(b.parts, func(t *part) bool { return t.cells.Separator != first }) {
		return 0
	}
	return first
}

func readings(ambiguous string) (byPoint, byComma engine.Number) {
	byPoint, _ = cell.Parse(ambiguous, input.DecimalPoint)
	byComma, _ = cell.Parse(ambiguous, input.DecimalComma)
	return byPoint, byComma
}

// addTo leaves out a workbook's numbers, which are stored without any mark.
func (r ref) addTo(evidence *cell.Evidence) {
	if r.part == nil {
		return
	}
	if text, kind := r.content(); kind == sheet.Text {
		evidence.See(text)
	}
}

// evidenceOfProblem leaves out degrees, which are often pasted from elsewhere and need no help.
func (b *builder) evidenceOfProblem() (evidence cell.Evidence) {
	for _, key := range b.slots {
		for _, row := range b.matrices[key] {
			for _, c := range row {
				c.addTo(&evidence)
			}
		}
		if key.role.IsNumeric() && (!key.role.IsCoordinate() || (key.role == words.X || key.role == words.Y) && b.r.Costs.FromPlaces()) {
			for _, s := range b.statements[key] {
				s.cell.addTo(&evidence)
			}
		}
	}
	for _, s := range b.r.Settings {
		var numbers []ref
		switch s.Key {
		case "rate", "longest", "choice_costs":
			numbers = b.valuesOf(s)
		case "shared":
			_, rest := b.cutName(s)
			numbers = rest[:min(1, len(rest))]
		}
		for _, c := range numbers {
			c.addTo(&evidence)
		}
	}
	return evidence
}

// markOfSurroundings asks the totals and extra columns, but not the names: a
// shop may be called 1.2 in any country.
func (b *builder) markOfSurroundings() input.DecimalMark {
	var evidence cell.Evidence
	for _, t := range b.parts {
		rows := slices.Clone(t.Rows)
		for _, line := range t.Margins {
			rows = append(rows, line.Index)
		}
		for _, index := range rows {
			for column := range t.cells.Row(index).Cells() {
				if line := t.Line(column); line != nil && !line.Role.IsName() {
					at(t, index, column).addTo(&evidence)
				}
			}
		}
	}
	return evidence.Mark()
}

// value is what a word or a placeholder means.
type value struct {
	folded string
	// asNumber is what the text is, if it is a number itself.
	asNumber  *engine.Number
	means     engine.Number
	forbidden bool
	used      bool
}

func (b *builder) readValues() error {
	for _, given := range b.r.Values {
		if given.Means == "" {
			continue
		}
		found := value{folded: words.Fold(given.Text), forbidden: cell.Forbids(given.Means)}
		if number, err := cell.Parse(given.Text, b.mark); err == nil {
			found.asNumber = &number
		}
		var err error
		if found.means, err = cell.Parse(given.Means, input.DecimalPoint); err != nil && !found.forbidden {
			if found.means, err = cell.Parse(given.Means, input.DecimalComma); err != nil {
				return input.Errorf("%s cannot mean %s: that is neither a number nor x", input.Quote(given.Text), input.Quote(given.Means))
			}
		}
		b.values = append(b.values, found)
	}
	return nil
}

// valueOf returns what a cell is said to mean, or nil.
func (b *builder) valueOf(c ref) *value {
	if len(b.values) == 0 {
		return nil
	}
	number, err := b.parse(c)
	folded := ""
	if err != nil {
		folded = words.Fold(c.text())
	}
	for k := range b.values {
		if v := &b.values[k]; err == nil && v.asNumber != nil && *v.asNumber == number || err != nil && v.folded == folded {
			v.used = true
			return v
		}
	}
	return nil
}

func (b *builder) questionValues() {
	for _, v := range b.values {
		if !v.used {
			b.Warn(reading.Flagged("No cost is %s, so its value was not used."), input.Quote(v.folded), "--value")
		}
	}
}

func (b *builder) parse(c ref) (engine.Number, error) {
	switch text, kind := c.content(); kind {
	case sheet.Number, sheet.Duration:
		return cell.Exact(text)
	case sheet.Date:
		return engine.Number{}, errDate
	case sheet.Unsaved:
		return engine.Number{}, errUnsaved
	default:
		return cell.Parse(text, b.mark)
	}
}

// number reads a cell that is not empty, or reports why it cannot.
func (b *builder) number(c ref, role words.Role, mayBeNegative bool) (number engine.Number, ok bool) {
	number, err := b.parse(c)
	switch text, kind := c.content(); {
	case errors.Is(err, cell.ErrAmbiguous):
		byPoint, byComma := readings(text)
		b.AskDecimal()
		b.fault(c, "could be %s or %s, and no other number settles the decimal mark", byPoint, byComma)
	case err != nil:
		b.refuse(c, role, err)
	case number.Sign() < 0 && !mayBeNegative:
		b.fault(c, "is negative, which only a cost may be")
	case kind == sheet.Duration && role != words.Cost:
		return roundDays(number, role == words.Supply || role == words.GroupLimit), true
	default:
		return number, true
	}
	return number, false
}

// refuse reports a cell that is no number. Cells that differ only in their digits, as "12 kg" and "7 kg" do, have one cause.
func (b *builder) refuse(c ref, role words.Role, err error) {
	text, kind := c.content()
	reason := err.Error()
	switch {
	case role == words.Supply && kind == sheet.Text && !strings.ContainsFunc(text, unicode.IsDigit):
		reason += `: write 0 for none, or "unlimited"`
	case role == words.Cost && kind == sheet.Text && !strings.ContainsFunc(text, unicode.IsDigit) && !cell.IsValue(text):
		reason = input.WithFlag(reason, input.Assign("--value", text, "NUMBER")+", or =x")
	}
	pattern := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsDigit(r) || r == '.' || r == ',' }), "0")
	if kind != sheet.Text {
		pattern = ""
	}
	b.FaultLike(fmt.Sprint(err, pattern), c.part.Table, c.part.index, int(c.row), int(c.column), "%s", reason)
}

// roundDays keeps what fits to the second fitting as decimals of a day: a limit
// is rounded up, and what counts against it down.
func roundDays(days engine.Number, up bool) engine.Number {
	const places, secondsPerDay = 12, 86400
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(places), nil)
	seconds, _ := new(big.Rat).SetString(new(big.Rat).Mul(days.Rat(), big.NewRat(secondsPerDay, 1)).FloatString(3))
	scaled := seconds.Mul(seconds, new(big.Rat).SetFrac(scale, big.NewInt(secondsPerDay)))
	whole := new(big.Int).Quo(scaled.Num(), scaled.Denom())
	if up && !scaled.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	if rounded, err := engine.ParseNumber(fmt.Sprintf("%se-%d", whole, places)); err == nil {
		return rounded
	}
	return days
}
