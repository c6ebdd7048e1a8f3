// Notices prints the licences that must accompany a built Go program: those of Go itself, and of each module that is
// linked in. Run it in the module, and with the toolchain, that built the program:
//
//	go run ./internal/notices path/to/regalia
package main

import (
	"debug/buildinfo"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: notices PROGRAM")
	}
	if err := writeNotices(os.Stdout, os.Args[1]); err != nil {
		log.Fatal("notices: ", err)
	}
}

// writeNotices takes the list of modules from the program, since it depends on the platform that it was built for.
func writeNotices(w io.Writer, program string) error {
	info, err := buildinfo.ReadFile(program)
	if err != nil {
		return err
	}
	goRoot, err := askGo("env", "GOROOT")
	if err != nil {
		return err
	}
	if err := writeSection(w, "The Go runtime and standard library, "+info.GoVersion, goRoot); err != nil {
		return err
	}
	for _, module := range info.Deps {
		folder, err := askGo("list", "-m", "-f", "{{.Dir}}", module.Path)
		if err != nil {
			return err
		}
		if err := writeSection(w, module.Path+" "+module.Version, folder); err != nil {
			return err
		}
	}
	return nil
}

func askGo(args ...string) (string, error) {
	output, err := exec.Command("go", args...).Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("go %s: %s", strings.Join(args, " "), failure.Stderr)
	}
	return strings.TrimSpace(string(output)), err
}

var (
	licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying)([-_].*|\.md|\.txt)?$`)
	noticeFile  = regexp.MustCompile(`(?i)^(notice|patents)(\.md|\.txt)?$`)
)

// writeSection writes the licence and the notices in a folder. It fails without a licence, so that none is left out
// in silence.
func writeSection(w io.Writer, title, folder string) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return fmt.Errorf("%s: %w", title, err)
	}
	section, licensed := "== "+title+"\n\n", false
	for _, entry := range entries {
		isLicence := licenceFile.MatchString(entry.Name())
		if entry.IsDir() || !isLicence && !noticeFile.MatchString(entry.Name()) {
			continue
		}
		text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return err
		}
		section += strings.TrimRight(string(text), "\r\n") + "\n\n"
		licensed = licensed || isLicence
	}
	if !licensed {
		return fmt.Errorf("%s has no licence file in %s", title, folder)
	}
	_, err = io.WriteString(w, section)
	return err
}
