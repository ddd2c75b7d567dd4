package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// outputFlags say in which format a command writes, and where.
type outputFlags struct {
	to   choice
	path string
}

func (o *outputFlags) define(flags *pflag.FlagSet, formats ...string) {
	choiceFlag(flags, &o.to, "to", "the format to write (default: by the ending of --output)", formats...)
	flags.StringVarP(&o.path, "output", "o", "", "write to `FILE` instead of standard output")
}

// prepare settles the format, and finds out before any long search that the
// output has somewhere to go.
func (o *outputFlags) prepare(c console, inputs []string) error {
	if o.path == standardStream {
		o.path = ""
	}
	if ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(o.path), ".")); o.to.word == "" && slices.Contains(o.to.among, ending) {
		o.to.word = ending
	}
	if o.path == "" {
		if o.to.word == "xlsx" && c.outTerminal {
			return usagef("a workbook cannot be shown on a terminal: add --output FILE.xlsx")
		}
		return nil
	}
	if _, err := os.Stat(filepath.Dir(o.path)); err != nil {
		return fileError("write", o.path, err)
	}
	existing, _ := os.Stat(o.path)
	if existing != nil && existing.IsDir() {
		return fmt.Errorf("cannot write %s: it is a directory", o.path)
	}
	for _, input := range inputs {
		if read, err := os.Stat(input); err == nil && existing != nil && os.SameFile(read, existing) {
			return usagef("--output would overwrite the input, %s", input)
		}
	}
	return nil
}

// write leaves an existing file alone unless there is a whole one to replace it.
func (o *outputFlags) write(c console, render func(io.Writer) error) error {
	var content bytes.Buffer
	if err := render(&content); err != nil {
		return err
	}
	if o.path == "" && c.outTerminal {
		// CSV has no escapes of its own for a name's control characters.
		_, err := io.WriteString(c.out, printableLines(content.String()))
		return err
	}
	if o.path == "" {
		_, err := content.WriteTo(c.out)
		return err
	}
	if err := os.WriteFile(o.path, content.Bytes(), 0o666); err != nil {
		return fileError("write", o.path, err)
	}
	return nil
}
