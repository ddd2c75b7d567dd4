// Command outlines derives the map's coasts and borders from Natural Earth's
// public-domain figures at 1:50m, as the npm package world-atlas holds them:
//
//	npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz
//	go run ./web/cmd/outlines <package/countries-50m.json >engine/format/planmap/world/outlines.bin
//
// The result is committed, so that building the site needs only Go.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
)

func main() {
	if err := run(os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "outlines:", err)
		os.Exit(1)
	}
}

func run(in io.Reader, out io.Writer) error {
	var t topology
	if err := json.NewDecoder(in).Decode(&t); err != nil {
		return fmt.Errorf("standard input is not world-atlas's countries-50m.json: %w", err)
	}
	outlines, err := t.outlines()
	if err != nil {
		return err
	}
	data, err := outlines.MarshalBinary()
	if err != nil {
		return err
	}
	_, err = out.Write(data)
	return err
}
