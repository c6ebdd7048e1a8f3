package main

import (
	"archive/tar"
	"compress/gzip"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"regalia/internal/testenv"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expectAllNotices compares notices with the modules that the command's source imports.
func expectAllNotices(t *testing.T, notices string) {
	t.Helper()
	const template = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}{{end}}{{end}}"
	modules, err := askGo("list", "-deps", "-f", template, "regalia/cmd/regalia")
	must(t, err)
	titles := append(strings.Split(modules, "\n"), "The Go runtime")
	for _, title := range titles {
		_, section, _ := strings.Cut(notices, "== "+title)
		section, _, _ = strings.Cut(section, "\n== ")
		if !strings.Contains(section, "Copyright") {
			t.Errorf("there is no copyright notice for %q", title)
		}
	}
	if strings.Contains(notices, "pgregory.net/rapid") {
		t.Error("a module that only tests use is listed")
	}
}

func TestTheCommandsNotices(t *testing.T) {
	program := filepath.Join(t.TempDir(), "regalia")
	_, err := askGo("build", "-buildvcs=false", "-o", program, "regalia/cmd/regalia")
	must(t, err)
	var notices strings.Builder
	must(t, writeNotices(&notices, program))
	expectAllNotices(t, notices.String())
}

func TestAMissingLicenceIsAnError(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"NOTICE", "license.go"} {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte("text"), 0o666))
	}
	if err := writeSection(io.Discard, "module", folder); err == nil {
		t.Error("no error")
	}
}

func TestTheArchiveCarriesTheNotices(t *testing.T) {
	if !testenv.InCI() {
		t.Skip("a release build is slow, and needs bash, git and tar")
	}
	dist, platform := t.TempDir(), runtime.GOOS+"-"+runtime.GOARCH
	release := exec.Command("../../scripts/release", "0.0.0", platform)
	release.Env = append(os.Environ(), "DIST="+dist)
	if output, err := release.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	name := "regalia-0.0.0-" + platform
	file, err := os.Open(filepath.Join(dist, name+".tar.gz"))
	must(t, err)
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	must(t, err)
	for archive := tar.NewReader(unzipped); ; {
		header, err := archive.Next()
		if err != nil {
			t.Fatal("the archive has no notices: ", err)
		}
		if header.Name == name+"/third-party-notices.txt" {
			notices, err := io.ReadAll(archive)
			must(t, err)
			expectAllNotices(t, string(notices))
			return
		}
	}
}
