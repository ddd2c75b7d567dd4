// Command dist writes a release to dist/: the site and the command line as
// archives, and their checksums.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/bulkplan/bulkplan/web/internal/checkout"
	"github.com/bulkplan/bulkplan/web/internal/site"
)

var targets = []checkout.Target{
	{OS: "linux", Arch: "amd64"}, {OS: "linux", Arch: "arm64"},
	{OS: "darwin", Arch: "amd64"}, {OS: "darwin", Arch: "arm64"},
	{OS: "windows", Arch: "amd64"}, {OS: "windows", Arch: "arm64"},
}

func main() {
	version := flag.String("version", "dev", "the version that names the archives, and that bulkplan --version prints")
	flag.Parse()
	if err := run(*version); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

func run(version string) error {
	if !regexp.MustCompile(`^[\w.+-]+$`).MatchString(version) {
		return fmt.Errorf("the version %q may hold only letters, digits and . _ + -", version)
	}
	source, err := checkout.Find()
	if err != nil {
		return err
	}
	r := release{source: source, version: version, folder: source.Path("dist")}
	if err := r.clear(); err != nil {
		return err
	}
	if err := r.addSite(); err != nil {
		return err
	}
	for _, target := range targets {
		if err := r.addCommand(target); err != nil {
			return err
		}
	}
	return r.write("SHA256SUMS", r.checksums)
}

type release struct {
	source    checkout.Dir
	version   string
	folder    string
	checksums []byte
}

// clear removes the archives of earlier releases, which the new checksums would not cover.
func (r *release) clear() error {
	old, err := filepath.Glob(filepath.Join(r.folder, "bulkplan-*"))
	if err != nil {
		return err
	}
	for _, path := range old {
		if err := os.RemoveAll(path); err != nil {
			return err
		}
	}
	return os.MkdirAll(r.folder, 0o755)
}

func (r *release) addSite() error {
	files, err := site.Build(r.source, func(step string) { fmt.Println(step + "…") })
	if err != nil {
		return err
	}
	if err := r.addLicenses(files, checkout.Wasm, "./wasm/..."); err != nil {
		return err
	}
	return r.add("site", zipFormat, files)
}

func (r *release) addCommand(target checkout.Target) error {
	const pkg = "./engine/cmd/bulkplan"
	program, err := r.source.Compile(pkg, target, "-X main.version="+r.version)
	if err != nil {
		return err
	}
	name, system, format := command, target.OS, tarFormat
	switch target.OS {
	case "windows":
		name, format = command+".exe", zipFormat
	case "darwin":
		system = "macos"
	}
	files := site.Files{name: program}
	if err := r.addLicenses(files, target, pkg); err != nil {
		return err
	}
	return r.add(system+"-"+target.Arch, format, files)
}

func (r *release) addLicenses(files site.Files, target checkout.Target, packages string) (err error) {
	if files["LICENSE"], err = os.ReadFile(r.source.Path("LICENSE")); err != nil {
		return err
	}
	modules, err := r.source.Licenses(target, packages)
	if err != nil {
		return err
	}
	outlines, err := os.ReadFile(r.source.Path("engine/format/planmap/world/NOTICE"))
	files["THIRD-PARTY-LICENSES"] = fmt.Appendf(modules, "==== The map's outlines ====\n\n%s", outlines)
	return err
}

func (r *release) add(part string, format archiveFormat, files site.Files) error {
	folder := fmt.Sprintf("bulkplan-%s-%s", r.version, part)
	archive, err := format.pack(folder, files)
	if err != nil {
		return err
	}
	r.checksums = fmt.Appendf(r.checksums, "%x  %s\n", sha256.Sum256(archive), folder+format.extension)
	return r.write(folder+format.extension, archive)
}

func (r *release) write(name string, content []byte) error {
	fmt.Println("dist/" + name)
	return os.WriteFile(filepath.Join(r.folder, name), content, 0o644)
}
