package format_test

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine"
	"github.com/bulkplan/bulkplan/engine/format"
	"github.com/bulkplan/bulkplan/engine/format/internal/formattest"
)

const linkStart = "https://example.org/#v1."

func sampleLink(t *testing.T) (string, *engine.Problem) {
	t.Helper()
	p := formattest.RandomProblem(1)
	link, err := format.Link("https://example.org/", p, format.View{})
	if err != nil {
		t.Fatal(err)
	}
	return link, p
}

// packed builds a link as docs/formats.md describes it.
func packed(t testing.TB, content []byte) string {
	t.Helper()
	var deflated bytes.Buffer
	packer, _ := flate.NewWriter(&deflated, flate.HuffmanOnly)
	if _, err := packer.Write(content); err != nil || packer.Close() != nil {
		t.Fatal(err)
	}
	data := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(deflated.Bytes()))
	return linkStart + base64.RawURLEncoding.EncodeToString(append(data, deflated.Bytes()...))
}

func TestEveryCutOrChangeOfALinkIsNoticed(t *testing.T) {
	link, _ := sampleLink(t)
	for at := len(linkStart); at < len(link); at++ {
		other := map[bool]string{true: "B", false: "A"}[link[at] == 'A']
		for _, damaged := range []string{link[:at], link[:at] + other + link[at+1:], link[:at] + link[at+1:]} {
			_, err := format.Read([]byte(damaged), format.ReadOptions{})
			formattest.Refused(t, err, "incomplete or damaged")
		}
	}
}

func TestLinkSurvivesMail(t *testing.T) {
	link, p := sampleLink(t)
	for _, text := range []string{
		"<" + link + ">", link + ".", "(" + link + ")", " " + link + "\r\n", link[:60] + "\r\n" + link[60:], strings.Replace(link, "#", "%23", 1),
		link[len("https://example.org/"):], link[len("https://example.org/#"):], "file:///My%20Files/index.html?a=1,2" + link[len("https://example.org/"):],
	} {
		found, err := format.Read([]byte(text), format.ReadOptions{})
		formattest.Same(t, found, err, p)
	}
}

func TestLinkFaults(t *testing.T) {
	const instance = "\n" + `{"c": [[1]], "supply": [1], "demand": [1]}`
	for link, want := range map[string]string{
		"https://example.org/":          "holds no problem",
		"#x=50%":                        "holds no problem",
		"#v2.AAAA":                      "version v2",
		"#v1.%%%":                       "damaged",
		packed(t, make([]byte, 17<<20)): "limit of 16 MB",
		packed(t, []byte(`{"top": -1}`+instance)):         "out of range",
		packed(t, []byte(`{"plan": [2]}`+instance)):       "does not fit",
		packed(t, []byte(`{"method": "guess"}`+instance)): "cannot be read",
		packed(t, []byte("{}\n"+`{"c": [[1]]}`)):          `"supply"`,
	} {
		_, err := format.ReadLink(link)
		formattest.Refused(t, err, want)
	}
}

func TestIsLink(t *testing.T) {
	for text, want := range map[string]bool{
		"https://example.org/": true, "#v1.": true, "v1.AbCdEf": true,
		"plan.csv": false, "v1.csv": false, "v2.xlsx": false, "https://example.org/\n,A,Supply\nP,1,2": false,
	} {
		if format.IsLink(text) != want {
			t.Errorf("IsLink(%q) is not %t", text, want)
		}
	}
}
