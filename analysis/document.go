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
	"cmp"
	"fmt"
	"math"
	"sort"
	"sync"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/compile"
	"regalia/syntax"
)

// Limits bound the work spent on one statement or query. A field that is not positive takes its
// default. Past a limit, the answer is a `too-large` diagnostic; past Search, it is "undecided".
type Limits struct {
	FileSize int // bytes of a document; a loaded file may have eight times as many
	Nesting  int // brackets and operators inside one another; at most [MaxNesting]
	Size     int // letters and operators of an expression, once names and powers are written out
	States   int // states of one automaton
	Steps    int // work, in units of about 10 ns
	Search   int // steps given to a search that need not end
}

// MaxNesting is the highest Nesting that the stack is known to bear.
const MaxNesting = 10_000

// DefaultLimits returns limits far above what people write, which still end any statement within
// seconds and under 2 GB.
func DefaultLimits() Limits {
	return Limits{
		FileSize: 4 << 20,
		Nesting:  syntax.DefaultMaxNesting,
		Size:     10_000_000,
		States:   4_000_000,
		Steps:    400_000_000,
		Search:   5_000_000,
	}
}

func (l Limits) orDefaults() Limits {
	d := DefaultLimits()
	or := func(given, fallback, most int) int { return min(cmp.Or(max(given, 0), fallback), most) }
	const indexable = 1<<31 - 2        // states and letters are numbered in 32 bits
	const unbounded = math.MaxInt / 64 // leaves room for the multiples that are taken of it
	return Limits{
		FileSize: or(l.FileSize, d.FileSize, indexable),
		Nesting:  or(l.Nesting, d.Nesting, MaxNesting),
		Size:     or(l.Size, d.Size, indexable),
		States:   or(l.States, d.States, indexable),
		Steps:    or(l.Steps, d.Steps, unbounded),
		Search:   or(l.Search, d.Search, unbounded),
	}
}

func (l Limits) budget() budget.Limits {
	return budget.Limits{States: l.States, Size: l.Size, Steps: l.Steps, Search: l.Search}
}

// Options are what a document's meaning depends on, beside its text.
type Options struct {
	Limits Limits
	Dir    string // the folder that the paths of Load start from; the working folder if empty
}

// A Document is a text that changes.
type Document struct {
	options Options

	mu      sync.Mutex
	parser  syntax.Parser
	program *compile.Program
}

// NewDocument returns a document that has no text yet.
func NewDocument(options Options) *Document {
	options.Limits = options.Limits.orDefaults()
	return &Document{options: options, parser: syntax.Parser{MaxNesting: options.Limits.Nesting}}
}

// bytesPerStatement ties the number of statements to the size of a file: each takes some kilobytes,
// however short it is.
const bytesPerStatement = 16

// Update returns the snapshot of a new text, and cancels the work that it makes obsolete. It parses
// and resolves names, and computes nothing. Call it with the same text when [Snapshot.Stale].
func (d *Document) Update(text string) *Snapshot {
	d.mu.Lock()
	defer d.mu.Unlock()
	limits := d.options.Limits
	s := &Snapshot{text: text, limits: limits, file: &syntax.File{}}
	if len(text) > limits.FileSize {
		s.excess = fmt.Sprintf("%d bytes", limits.FileSize)
	} else if file, most := d.parser.Parse(text), max(limits.FileSize/bytesPerStatement, 1000); len(file.Statements) > most {
		s.excess = fmt.Sprintf("%d statements", most)
	} else {
		s.file = file
	}
	settings := compile.Settings{Limits: limits.budget(), Nesting: limits.Nesting, FileSize: limits.FileSize, Dir: d.options.Dir}
	d.program = compile.New(s.file, settings, d.program)
	s.program = d.program
	return s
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
	text    string
	limits  Limits
	excess  string // what the text has more than, if it is too large to read
	file    *syntax.File
	program *compile.Program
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
	parser := syntax.Parser{MaxNesting: s.limits.Nesting}
	return parser.Format(s.text)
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
	for i := max(sort.SearchInts(s.file.Offsets, span.Start+1)-1, 0); i < len(s.file.Offsets) && s.file.Offsets[i] <= span.End; i++ {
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
