// Package analysis gives a `.rgl` document its meaning, and answers what an editor or a terminal
// asks about it, as plain data with byte offsets.
//
// A [Document] turns each version of a text into an immutable [Snapshot]. Values are computed on
// demand, at most once, and are reused by later snapshots while their statement and what it depends
// on are unchanged. Work is bounded by [Limits], which count and never time, so an answer is the
// same on every machine.
//
// The methods of a Snapshot may be called from any goroutine. One that takes a context returns the
// context's error if that ends, and [context.Canceled] if a later version has made its work obsolete.
package analysis

import (
	"fmt"
	"sort"
	"sync"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/subject"
	"regalia/syntax"
)

// Options are what a document's meaning depends on, beside its text.
type Options struct {
	Limits Limits
	Dir    string // the folder that the paths of Load start from; the working folder if empty

	// LimitNames lets an editor have messages name its settings. It changes no verdict.
	LimitNames LimitNames
}

// A Document is a text that changes.
type Document struct {
	settings compile.Settings

	mu      sync.Mutex
	parser  *syntax.Parser
	program *compile.Program
}

// NewDocument returns a document that has no text yet.
func NewDocument(options Options) *Document {
	return newDocument(options.settings())
}

func newDocument(settings compile.Settings) *Document {
	settings.Store = compile.NewStore()
	return &Document{settings: settings, parser: settings.Parser()}
}

// builtins returns the built-ins of all subjects.
func builtins() *builtin.Table { return subject.Catalog().Builtins }

// bytesPerStatement ties the number of statements to the size of a file: each takes some kilobytes,
// however short it is.
const bytesPerStatement = 16

// Update returns the snapshot of a new text, and cancels the work that it makes obsolete. It parses
// and resolves names, and computes nothing. Call it with the same text when [Snapshot.Stale].
func (d *Document) Update(text string) *Snapshot {
	d.mu.Lock()
	defer d.mu.Unlock()
	file, excess := d.parse(text)
	d.program = compile.New(file, d.settings, d.program)
	return &Snapshot{text: text, settings: &d.settings, excess: excess, file: file, program: d.program}
}

// parse returns the statements of a text. If it is too large, it returns none, and what it has more than.
func (d *Document) parse(text string) (file *syntax.File, excess string) {
	if len(text) > d.settings.FileSize {
		return &syntax.File{}, fmt.Sprintf("%d bytes", d.settings.FileSize)
	}
	file = d.parser.Parse(text)
	if most := max(d.settings.FileSize/bytesPerStatement, 1000); len(file.Statements) > most {
		return &syntax.File{}, fmt.Sprintf("%d statements", most)
	}
	return file, ""
}

// Close cancels all work on the document.
func (d *Document) Close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.program != nil {
		d.program.Close()
		d.program = nil
	}
}

// A Span is a range of byte offsets in a snapshot's text.
type Span = syntax.Span

// An Edit replaces a span.
type Edit struct {
	Span    Span
	NewText string
}

// A Snapshot is one version of a document.
type Snapshot struct {
	text     string
	settings *compile.Settings // a pointer, since the released Snapshot is comparable
	excess   string            // what the text has more than, if it is too large to read
	file     *syntax.File
	program  *compile.Program
}

// Text returns the text that all spans refer to.
func (s *Snapshot) Text() string { return s.text }

func (s *Snapshot) oversized() bool { return s.excess != "" }

// Stale reports whether a file that the document loads has changed since the snapshot was made.
func (s *Snapshot) Stale() bool { return s.program.Stale() }

// A Link is the path in a call of Load.
type Link struct {
	Span Span
	Path string
}

// Links returns the files that the document loads.
func (s *Snapshot) Links() []Link {
	var links []Link
	for i, u := range s.program.Units {
		for _, f := range u.Files {
			links = append(links, Link{f.Span.Shift(s.file.Offsets[i]), f.Path})
		}
	}
	return links
}

// Formatted returns the text in the standard layout.
func (s *Snapshot) Formatted() string {
	if s.oversized() {
		return s.text
	}
	return s.settings.Parser().Format(s.text)
}

// A statement is a unit at its place in one snapshot.
type statement struct {
	*compile.Unit
	index, offset int
}

func (s *Snapshot) statement(index int) statement {
	return statement{s.program.Units[index], index, s.file.Offsets[index]}
}

// span returns where the whole statement stands in the text.
func (st statement) span() Span { return Span{End: len(st.Statement.Text)}.Shift(st.offset) }

// statementAt returns the statement that holds an offset, or ends there.
func (s *Snapshot) statementAt(offset int) (statement, bool) {
	index := sort.SearchInts(s.file.Offsets, offset+1) - 1
	if index < 0 {
		return statement{}, false
	}
	st := s.statement(index)
	return st, st.span().Contains(offset)
}

// statementsIn returns the statements that touch a span.
func (s *Snapshot) statementsIn(span Span) []statement {
	var touched []statement
	first := max(sort.SearchInts(s.file.Offsets, span.Start+1)-1, 0)
	for i := first; i < len(s.file.Offsets) && s.file.Offsets[i] <= span.End; i++ {
		if st := s.statement(i); st.span().End >= span.Start {
			touched = append(touched, st)
		}
	}
	return touched
}

// definer returns the definition of a name with its statement, or nil.
func (s *Snapshot) definer(name string) (*compile.Definition, statement) {
	d, index := s.program.Lookup(name)
	if d == nil {
		return nil, statement{}
	}
	return d, s.statement(index)
}

// occurrenceAt returns the symbol under an offset of the text, or else one that ends there.
func (st statement) occurrenceAt(offset int) (found compile.Occurrence, ok bool) {
	for _, o := range st.Occurrences {
		if o.Span.Contains(offset - st.offset) {
			found, ok = o, true
		}
	}
	return found, ok
}
