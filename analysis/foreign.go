package analysis

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/exchange"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
)

var leadingName = regexp.MustCompile(`[A-Za-z][A-Za-z0-9_]*`)

// LoadingText returns a document that defines one language, by loading a file of its own folder. With it, all that
// an editor asks about a definition can be asked about another tool's file.
func LoadingText(file string) string {
	name := leadingName.FindString(strings.TrimSuffix(file, filepath.Ext(file)))
	if name != "" {
		name = strings.ToUpper(name[:1]) + name[1:]
	}
	if name == "" || builtins().Lookup(name) != nil {
		name = "Loaded"
	}
	return "let " + name + " = Load(" + word.Quote(file, '"') + ")\n"
}

// ConvertAt returns a statement that spells out the language at an offset, in its own form: as an automaton, a
// grammar or an expression.
func (s *Snapshot) ConvertAt(ctx context.Context, offset int) (text string, err error) {
	t, _, err := s.subjectAt(offset)
	if err != nil {
		return "", err
	}
	name := t.name
	if name == "" {
		name = s.freshName("Result")
	}
	err = t.with(ctx, func(r *compile.Run, v value.Value) { text = statementFor(r.Env, v, name) + "\n" })
	return text, err
}

// openPath matches a line up to a place in the path of a call of Load.
var openPath = regexp.MustCompile(`\bLoad\(\s*"([^"\\]*)$`)

// mostPaths bounds the files that are offered.
const mostPaths = 1000

// pathCompletions offers the folders, and the files of other tools, that continue the path of a call of Load.
func (s *Snapshot) pathCompletions(offset int) (list []Completion) {
	typed := openPath.FindStringSubmatch(s.text[lineStart(s.text, offset):offset])
	if typed == nil {
		return nil
	}
	slash := strings.LastIndexByte(typed[1], '/') + 1
	folder, prefix := filepath.FromSlash(typed[1][:slash]), typed[1][slash:]
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(s.settings.Dir, folder, ".")
	}
	span := Span{Start: offset - len(prefix), End: offset}
	span.End += max(0, strings.IndexAny(s.text[offset:plaintext.LineEnd(s.text, offset)], `"/`))
	entries, _ := os.ReadDir(folder) // a folder that cannot be read has nothing to offer
	for _, entry := range entries {
		name := entry.Name()
		if len(list) == mostPaths || !strings.HasPrefix(strings.ToLower(name), strings.ToLower(prefix)) ||
			prefix == "" && name[0] == '.' {
			continue
		}
		quoted := word.Quote(name, '"')
		item := Completion{Label: name, Class: ClassFile, Span: span, Text: quoted[1 : len(quoted)-1]}
		if info, err := os.Stat(filepath.Join(folder, name)); err == nil && info.IsDir() {
			item.Label, item.Text, item.Class = name+"/", item.Text+"/", ClassFolder
		} else if !slices.Contains([]string{"jflap", "jflap8", "timbuk", "att", ""}, exchange.FormatOf(name)) {
			continue // Load tells a format by content, so only the extensions of other formats rule a file out
		}
		list = append(list, item)
	}
	// Folders and the files with a known extension come first.
	unknown := func(c Completion) bool { return c.Class == ClassFile && exchange.FormatOf(c.Label) == "" }
	known := slices.DeleteFunc(slices.Clone(list), unknown)
	return append(known, slices.DeleteFunc(list, func(c Completion) bool { return !unknown(c) })...)
}
