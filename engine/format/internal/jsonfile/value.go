// Package jsonfile reads and writes instance JSON and result JSON.
package jsonfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

const spaces = " \t\r\n"

// value is the text of one valid JSON value. Walking it in place keeps every
// digit, allocates nothing, and lets sizes be checked before memory is taken.
type value string

const null value = "null"

// Matches reports whether text starts like a JSON object, if need be after
// comments, which can then be explained.
func Matches(text string) bool {
	for line := range strings.Lines(text) {
		if line = strings.TrimLeft(line, spaces); line != "" && line[0] != '/' && line[0] != '#' {
			return line[0] == '{'
		}
	}
	return false
}

func parseObject(text string) (value, error) {
	if !json.Valid([]byte(text)) {
		return "", syntaxError(text)
	}
	if !Matches(text) {
		return "", input.Errorf("the JSON must be an object, in { and }")
	}
	return value(strings.Trim(text, spaces)), nil
}

func syntaxError(text string) error {
	cause := json.Unmarshal([]byte(text), new(struct{}))
	offset := len(text)
	if syntax, ok := errors.AsType[*json.SyntaxError](cause); ok {
		offset = int(syntax.Offset) - 1
	}
	offset = min(max(offset, 0), len(text))
	reason := cause.Error()
	switch before, here := strings.TrimRight(text[:offset], spaces), text[offset:]; {
	case strings.Contains(reason, "unexpected end"):
		reason = "it ends too early, as if the file had been cut"
	case strings.Contains(reason, "max depth"):
		reason = "it is nested too deeply"
	case strings.HasSuffix(before, ",") && strings.IndexAny(here, "]}") == 0:
		reason = "a comma stands before a closing bracket"
	case strings.IndexAny(here, "/#") == 0:
		reason = "JSON has no comments"
	case strings.HasPrefix(here, "NaN") || strings.HasPrefix(here, "Infinity"):
		reason = "NaN and Infinity are not numbers; null forbids a route"
	case strings.IndexAny(here, "'“”„") == 0:
		reason = `text needs straight double quotes (")`
	}
	line, column := input.Position(text, offset)
	message := fmt.Sprintf("line %d, column %d: the JSON is not valid: %s", line, column, reason)
	return &input.Error{Faults: []input.Fault{{Row: line, Column: column, Message: message}}}
}

func (v value) isAbsent() bool { return v == "" || v == null }
func (v value) isArray() bool  { return v[0] == '[' }
func (v value) isObject() bool { return v[0] == '{' }
func (v value) isString() bool { return v[0] == '"' }
func (v value) isNumber() bool { return v[0] == '-' || v[0] >= '0' && v[0] <= '9' }

// text returns a string's content, and any other value as it is written.
func (v value) text() string {
	var text string
	if !v.isString() || json.Unmarshal([]byte(v), &text) != nil {
		return string(v)
	}
	return text
}

// items yields an array's entries, or an object's keys and values in turn.
func (v value) items() iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		depth, start, index := 0, 1, 0
		for at := 1; at < len(v); at++ {
			switch b := v[at]; {
			case b == '"':
				for at++; v[at] != '"'; at++ {
					if v[at] == '\\' {
						at++
					}
				}
			case b == '[' || b == '{':
				depth++
			case depth > 0 && (b == ']' || b == '}'):
				depth--
			case depth == 0 && (b == ',' || b == ':' || at == len(v)-1):
				item := value(strings.TrimSpace(string(v[start:at])))
				if item == "" || !yield(index, item) {
					return
				}
				start, index = at+1, index+1
			}
		}
	}
}

func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		var key value
		for index, item := range v.items() {
			if index%2 == 0 {
				key = item
			} else if !yield(key.text(), item) {
				return
			}
		}
	}
}

func (v value) length() (count int) {
	for range v.items() {
		count++
	}
	return count
}

// member returns an object's value under a key, or "" if v is no object or lacks it.
func (v value) member(key string) value {
	if v != "" && v.isObject() {
		for name, member := range v.members() {
			if name == key {
				return member
			}
		}
	}
	return ""
}

// entries returns the entries of an array that has so many, and else nil.
func (v value) entries(count int) (entries []value) {
	if v.isArray() && v.length() == count {
		for _, item := range v.items() {
			entries = append(entries, item)
		}
	}
	return entries
}

// whole reads a small whole number, which some programs write as 2.0.
func (v value) whole() (int, bool) {
	number, err := engine.ParseNumber(string(v))
	if err != nil {
		return 0, false
	}
	whole, err := strconv.ParseInt(number.String(), 10, 31)
	return int(whole), err == nil
}
