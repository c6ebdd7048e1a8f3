// Package syntax reads and formats `.rgl` text. It knows no names, so it knows no meanings.
//
// Any text gives a tree and errors, in time and memory linear in its length, and a mistake affects
// only its own statement. Nesting is measured before anything recurses, so no text overflows the
// stack. Importing the package costs nothing at start-up.
//
// A text goes through five steps:
//
//   - split cuts it into statements by their lines and brackets alone;
//   - lex cuts a statement into tokens, a whole run of letters being one;
//   - an outline gives each token its role (is this `|` a union or the bar of a length?), pairs the
//     brackets, measures the nesting and finds the items of a block;
//   - a participle grammar parses the roles of each item, once for all items with the same roles;
//   - a statementReader builds the Nodes, or explains the token that the grammar did not accept.
package syntax

import (
	"strings"
	"sync"
)

// A Parser parses the successive versions of one text. The zero Parser is ready, and its methods
// may be called at the same time.
type Parser struct {
	// MaxNesting limits how deep brackets and operators may nest. Zero means DefaultMaxNesting.
	MaxNesting int
	// NestingLimitName is the flag or setting that messages tell the user to raise. Empty means "--max-nesting".
	NestingLimitName string

	mu    sync.Mutex
	last  map[string]*Statement // the statements of the last parse, by their text
	limit nestingLimit          // the nesting limit that they were parsed under
}

// Parse parses a file. A statement whose text also stood in the last file parsed, or earlier in this
// one, is not parsed again: it is the very same *Statement.
func (p *Parser) Parse(text string) *File {
	p.mu.Lock()
	defer p.mu.Unlock()
	r := p.newReader()
	if p.limit != r.limit {
		p.last, p.limit = nil, r.limit
	}
	expected := len(p.last) + 1
	file := &File{Statements: make([]*Statement, 0, expected), Offsets: make([]int, 0, expected)}
	current := make(map[string]*Statement, expected)
	for span := range split(text) {
		source := text[span.Start:span.End]
		s := p.last[source]
		if s == nil {
			s = current[source]
		}
		if s == nil {
			s = r.read(strings.Clone(source), nil) // a copy, or it would keep this whole version alive
		}
		current[s.Text] = s
		file.Statements = append(file.Statements, s)
		file.Offsets = append(file.Offsets, span.Start)
	}
	p.last = current
	return file
}

// ParseQuery parses a claim or an expression that has no keyword, as if it followed `show`.
// The statement's Text is the whole text.
func (p *Parser) ParseQuery(text string) *Statement {
	return p.newReader().read(text, &queryForm)
}

// treeReaders are reused with their caches of parsed roles, since a file may hold millions of trees.
var treeReaders = sync.Pool{New: func() any { return new(Parser).newReader() }}

// ParseTree parses a tree expression alone.
func (p *Parser) ParseTree(text string) (*Node, *Error) {
	r := treeReaders.Get().(*statementReader)
	defer treeReaders.Put(r)
	r.limit = p.nestingLimit()
	s := r.read(text, &treeForm)
	if len(s.Errors) > 0 {
		return nil, &s.Errors[0]
	}
	return s.Root.Children[0], nil
}
