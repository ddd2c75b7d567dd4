package workbook

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// timeStyles knows which styles show a number as a date or a duration. Read as the
// number that it is stored as, "1.5" turned into the first of May would cost 45,413.
type timeStyles struct {
	file  *excelize.File
	known map[string]cellType
}

func newTimeStyles(file *excelize.File) timeStyles { return timeStyles{file, map[string]cellType{}} }

var (
	// literal matches what a number format shows as it stands, or uses for colour and language.
	literal = regexp.MustCompile(`"[^"]*"|\[[^]]*]|[\\_*].|(?i:general)`)
	// elapsed matches hours, minutes or seconds that run on past a day, and minutes without an hour.
	elapsed = regexp.MustCompile(`(?i)\[(h+|m+|s+)]|^m+:ss`)
)

// typeOf returns how a number in some style is stored.
func (d timeStyles) typeOf(id string) cellType {
	stored, known := d.known[id]
	if known {
		return stored
	}
	index, _ := strconv.Atoi(id)
	if style, err := d.file.GetStyle(index); err == nil && style.CustomNumFmt != nil {
		stored = typeOfCode(*style.CustomNumFmt)
	} else if err == nil {
		// The numbers of the built-in formats, East Asia's included.
		switch n := style.NumFmt; {
		case n >= 45 && n <= 47:
			stored = durationType
		case n >= 14 && n <= 22 || n >= 27 && n <= 36 || n >= 50 && n <= 58:
			stored = dateType
		}
	}
	d.known[id] = stored
	return stored
}

func typeOfCode(whole string) cellType {
	switch code := strings.ToLower(literal.ReplaceAllString(whole, "")); {
	case elapsed.MatchString(whole):
		return durationType
	case strings.ContainsAny(code, "ymdhs") && !strings.ContainsAny(strings.ReplaceAll(code, "s.0", ""), "#?") &&
		strings.IndexAny(code, "ymdhs") < strings.IndexAny(code+"0", "0"):
		return dateType
	}
	return numberType
}

func (d timeStyles) dateText(serial float64) string {
	properties, err := d.file.GetWorkbookProps()
	date, _ := excelize.ExcelDateToTime(serial, err == nil && properties.Date1904 != nil && *properties.Date1904)
	if serial < 1 {
		return date.Format(time.TimeOnly)
	}
	return strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
}
