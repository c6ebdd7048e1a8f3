package compile

import (
	"context"
	"fmt"
	"slices"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// maxProblems in one statement: past that, more would only bury the first.
const maxProblems = 20

// A compiler makes one unit. After an error it goes on, to find the others, with terms that will
// never be evaluated.
type compiler struct {
	unit    *Unit
	program *Program
	index   int
	hints   *hints
	isQuery bool // it stands in no file

	seen       map[string]*Definition
	reported   map[string]bool // mistakes that the statement may repeat
	expanded   int             // letters that ranges and negated classes have stood for
	trees      bool            // a tree language may be involved
	ifWords    []func()        // checks of quoted text, which is no word if it is a tree
	parameters *parameters     // inside the body of an interpretation
	room       []character     // for the latest run
	ranks      map[string]int  // of tree symbols, from their first use
}

func newCompiler(statement *syntax.Statement, p *Program, index int, hints *hints) *compiler {
	u := &Unit{Statement: statement, Scope: p.last, settings: p.settings}
	u.life, u.cancel = context.WithCancel(context.Background())
	return &compiler{unit: u, program: p, index: index, hints: hints}
}

func compileStatement(statement *syntax.Statement, p *Program, index int, hints *hints) *Unit {
	return newCompiler(statement, p, index, hints).finish()
}

func (c *compiler) finish() *Unit {
	u := c.unit
	u.after = u.Scope
	for _, e := range u.Statement.Errors {
		code := problem.Syntax
		if e.TooLarge {
			code = problem.TooLarge
		}
		c.add(Problem{Span: e.Span, Code: code, Message: e.Message, Fixes: e.Fixes})
	}
	if root := u.Statement.Root; root != nil {
		c.statement(root)
	}
	if !c.trees {
		for _, check := range c.ifWords {
			check()
		}
	}
	slices.SortStableFunc(u.Occurrences, func(a, b Occurrence) int { return a.Span.Start - b.Span.Start })
	return u
}

// A form is how one kind of defining statement is compiled.
type form struct {
	class Class
	body  func(c *compiler, name *syntax.Node, items []*syntax.Node) *Term
}

func formOf(kind syntax.Kind) form {
	switch kind {
	case syntax.MapStatement:
		return form{Map, (*compiler).substitution}
	case syntax.SystemStatement:
		return form{System, (*compiler).system}
	case syntax.AutomatonStatement:
		return form{Language, (*compiler).automaton}
	case syntax.CoupleStatement:
		return form{Language, (*compiler).couple}
	case syntax.TwoWayStatement:
		return form{Language, (*compiler).twoWay}
	case syntax.GrammarStatement:
		return form{Language, (*compiler).grammar}
	case syntax.InterpretationStatement:
		return form{Interpretation, (*compiler).interpretation}
	case syntax.RealizationStatement:
		return form{Realization, (*compiler).realization}
	case syntax.TreeStatement:
		return form{TreeLanguage, (*compiler).treeDefinition}
	case syntax.TreeAutomatonStatement:
		return form{TreeLanguage, (*compiler).treeAutomaton}
	}
	return form{Unknown, (*compiler).let}
}

func (c *compiler) statement(root *syntax.Node) {
	parsed := len(c.unit.Statement.Errors) == 0
	switch root.Kind {
	case syntax.AlphabetStatement:
		c.alphabet(root.Children)
	case syntax.VarStatement:
		c.variables(root)
	case syntax.RankedStatement:
		c.ranked(root.Children)
	case syntax.PredicateStatement:
		c.symbols(Predicate, root.Children)
	case syntax.FunctionStatement:
		c.symbols(Function, root.Children)
	case syntax.AssertStatement:
		if parsed {
			c.unit.Body = c.assertion(root.Children[0])
		}
	case syntax.ShowStatement:
		if parsed {
			c.unit.Body = c.claim(root.Children[0])
		}
	default:
		if len(root.Children) > 0 {
			c.definition(formOf(root.Kind), root.Children[0], root.Children[1:], parsed)
		}
	}
}

func (c *compiler) definition(f form, name *syntax.Node, items []*syntax.Node, parsed bool) {
	d := &Definition{Name: name.Text, Class: f.class, Span: name.Span}
	if parsed {
		c.unit.Body = f.body(c, name, items)
		if f.class == Unknown {
			d.Class, d.digits = c.unit.Body.Class, c.digits(items[0])
		}
	}
	d.trees = c.trees || d.Class == TreeLanguage || d.Class == Unknown
	c.define(d)
}

// define gives a name to the rest of the file, unless it is taken.
func (c *compiler) define(d *Definition) {
	d.Unit = c.unit
	earlier := c.lookup(d.Name)
	if earlier != nil {
		p := c.errorf(d.Span, problem.DuplicateName, "`%s` is already defined; a name is defined once", d.Name)
		p.Related = []Related{{Message: "first defined here", Definition: earlier}}
		return
	}
	if c.unit.Scope.SpelledInCapitals(d.Name) {
		c.errorf(d.Span, problem.DuplicateName, "`%s` is a word over the alphabet %s, so it cannot be a name too", d.Name, c.alphabetText())
	}
	c.unit.Defines, c.seen[d.Name] = append(c.unit.Defines, d), d
	c.occurs(d.Span, Symbol{Class: d.Class, Name: d.Name}, true)
}

// lookup returns the definition that a name has above this statement, or nil.
func (c *compiler) lookup(name string) *Definition {
	d, seen := c.seen[name]
	if seen {
		return d
	}
	if found := c.program.names[name]; found.index < c.index {
		d = found.Definition
	}
	if c.seen == nil {
		c.seen = map[string]*Definition{}
	}
	c.seen[name] = d
	c.unit.lookups = append(c.unit.lookups, lookup{name, d})
	return d
}

// use records that the statement's meaning depends on d.
func (c *compiler) use(d *Definition, span syntax.Span) {
	c.occurs(span, Symbol{Class: d.Class, Name: d.Name}, false)
	c.trees = c.trees || d.trees
	c.blame(d.Unit.brokenBy)
	if d.Unit.Body != nil && c.firstTime("use "+d.Name) {
		c.unit.needs = append(c.unit.needs, d.Unit)
	}
}

// blame leaves the statement without meaning, and without a diagnostic, if culprit is not nil.
func (c *compiler) blame(culprit *Unit) {
	if c.unit.brokenBy == nil {
		c.unit.brokenBy = culprit
	}
}

func (c *compiler) occurs(span syntax.Span, s Symbol, declares bool) {
	c.unit.Occurrences = append(c.unit.Occurrences, Occurrence{Symbol: s, Span: span, Declares: declares})
}

// local returns a symbol that is known throughout this statement and nowhere else.
func (c *compiler) local(class Class, name string) Symbol {
	return Symbol{Class: class, Name: name, Local: syntax.Span{End: len(c.unit.Statement.Text)}}
}

func (c *compiler) firstTime(key string) bool {
	if c.reported[key] {
		return false
	}
	if c.reported == nil {
		c.reported = map[string]bool{}
	}
	c.reported[key] = true
	return true
}

// add records a problem. The result is for adding fixes, and is valid until the next call.
func (c *compiler) add(p Problem) *Problem {
	u := c.unit
	if p.Code.IsError() {
		u.brokenBy = u
	}
	if len(u.Problems) >= maxProblems && slices.ContainsFunc(u.Problems, func(q Problem) bool { return q.Code.IsError() }) {
		return &p
	}
	u.Problems = append(u.Problems, p)
	return &u.Problems[len(u.Problems)-1]
}

func (c *compiler) errorf(span syntax.Span, code problem.Code, format string, args ...any) *Problem {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			args[i] = markdown.Cut(text, markdown.MaxSpan)
		}
	}
	return c.add(Problem{Span: span, Code: code, Message: fmt.Sprintf(format, args...)})
}

func (p *Problem) fix(title string, span syntax.Span, newText string) {
	p.Fixes = append(p.Fixes, syntax.Fix{Title: title, Span: span, NewText: newText})
}

func (c *compiler) term(span syntax.Span, class Class, eval func(*Run) value.Value) *Term {
	t := &Term{Span: span, Class: class, eval: eval}
	c.unit.Terms = append(c.unit.Terms, t)
	return t
}

// operation returns the term that applies f to the values of some others.
func (c *compiler) operation(span syntax.Span, class Class, operands []*Term, f func(*value.Env, []value.Value) value.Value) *Term {
	return c.term(span, class, func(r *Run) value.Value {
		return r.bounded(f(r.Env, r.values(span, operands)))
	})
}

// invalid stands for a piece with an error.
func invalid(span syntax.Span) *Term { return &Term{Span: span, Class: Unknown} }

func (c *compiler) alphabetText() string {
	return word.Notation{Alphabet: c.unit.Scope.Alphabet}.Set(c.unit.Scope.Alphabet)
}

func cover(first, last syntax.Span) syntax.Span {
	return syntax.Span{Start: first.Start, End: last.End}
}

func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
