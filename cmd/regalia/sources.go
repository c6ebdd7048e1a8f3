package main

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"os"
	"path/filepath"
	"strings"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/display"
	"regalia/internal/textfile"
)

// standardInput is the path that stands for it.
const standardInput = "-"

// nameOf returns what messages call a path.
func nameOf(path string) string {
	if path == standardInput {
		return "<stdin>"
	}
	return path
}

// rglFiles yields the paths, with the .rgl files below each folder in its place, and an error for
// a folder that cannot be listed. No path means the working folder.
func rglFiles(paths []string) iter.Seq2[string, error] {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	return func(yield func(string, error) bool) {
		for _, path := range paths {
			found := []listedPath{{path: path}}
			if info, err := os.Stat(path); err == nil && info.IsDir() && path != standardInput {
				found = list(path, isRGL)
				if len(found) == 0 {
					found = []listedPath{{err: fmt.Errorf("%s: no .rgl file in this folder or below it", path)}}
				}
			}
			for _, f := range found {
				if !yield(f.path, f.err) {
					return
				}
			}
		}
	}
}

type listedPath struct {
	path string
	err  error
}

func isRGL(path string) bool { return strings.EqualFold(filepath.Ext(path), ".rgl") }

// list returns the wanted files below a folder, by name. It leaves out what is hidden, and links to
// folders, which could lead in a circle.
func list(folder string, wanted func(path string) bool) []listedPath {
	var found []listedPath
	entries, err := os.ReadDir(folder)
	if err != nil {
		found = append(found, listedPath{err: pathError(folder, err)})
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			found = append(found, list(path, wanted)...)
		case wanted(path):
			// Skip pipes and devices: reading one that the user did not name could wait for ever.
			if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
				found = append(found, listedPath{path: path})
			}
		}
	}
	return found
}

// A source is the text of a .rgl file.
type source struct {
	*display.Source
	dir      string // where its paths start from
	encoding textfile.Encoding
}

// An unusableFile says why a file that could be read has no text to work on.
type unusableFile struct {
	name string
	line int
	analysis.Diagnostic
}

func (r *unusableFile) Error() string { return fmt.Sprintf("%s:%d: %s", r.name, r.line, r.Message) }

// codeEncoding marks a file whose bytes are not text.
const codeEncoding = "encoding"

// read returns the text at a path. A file that is too large or is not text gives a [*unusableFile].
func (c *console) read(path string, limits analysis.Limits) (source, error) {
	name := nameOf(path)
	refuse := func(line int, code, message string) error {
		d := analysis.Diagnostic{Severity: analysis.SeverityError, Code: code, Message: message}
		return &unusableFile{name, line, d}
	}
	f, err := c.open(path)
	if err != nil {
		return source{}, pathError(name, err)
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, min(int64(limits.FileSize), math.MaxInt32)+1))
	if err != nil {
		return source{}, pathError(name, err)
	}
	var text string
	var encoding textfile.Encoding
	if len(data) <= limits.FileSize {
		text, encoding, err = textfile.Decode(data)
	}
	if e, ok := errors.AsType[*textfile.DecodeError](err); ok {
		return source{}, refuse(e.Line, codeEncoding, e.Message)
	}
	if max(len(data), len(text)) > limits.FileSize {
		message := fmt.Sprintf("this file has more than %d bytes; raise the limit with --max-file-size",
			limits.FileSize)
		return source{}, refuse(1, analysis.CodeTooLarge, message)
	}
	return source{display.NewSource(name, text), folderOf(path), encoding}, nil
}

// folderOf returns the folder of a file. A stream has none, and uses the working folder.
func folderOf(path string) string {
	if info, err := os.Stat(path); path == standardInput || err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return filepath.Dir(path)
}

// analyze parses a source. The caller closes the document.
func (s source) analyze(limits analysis.Limits) (*analysis.Document, *analysis.Snapshot) {
	document := analysis.NewDocument(analysis.Options{Limits: limits, Dir: s.dir})
	return document, document.Update(s.Text)
}
