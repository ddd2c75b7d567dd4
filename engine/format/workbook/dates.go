package workbook

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// dateStyles knows which styles show a number as a date. Read as the number
// that it is stored as, "1.5" turned into the first of May would cost 45,413.
type dateStyles struct {
	file  *excelize.File
	known map[string]bool
}

func newDateStyles(file *excelize.File) dateStyles { return dateStyles{file, map[string]bool{}} }

// literal matches what a number format shows as it stands, or uses for colour and language.
var literal = regexp.MustCompile(`"[^"]*"|\[[^]]*]|[\\_*].|(?i:general)`)

func (d dateStyles) isDate(id string) bool {
	isDate, known := d.known[id]
	if known {
		return isDate
	}
	index, _ := strconv.Atoi(id)
	if style, err := d.file.GetStyle(index); err == nil && style.CustomNumFmt != nil {
		code := strings.ToLower(literal.ReplaceAllString(*style.CustomNumFmt, ""))
		isDate = strings.ContainsAny(code, "ymdhs") && !strings.ContainsAny(strings.ReplaceAll(code, "s.0", ""), "#?") &&
			strings.IndexAny(code, "ymdhs") < strings.IndexAny(code+"0", "0")
	} else if err == nil {
		// The numbers of the built-in formats for dates and times, East Asia's included.
		n := style.NumFmt
		isDate = n >= 14 && n <= 22 || n >= 27 && n <= 36 || n >= 45 && n <= 47 || n >= 50 && n <= 58
	}
	d.known[id] = isDate
	return isDate
}

func (d dateStyles) text(serial float64) string {
	properties, err := d.file.GetWorkbookProps()
	date, _ := excelize.ExcelDateToTime(serial, err == nil && properties.Date1904 != nil && *properties.Date1904)
	if serial < 1 {
		return date.Format(time.TimeOnly)
	}
	return strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
}
