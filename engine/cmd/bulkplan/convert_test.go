package main

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/engine/format"
)

func TestConvertLosesNothing(t *testing.T) {
	for _, name := range []string{"paper.json", "routes.csv", "german.csv", "computed.csv"} {
		want := run(t, "", "convert", samples+name, "--to", "json", "--ban", "1:2").exits(exitOK).out
		for _, to := range []string{"json", "csv", "xlsx", "link"} {
			path := filepath.Join(t.TempDir(), "converted")
			run(t, "", "convert", samples+name, "--to", to, "--ban", "1:2", "--output", path).exits(exitOK)
			if got := run(t, "", "convert", path, "--to", "json").exits(exitOK).out; got != want {
				t.Errorf("%s as %s: got %s, want %s", name, to, got, want)
			}
		}
	}
}

func TestConvertToLP(t *testing.T) {
	run(t, depots, "convert", "-", "--to", "lp").exits(exitOK).prints("Minimize", "serve_3: x_2_3 + x_3_3 = 1")
	run(t, "", "convert", paper, "--to", "lp").exits(exitBadInput).complains("only linear")
}

func TestAProblemTooLargeForALinkGetsAFileAsAdvice(t *testing.T) {
	noise := make([]byte, format.MaxLink)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	problem := fmt.Sprintf(`{"supply": [1], "demand": [1], "c": [[7]], "labels": {"c": "%x"}}`, noise)
	if o := run(t, problem, "convert", "-", "--to", "link").exits(exitBadInput).complains("--to json"); o.out != "" {
		t.Errorf("a link of %d characters was printed", len(o.out))
	}
}

func TestLinkCarriesTheOptions(t *testing.T) {
	link := run(t, "", "convert", paper, "--to", "link", "--top", "3", "--method", "ranking", "--base", "https://example.org/x/").exits(exitOK).out
	if !strings.HasPrefix(link, "https://example.org/x/#v1.") || strings.Count(link, "\n") != 1 {
		t.Fatalf("got %q", link)
	}
	link = strings.TrimSpace(link)
	if result := decode[resultJSON](run(t, "", "solve", link, "--json")); len(result.Plans) != 3 || result.Ranked == nil {
		t.Errorf("got %+v", result)
	}
	if result := decode[resultJSON](run(t, "", "solve", link, "--json", "--top", "1", "--method", "fast")); len(result.Plans) != 1 || result.Ranked != nil {
		t.Errorf("with flags, got %+v", result)
	}
	run(t, "", "solve", "../../format/testdata/v1/link.txt", "--pin", "Süd:Total").prints("selects a plan that is not feasible")
	run(t, hardProblem(t), "convert", "-", "--to", "link").exits(exitOK).complains("mail or chat may cut it")
}
