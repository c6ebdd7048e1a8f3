package compile

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	"golang.org/x/text/unicode/norm"

	"regalia/syntax"
)

// A File is one that a statement loads, as it was when the statement was compiled.
type File struct {
	Span syntax.Span
	Path string

	spellings []string // of the path, in the order in which they are tried
	stamp     stamp
}

type stamp struct {
	size     int64
	mode     os.FileMode
	modified time.Time
}

// fileAt finds the file that a quoted path names. Text is read with its accents composed, but most file systems tell
// é from e with a combining accent. So the path is tried as it was written, then composed, and then decomposed.
func (u *Unit) fileAt(quoted *syntax.Node) File {
	names := []string{quoted.Text, norm.NFD.String(quoted.Text)}
	source := u.Source(quoted.Span)
	if written := source[1 : len(source)-1]; norm.NFC.String(written) == quoted.Text {
		names = slices.Insert(names, 0, written) // it has no escapes
	}
	f := File{Span: quoted.Span}
	for _, name := range slices.Compact(names) {
		path := filepath.FromSlash(name)
		if !filepath.IsAbs(path) {
			path = filepath.Join(u.settings.Dir, path)
		}
		f.spellings = append(f.spellings, path)
	}
	f.Path, f.stamp = f.locate()
	return f
}

// locate returns the first spelling that names a regular file now, or else the first of all.
func (f File) locate() (string, stamp) {
	for _, path := range f.spellings {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return path, stamp{info.Size(), info.Mode(), info.ModTime()}
		}
	}
	return f.spellings[0], stamp{}
}

func (u *Unit) filesUnchanged() bool {
	return !slices.ContainsFunc(u.Files, func(f File) bool {
		path, now := f.locate()
		return path != f.Path || now != f.stamp
	})
}
