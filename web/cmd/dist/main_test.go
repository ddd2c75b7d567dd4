package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
)

func TestUnpackedCommandSolvesTwoTables(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("this unpacks the archive for Linux")
	}
	source, err := checkout.Find()
	check(t, err)
	r := release{source: source, version: "1.2.3", folder: t.TempDir()}
	check(t, r.addCommand(checkout.Target{OS: runtime.GOOS, Arch: runtime.GOARCH}))

	name := "bulkplan-1.2.3-linux-" + runtime.GOARCH
	t.Chdir(t.TempDir())
	output := func(program string, args ...string) []byte {
		text, err := exec.Command(program, args...).Output()
		check(t, err)
		return text
	}
	output("tar", "-xzf", filepath.Join(r.folder, name+".tar.gz"))
	check(t, os.WriteFile("depots.csv", []byte("Depot,X,Y,Capacity\nWest,0,0,5\nEast,10,0,5\n"), 0o600))
	check(t, os.WriteFile("shops.csv", []byte("Shop,X,Y,Demand\nA,1,0,3\nB,4,0,3\nC,2,0,2\n"), 0o600))
	var result struct{ Plans []struct{ Exact string } }
	check(t, json.Unmarshal(output(filepath.Join(name, command), "solve", "depots.csv", "shops.csv", "--json"), &result))
	if len(result.Plans) != 1 || result.Plans[0].Exact != "25" {
		t.Errorf("the plans are %+v", result.Plans)
	}
	if version := output(filepath.Join(name, command), "--version"); !strings.Contains(string(version), r.version) {
		t.Errorf("the version is %q", version)
	}
	licenses, err := os.ReadFile(filepath.Join(name, "THIRD-PARTY-LICENSES"))
	check(t, err)
	for _, credit := range []string{"excelize", "Natural Earth"} {
		if !strings.Contains(string(licenses), credit) {
			t.Errorf("%s is not credited", credit)
		}
	}
}
