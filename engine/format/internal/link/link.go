// Package link packs a problem into a URL's fragment: "v1." and then, in
// base64url, a CRC-32 of the rest, followed by DEFLATE data. That data holds
// one line of JSON with the view, and then instance JSON.
package link

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"errors"
	"hash/crc32"
	"io"
	"net/url"
	"strings"
	"time"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format/internal/input"
	"github.com/bulkplan/bulkplan/engine/format/internal/jsonfile"
)

const (
	version = "v1"
	// maxUnpacked is far more than fits any browser's address bar once packed.
	maxUnpacked = 16 << 20
	// MaxLength is the longest address that Firefox opens. Chromium opens twice as much.
	MaxLength = 1 << 20
)

// ErrTooLong refuses a link that not every browser would open.
var ErrTooLong = errors.New("the problem is too large for a link that browsers open: share it as a file")

// header is the view as a link spells it.
type header struct {
	Top          int    `json:"top,omitempty"`
	Method       string `json:"method,omitempty"`
	Milliseconds int64  `json:"time_limit_ms,omitempty"`
	Plan         []int  `json:"plan,omitempty"`
}

// Encode returns the link to a valid problem. It drops any fragment of base.
func Encode(base string, p *engine.Problem, view input.View) (string, error) {
	if err := checkView(view, p); err != nil {
		return "", err
	}
	h := header{Top: view.Top, Milliseconds: view.TimeLimit.Milliseconds(), Plan: shifted(view.Plan, 1)}
	if view.TimeLimit > 0 {
		h.Milliseconds = max(h.Milliseconds, 1)
	}
	if view.Method == engine.Ranking {
		h.Method = "ranking"
	}
	var content bytes.Buffer
	if err := errors.Join(json.NewEncoder(&content).Encode(h), json.Compact(&content, jsonfile.WriteBrief(p))); err != nil {
		return "", err
	}
	if content.Len() > maxUnpacked {
		return "", ErrTooLong
	}
	payload, err := pack(content.Bytes())
	base, _, _ = strings.Cut(base, "#")
	link := base + "#" + version + "." + payload
	if len(link) > MaxLength {
		return "", ErrTooLong
	}
	return link, err
}

func pack(content []byte) (string, error) {
	packed := bytes.NewBuffer(make([]byte, crc32.Size))
	// The best level takes many times as long on digits, for a gain of about 1%.
	packer, err := flate.NewWriter(packed, flate.DefaultCompression)
	if err != nil {
		return "", err
	}
	if _, err := packer.Write(content); err != nil {
		return "", err
	}
	if err := packer.Close(); err != nil {
		return "", err
	}
	data := packed.Bytes()
	binary.BigEndian.PutUint32(data, crc32.ChecksumIEEE(data[crc32.Size:]))
	return base64.RawURLEncoding.EncodeToString(data), nil
}

// Matches reports whether text is an address or a link's fragment, whole or not.
func Matches(text string) bool {
	text = strings.TrimLeft(text, " \t\r\n<\"'(")
	if end := strings.IndexAny(text, " \t\r\n"); end >= 0 {
		// Mail may break a link into lines, but a table that cites an address is no link.
		if strings.ContainsAny(strings.TrimRight(text[end:], " \t\r\n,;"), "\t,;|") {
			return false
		}
		text = text[:end]
	}
	_, payload, found := cutVersion(text)
	// Without its #, a fragment must be longer than the ending of a file such as v2.xlsx.
	found = found && (strings.Contains(text, "#") || len(payload) > len("xlsx"))
	return found || strings.HasPrefix(text, "https://") || strings.HasPrefix(text, "http://")
}

func cutVersion(text string) (name, payload string, found bool) {
	text = strings.Replace(text, "%23", "#", 1)
	name, payload, found = strings.Cut(text[strings.LastIndex(text, "#")+1:], ".")
	digits, versioned := strings.CutPrefix(name, "v")
	return name, payload, found && versioned && digits != "" && strings.Trim(digits, "0123456789") == ""
}

// Decode reads a link or its fragment. The problem is not validated yet.
func Decode(text string) (*input.Import, error) {
	name, payload, found := cutVersion(strings.Trim(strings.Join(strings.Fields(text), ""), `<>"'()`))
	switch {
	case !found:
		return nil, input.Errorf("the link holds no problem: a share link ends in #%s. and a long run of letters and digits", version)
	case name != version:
		return nil, input.Errorf("the link is of version %s, which this Bulkplan cannot read", input.Show(name))
	}
	content, err := unpack(payload)
	if err != nil {
		return nil, err
	}
	return decodeContent(content)
}

func unpack(payload string) (string, error) {
	damaged := input.Errorf("the link is incomplete or damaged, as happens when mail or chat cuts it short: ask for it again, or for a file")
	if unescaped, err := url.PathUnescape(payload); err == nil {
		payload = unescaped
	}
	// A sentence's punctuation is often copied with the link.
	data, err := base64.RawURLEncoding.Strict().DecodeString(strings.TrimRight(payload, `.,;:!?)]>"'=`))
	if err != nil || len(data) <= crc32.Size || binary.BigEndian.Uint32(data) != crc32.ChecksumIEEE(data[crc32.Size:]) {
		return "", damaged
	}
	var content strings.Builder
	if _, err := io.Copy(&content, io.LimitReader(flate.NewReader(bytes.NewReader(data[crc32.Size:])), maxUnpacked+1)); err != nil {
		return "", damaged
	}
	if content.Len() > maxUnpacked {
		return "", input.Errorf("the link unpacks to more than the limit of %d MB", maxUnpacked>>20)
	}
	return content.String(), nil
}

func decodeContent(content string) (*input.Import, error) {
	const longest = int64(1<<63-1) / int64(time.Millisecond)
	firstLine, instance, _ := strings.Cut(content, "\n")
	var h header
	err := json.Unmarshal([]byte(firstLine), &h)
	if err != nil || h.Method != "" && h.Method != "ranking" || h.Milliseconds < 0 || h.Milliseconds > longest {
		return nil, input.Errorf("the link's options cannot be read")
	}
	found, err := jsonfile.Read(instance)
	if err != nil {
		return nil, err
	}
	view := input.View{Top: h.Top, TimeLimit: time.Duration(h.Milliseconds) * time.Millisecond, Plan: shifted(h.Plan, -1)}
	if h.Method == "ranking" {
		view.Method = engine.Ranking
	}
	found.Layout, found.View = "a share link", view
	return found, checkView(view, found.Problem)
}

func checkView(view input.View, p *engine.Problem) error {
	if view.Top < 0 || view.Top > engine.MaxTop || view.TimeLimit < 0 {
		return input.Errorf("the link's number of plans or time limit is out of range")
	}
	if len(view.Plan) > 0 && !input.Fits(view.Plan, p) {
		return input.Errorf("the link's selected plan does not fit its problem")
	}
	return nil
}

func shifted(indices []int, by int) (moved []int) {
	for _, index := range indices {
		moved = append(moved, index+by)
	}
	return moved
}
