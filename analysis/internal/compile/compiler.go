package compile

import (
	"context"
	"slices"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/word"
	"regalia/syntax"
)

// A Compiler makes one unit. After an error it goes on, to find the others, with terms that will
// never be evaluated.
type Compiler struct {
	Unit    *Unit
	program *Program
	index   int
	suggest *suggester
	isQuery bool // it stands in no file

	seen       map[string]*Definition
	reported   map[string]bool // mistakes that the statement may repeat
	expanded   int             // letters that ranges and negated classes have stood for
	trees      bool            // a tree language may be involved
	ifWords    []func()        // checks of quoted text, which is no word if it is a tree
	parameters Parameters      // inside the body of an interpretation
	doubts     int             // how many doubtful spellings it has
	bars       []int           // where unions are written `|`, in order; nil until needed
	sets       *writtenSets    // nil until needed
	buffer     []Character     // reused for the characters of each run
	closings   []*closing
}

func newCompiler(statement *syntax.Statement, p *Program, index int, suggest *suggester) *Compiler {
	u := &Unit{Statement: statement, Scope: p.last, settings: p.settings}
	u.life, u.cancel = context.WithCancel(context.Background())
	return &Compiler{Unit: u, program: p, index: index, suggest: suggest}
}

func compileStatement(statement *syntax.Statement, p *Program, index int, suggest *suggester) *Unit {
	return newCompiler(statement, p, index, suggest).finish()
}

func (c *Compiler) catalog() *Catalog { return c.Unit.settings.Catalog }

// Limits returns the limits that the statement will be evaluated under.
func (c *Compiler) Limits() budget.Limits { return c.Unit.settings.Limits }

func (c *Compiler) finish() *Unit {
	u := c.Unit
	u.after = u.Scope
	for _, e := range u.Statement.Errors {
		code := problem.Syntax
		if e.TooLarge {
			code = problem.TooLarge
		}
		c.Add(Problem{Span: e.Span, Code: code, Message: e.Message, Fixes: e.Fixes})
	}
	if root := u.Statement.Root; root != nil {
		c.statement(root)
		c.checkSigns(root)
		c.checkComments()
	}
	if !c.trees {
		for _, check := range c.ifWords {
			check()
		}
	}
	slices.SortStableFunc(u.Occurrences, func(a, b Occurrence) int { return a.Span.Start - b.Span.Start })
	c.findSharedVariables()
	return u
}

func (c *Compiler) statement(root *syntax.Node) {
	parsed := len(c.Unit.Statement.Errors) == 0
	switch root.Kind {
	case syntax.AlphabetStatement:
		c.alphabet(root.Children)
		c.checkDeclaredRuns(root.Children)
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
			c.Unit.Body = c.assertion(root.Children[0])
		}
	case syntax.ShowStatement:
		if parsed {
			c.Unit.Body = c.claim(root.Children[0])
		}
	default:
		if len(root.Children) > 0 {
			c.definition(c.catalog().statements[root.Kind], root.Children[0], root.Children[1:], parsed)
		}
	}
}

func (c *Compiler) definition(form Statement, name *syntax.Node, items []*syntax.Node, parsed bool) {
	d := &Definition{Name: name.Text, Class: form.Class, Span: name.Span}
	if parsed {
		c.Unit.Body = form.Compile(c, name, items)
		if form.Class == Unknown {
			d.Class, d.digits = c.Unit.Body.Class, c.digits(items[0])
		}
	}
	d.trees = c.trees || d.Class == TreeLanguage || d.Class == Unknown
	c.define(d)
}

// define gives a name to the rest of the file, unless it is taken.
func (c *Compiler) define(d *Definition) {
	d.Unit = c.Unit
	earlier := c.Lookup(d.Name)
	if earlier != nil {
		p := c.Errorf(d.Span, problem.DuplicateName, "`%s` is already defined; a name is defined once", d.Name)
		p.Related = []Related{{Message: "first defined here", Definition: earlier}}
		return
	}
	if c.Unit.Scope.SpelledInCapitals(d.Name) {
		c.Errorf(d.Span, problem.DuplicateName,
			"`%s` is a word over the alphabet %s, so it cannot be a name too", d.Name, c.AlphabetText())
	}
	c.Unit.Defines, c.seen[d.Name] = append(c.Unit.Defines, d), d
	c.Occurs(d.Span, Symbol{Class: d.Class, Name: d.Name}, true)
}

// Lookup returns the definition that a name has above this statement, or nil.
func (c *Compiler) Lookup(name string) *Definition {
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
	c.Unit.lookups = append(c.Unit.lookups, lookup{name, d})
	return d
}

// Use records that the statement's meaning depends on d.
func (c *Compiler) Use(d *Definition, span syntax.Span) {
	c.Occurs(span, Symbol{Class: d.Class, Name: d.Name}, false)
	c.trees = c.trees || d.trees
	c.Blame(d.Unit.brokenBy)
	if d.Unit.Body != nil && c.FirstTime("use "+d.Name) {
		c.Unit.needs = append(c.Unit.needs, d.Unit)
	}
}

// Occurs records where a symbol stands, for navigation, colours and rename.
func (c *Compiler) Occurs(span syntax.Span, s Symbol, declares bool) {
	c.Unit.Occurrences = append(c.Unit.Occurrences, Occurrence{Symbol: s, Span: span, Declares: declares})
}

// Local returns a symbol that is known throughout this statement and nowhere else.
func (c *Compiler) Local(class Class, name string) Symbol {
	return Symbol{Class: class, Name: name, Local: syntax.Span{End: len(c.Unit.Statement.Text)}}
}

// AlphabetText spells the alphabet in force as a set.
func (c *Compiler) AlphabetText() string {
	return word.Notation{Alphabet: c.Unit.Scope.Alphabet}.Set(c.Unit.Scope.Alphabet)
}

// Cover returns the span from the start of one to the end of another.
func Cover(first, last syntax.Span) syntax.Span {
	return syntax.Span{Start: first.Start, End: last.End}
}
