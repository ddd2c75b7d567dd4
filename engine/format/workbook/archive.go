package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine/format/internal/input"
)

const (
	// maxUnpacked holds a million routes with a row each.
	maxUnpacked = 512 << 20
	// maxRatio is several times what the dullest real sheet compresses by. It
	// applies past smallUnpacked.
	maxRatio      = 200
	smallUnpacked = 16 << 20
)

type worksheetPart struct {
	name   string
	hidden bool
	file   *zip.File
	// recalculates reports that the workbook asks to be calculated on opening.
	recalculates bool
}

// archive holds a workbook's parts under their names in lower case.
type archive map[string]*zip.File

// openArchive refuses what is no workbook, or is too large, before it unpacks anything.
func openArchive(data []byte) (archive, error) {
	if err := input.CheckBytes(len(data)); err != nil {
		return nil, err
	}
	if input.IsWorkbook(data) && !bytes.HasPrefix(data, []byte("PK")) {
		return nil, input.Errorf("the file is an old .xls workbook, or has a password: save it as .xlsx, without one")
	}
	zipped, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, input.Errorf("the file is not a whole .xlsx workbook: it may have been cut short")
	}
	parts, unpacked := archive{}, uint64(0)
	for _, file := range zipped.File {
		name := strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))
		if parts[name] != nil {
			return nil, errors.New("it has two parts of one name")
		}
		parts[name] = file
		// Package zip holds each part to the size that it states.
		unpacked += min(file.UncompressedSize64, maxUnpacked+1)
	}
	switch {
	case unpacked > maxUnpacked:
		return nil, input.Errorf("the workbook unpacks to more than the limit of %d MB", maxUnpacked>>20)
	case unpacked > max(smallUnpacked, maxRatio*uint64(len(data))):
		return nil, input.Errorf("the workbook unpacks to more than the limit of %d times its size", maxRatio)
	case parts["content.xml"] != nil:
		return nil, input.Errorf("the file is an OpenDocument file: save it as .xlsx or CSV")
	case parts["xl/workbook.bin"] != nil:
		return nil, input.Errorf("the file is a binary .xlsb workbook: save it as .xlsx or CSV")
	}
	return parts, nil
}

// walk passes each tag of a part to visit, and fails on broken or absurdly nested XML.
func walk(file *zip.File, visit func(xml.Token) error) (err error) {
	const maxDepth = 100
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, content.Close()) }()
	decoder := xml.NewDecoder(content)
	// Only tags, which are ASCII, and sheets' names are read here.
	decoder.CharsetReader = func(_ string, from io.Reader) (io.Reader, error) { return from, nil }
	for depth := 0; depth < maxDepth; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
		if err := visit(token); err != nil {
			return err
		}
	}
	return errors.New("its XML is nested too deeply")
}

func attribute(tag xml.StartElement, name string) string {
	for _, each := range tag.Attr {
		if each.Name.Local == name {
			return each.Value
		}
	}
	return ""
}

// each visits the tags of one name in a part.
func (a archive) each(part, name string, visit func(xml.StartElement)) error {
	if a[part] == nil {
		return input.Errorf("the file is a zip archive, but not an .xlsx workbook: unpack it first")
	}
	return walk(a[part], func(token xml.Token) error {
		if tag, opens := token.(xml.StartElement); opens && tag.Name.Local == name {
			visit(tag)
		}
		return nil
	})
}

// related returns, by ID, the parts of one kind that a part refers to.
func (a archive) related(part, kind string) (map[string]string, error) {
	folder, name := path.Split(part)
	targets := map[string]string{}
	err := a.each(folder+"_rels/"+name+".rels", "Relationship", func(tag xml.StartElement) {
		if path.Base(attribute(tag, "Type")) != kind {
			return
		}
		target := strings.ToLower(strings.ReplaceAll(attribute(tag, "Target"), `\`, "/"))
		if !strings.HasPrefix(target, "/") {
			target = folder + target
		}
		targets[attribute(tag, "Id")] = strings.TrimPrefix(path.Clean(target), "/")
	})
	return targets, err
}

// worksheetParts returns the sheets that have cells, as charts do not, in their order.
func worksheetParts(data []byte) ([]worksheetPart, error) {
	parts, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	documents, err := parts.related("", "officeDocument")
	if err != nil {
		return nil, err
	}
	var book string
	for _, document := range documents {
		book = max(book, document)
	}
	targets, err := parts.related(book, "worksheet")
	if err != nil {
		return nil, err
	}
	recalculates := false
	if err := parts.each(book, "calcPr", func(tag xml.StartElement) { recalculates, _ = strconv.ParseBool(attribute(tag, "fullCalcOnLoad")) }); err != nil {
		return nil, err
	}
	var sheets []worksheetPart
	err = parts.each(book, "sheet", func(tag xml.StartElement) {
		if target, found := targets[attribute(tag, "id")]; found {
			hidden := strings.HasSuffix(strings.ToLower(attribute(tag, "state")), "hidden")
			sheets = append(sheets, worksheetPart{attribute(tag, "name"), hidden, parts[target], recalculates})
			// A part that served two sheets would get round the limit on size.
			delete(parts, target)
		}
	})
	for _, s := range sheets {
		if s.file == nil {
			return nil, input.Errorf("the workbook is damaged: the sheet %s is missing", input.Quote(s.name))
		}
	}
	if err == nil && len(sheets) == 0 {
		return nil, input.Errorf("the file is an Office document without worksheets")
	}
	return sheets, err
}
