package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"time"

	"github.com/bulkplan/bulkplan/web/internal/site"
)

// command is the name of the one file that must be executable.
const command = "bulkplan"

// archiveFormat packs files into one folder of an archive.
type archiveFormat struct {
	extension string
	pack      func(folder string, files site.Files) ([]byte, error)
}

var (
	tarFormat = archiveFormat{".tar.gz", packTar}
	zipFormat = archiveFormat{".zip", packZip}
)

// packedAt is the real time, not a fixed one: hosts tell from a file's date that it has changed.
var packedAt = time.Now().Truncate(time.Second)

func mode(name string) fs.FileMode {
	if name == command {
		return 0o755
	}
	return 0o644
}

func packTar(folder string, files site.Files) ([]byte, error) {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	archive := tar.NewWriter(compressor)
	for _, name := range files.Names() {
		header := &tar.Header{Name: folder + "/" + name, Mode: int64(mode(name)), Size: int64(len(files[name])), ModTime: packedAt}
		if err := archive.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := archive.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := errors.Join(archive.Close(), compressor.Close())
	return packed.Bytes(), err
}

func packZip(folder string, files site.Files) ([]byte, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range files.Names() {
		header := &zip.FileHeader{Name: folder + "/" + name, Method: zip.Deflate, Modified: packedAt}
		header.SetMode(mode(name))
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := entry.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}
