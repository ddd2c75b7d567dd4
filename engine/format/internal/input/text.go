package input

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// IsWorkbook reports whether data starts like an .xlsx file, or like the older
// container that holds .xls files and workbooks with a password.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0"))
}

// Decode turns a file into UTF-8 without a byte-order mark. The warnings say
// where the encoding had to be assumed.
func Decode(data []byte) (text string, warnings []string, err error) {
	if err := CheckBytes(len(data)); err != nil {
		return "", nil, err
	}
	if err := refuseOtherKinds(data); err != nil {
		return "", nil, err
	}
	switch wide := wideEncoding(data); {
	case wide != nil:
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", nil, Errorf("the file cannot be decoded: %v", err)
		}
	case bytes.IndexByte(data, 0) >= 0 && !bytes.HasPrefix(data, []byte(byteOrderMark)):
		line := 1 + bytes.Count(data[:bytes.IndexByte(data, 0)], []byte("\n"))
		return "", nil, Errorf("the file is not text, as line %d has a zero byte: save the data as CSV, .xlsx or JSON", line)
	case !utf8.Valid(data):
		data = fromWindows1252(data)
		warnings = []string{WithFlag("The file is not UTF-8 and was read as Windows-1252. If names look wrong, choose its encoding.", "--encoding NAME")}
	}
	// Old tools end a file with Ctrl-Z, and some add a mark to one that has it already.
	text = withoutFence(strings.TrimRight(strings.TrimLeft(string(data), byteOrderMark), "\x1A"))
	if strings.TrimSpace(text) == "" {
		return "", nil, Errorf("the input is empty")
	}
	return text, warnings, nil
}

func refuseOtherKinds(data []byte) error {
	switch {
	case IsWorkbook(data):
		return Errorf("the file is a workbook, where text was expected")
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return Errorf("the file is a PDF: copy its table into a spreadsheet, and save that as CSV or .xlsx")
	case bytes.HasPrefix(data, []byte("\x1F\x8B")):
		return Errorf("the file is compressed with gzip: unpack it first")
	}
	return nil
}

// wideEncoding knows UTF-16 and UTF-32 by their marks, and unmarked UTF-16 by
// the zero byte beside each digit and separator.
func wideEncoding(data []byte) encoding.Encoding {
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for at, b := range sample {
		if b == 0 {
			zeros[at%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	mostlyZero := func(side int) bool { return zeros[side] > len(sample)/8 && zeros[side] > 8*zeros[1-side] }
	switch {
	case starts(byteOrderMark):
		return nil
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xFF\xFE"), starts("\xFE\xFF"), mostlyZero(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostlyZero(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// fromWindows1252 leaves alone what is UTF-8 in the lines that mostly are, since
// a file may have been added to by two programs.
func fromWindows1252(data []byte) []byte {
	decoded := make([]byte, 0, len(data)+len(data)/8)
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte(byteOrderMark))) {
		keepValid := isMostlyUTF8(line)
		for len(line) > 0 {
			r, size := utf8.DecodeRune(line)
			if size == 1 || !keepValid {
				r, size = charmap.Windows1252.DecodeByte(line[0]), 1
			}
			decoded, line = utf8.AppendRune(decoded, r), line[size:]
		}
	}
	return decoded
}

func isMostlyUTF8(line []byte) bool {
	balance := 0
	for _, r := range string(line) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

// withoutFence removes the lines of backticks around text that was copied from Markdown.
func withoutFence(text string) string {
	trimmed := strings.TrimSpace(text)
	inside, closed := strings.CutSuffix(trimmed, "```")
	if start := strings.IndexAny(inside, "\r\n"); closed && start > 0 && strings.HasPrefix(inside, "```") {
		return inside[start:]
	}
	return text
}

// Position returns the line and column, from 1, of a byte of text.
func Position(text string, offset int) (line, column int) {
	before := text[:min(max(offset, 0), len(text))]
	line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return line, 1 + utf8.RuneCountInString(before[strings.LastIndexAny(before, "\r\n")+1:])
}
