package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"testing"

	"github.com/bulkplan/bulkplan/web/internal/site"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheCommandUnpacksExecutable(t *testing.T) {
	packed, err := packTar("release", site.Files{command: []byte("program")})
	check(t, err)
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	check(t, err)
	archive := tar.NewReader(unpacked)
	header, err := archive.Next()
	check(t, err)
	content, err := io.ReadAll(archive)
	check(t, err)
	if header.Name != "release/bulkplan" || header.Mode != 0o755 || string(content) != "program" {
		t.Errorf("got %s with the mode %o and the content %q", header.Name, header.Mode, content)
	}
}

func TestTheSiteKeepsItsFolders(t *testing.T) {
	packed, err := packZip("release", site.Files{"index.html": nil, "assets/page.js": []byte("script")})
	check(t, err)
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	check(t, err)
	content, err := fs.ReadFile(archive, "release/assets/page.js")
	check(t, err)
	if len(archive.File) != 2 || string(content) != "script" {
		t.Errorf("got %d files and the content %q", len(archive.File), content)
	}
}
