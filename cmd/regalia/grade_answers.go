package main

import (
	"fmt"
	"os"
	"slices"

	"regalia/analysis"
)

// An answer is a file to grade.
type answer struct {
	path string
	// optional says that only its content can show it to be an answer. If it does not load, it gets no row.
	optional bool
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func hasAnswerExtension(path string) bool {
	return slices.Contains([]string{"rgl", "jflap", "jflap8", "timbuk", "att"}, analysis.FormatOf(path))
}

// findAnswers lists the files in and below the paths. In a folder, it leaves out the teacher's own, and
// the empty files of no known extension, which Load would read as ∅.
func (g *grading) findAnswers(paths []string, own ...string) {
	var skip []os.FileInfo
	for _, path := range own {
		if info, err := os.Stat(path); err == nil {
			skip = append(skip, info)
		}
	}
	mayBeAnswer := func(path string) bool {
		info, err := os.Stat(path)
		if err != nil || info.Size() == 0 && !hasAnswerExtension(path) {
			return err != nil
		}
		return !slices.ContainsFunc(skip, func(own os.FileInfo) bool { return os.SameFile(own, info) })
	}
	for _, path := range paths {
		info, err := os.Stat(path)
		found := []listedPath{{path: path}}
		switch {
		case err != nil:
			found[0].err = pathError(path, err)
		case info.IsDir():
			found = list(path, mayBeAnswer)
			if len(found) == 0 {
				found = []listedPath{{err: fmt.Errorf("%s: no answer in this folder or below it", path)}}
			}
		}
		for _, f := range found {
			if f.err != nil {
				g.fail(f.err)
				g.unlisted = true
			} else {
				g.answers = append(g.answers, answer{f.path, info.IsDir() && !hasAnswerExtension(f.path)})
			}
		}
	}
}
