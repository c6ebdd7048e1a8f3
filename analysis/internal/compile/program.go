// Package compile gives statements their meaning. It resolves names, checks what can be checked
// without computing, and turns each statement into a [Unit] that is evaluated on demand.
//
// A unit remembers everything that it read from its surroundings. The next version of the file
// reuses the unit, with its results, for as long as its text and those readings are unchanged.
package compile

import (
	"iter"
	"maps"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// Settings are what a program's meaning depends on, beside its text.
type Settings struct {
	Store    *Store // one for all versions of a file
	Catalog  *Catalog
	Limits   budget.Limits
	Nesting  int
	FileSize int
	Dir      string // where Load looks
}

// Parser returns a parser that keeps to the settings.
func (s Settings) Parser() *syntax.Parser {
	return &syntax.Parser{MaxNesting: s.Nesting, NestingLimitName: s.Limits.Name(budget.Nesting)}
}

// A Program is the units of one version of a file. It is immutable.
type Program struct {
	Units []*Unit

	settings Settings
	file     *syntax.File
	names    map[string]placed
	last     *Scope
	letters  map[word.Letter]bool // if not nil, collects the letters used with no alphabet in force
}

// placed is a definition with the index of its statement, which differs between versions.
type placed struct {
	*Definition
	index int
}

// New compiles a file. It takes over what it can from the previous version, which may be nil and
// must have had the same settings, and cancels that version's other work.
func New(file *syntax.File, settings Settings, previous *Program) *Program {
	p := &Program{settings: settings, file: file}
	p.compile(previous)
	return p
}

func (p *Program) compile(previous *Program) {
	p.Units, p.last = make([]*Unit, len(p.file.Statements)), emptyScope()
	pool := newPool(previous)
	if previous != nil {
		p.names = make(map[string]placed, len(previous.names))
	} else {
		p.names = map[string]placed{}
	}
	suggest := &suggester{program: p}
	for i, statement := range p.file.Statements {
		u := pool.take(statement, p)
		if u == nil {
			u = compileStatement(statement, p, i, suggest)
		}
		p.Units[i], p.last = u, u.after
		for _, d := range u.Defines {
			p.names[d.Name] = placed{d, i}
		}
	}
	pool.closeRest()
}

// UndeclaredLetters returns the letters that are used above the first alphabet. It compiles the
// file again, so that no other compilation pays for collecting them.
func (p *Program) UndeclaredLetters() word.Alphabet {
	again := &Program{settings: p.settings, file: p.file, letters: map[word.Letter]bool{}}
	again.compile(nil)
	again.Close()
	return slices.Sorted(maps.Keys(again.letters))
}

// Close cancels the work of every unit.
func (p *Program) Close() {
	for _, u := range p.Units {
		u.Close()
	}
}

// Lookup returns the definition of a name and the index of its statement, or nil.
func (p *Program) Lookup(name string) (*Definition, int) {
	d := p.names[name]
	return d.Definition, d.index
}

// Definitions yields what the statements before the given index define, in order.
func (p *Program) Definitions(before int) iter.Seq[*Definition] {
	return func(yield func(*Definition) bool) {
		for _, u := range p.Units[:before] {
			for _, d := range u.Defines {
				if !yield(d) {
					return
				}
			}
		}
	}
}

// ScopeAt returns the declarations in force before the statement at the index, or at the end.
func (p *Program) ScopeAt(index int) *Scope {
	if index == len(p.Units) {
		return p.last
	}
	return p.Units[index].Scope
}

// Query compiles a claim or an expression as if it stood before the statement at the index.
// The caller closes the unit.
func (p *Program) Query(text string, before int) *Unit {
	c := newCompiler(p.settings.Parser().ParseQuery(text), p, before, &suggester{program: p})
	c.Unit.Scope, c.isQuery = p.ScopeAt(before), true
	return c.finish()
}

// Stale reports whether a file that the program loads has changed.
func (p *Program) Stale() bool {
	return slices.ContainsFunc(p.Units, func(u *Unit) bool { return !u.filesUnchanged() })
}

// A pool holds the previous version's units until they are taken over or closed.
type pool struct {
	units []*Unit                   // nil once taken
	next  int                       // most statements follow the same one as before
	place map[*syntax.Statement]int // for the others; built on first need
}

func newPool(previous *Program) *pool {
	if previous == nil {
		return &pool{}
	}
	return &pool{units: slices.Clone(previous.Units)}
}

// take returns the unit of a statement if it is still valid as the next one of p, or else nil.
func (s *pool) take(statement *syntax.Statement, p *Program) *Unit {
	at := s.next
	if at >= len(s.units) || s.units[at] == nil || s.units[at].Statement != statement {
		elsewhere, found := s.find(statement)
		if !found {
			return nil
		}
		at = elsewhere
	}
	u := s.units[at]
	s.next = at + 1
	if u == nil || !u.holdsIn(p) {
		return nil
	}
	s.units[at] = nil
	return u
}

func (s *pool) find(statement *syntax.Statement) (int, bool) {
	if s.place == nil {
		s.place = make(map[*syntax.Statement]int, len(s.units))
		for i, u := range slices.Backward(s.units) {
			if u != nil {
				s.place[u.Statement] = i
			}
		}
	}
	at, found := s.place[statement]
	return at, found
}

func (s *pool) closeRest() {
	for _, u := range s.units {
		if u != nil {
			u.Close()
		}
	}
}
