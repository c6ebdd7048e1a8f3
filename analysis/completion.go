package analysis

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/syntax"
)

// mostLetters bounds the letters that are offered, since nobody picks from a longer list.
const mostLetters = 200

// A Completion is something that may be typed at a place.
type Completion struct {
	Label   string
	Class   Class
	Detail  string
	Doc     string // Markdown; may be empty
	Span    Span   // what it replaces; it holds the place, and stays on its line
	Text    string
	Snippet string // if not empty, a better Text for editors that have snippets
}

type completer struct {
	*cursor
	list []Completion
	seen map[string]bool
}

// Completions returns what fits at an offset, the likeliest first. The list depends on the word
// being typed, so ask again after each character.
func (s *Snapshot) Completions(offset int) []Completion {
	if s.oversized() {
		return nil
	}
	c := &completer{cursor: s.cursorAt(offset), seen: map[string]bool{}}
	if c.inText {
		return s.pathCompletions(offset)
	}
	prefix := s.text[c.typed.Start:offset]
	if strings.HasSuffix(s.text[:c.typed.Start], `\`) {
		c.typed = Span{Start: c.typed.Start - 1, End: offset}
		for _, escape := range escapes {
			c.add(Completion{Label: escape[0], Class: ClassOperator, Detail: escape[1], Text: escape[1]})
		}
		return c.list
	}
	c.byStatement()
	if prefix == "" || syntax.IsName(prefix) || c.kind == 0 {
		return c.list
	}
	// Lower-case text is usually a word being spelled. A list that stayed open over it would take
	// the next Enter, so only what truly continues it is offered.
	return slices.DeleteFunc(c.list, func(item Completion) bool {
		isWord := item.Class == ClassKeyword || item.Class == ClassConstant
		return !strings.HasPrefix(item.Label, prefix) || item.Label == prefix || isWord && len(prefix) < 2
	})
}

func (c *completer) add(item Completion) {
	if item.Text == "" {
		item.Text = item.Label
	}
	item.Span = c.typed
	if !c.seen[item.Label] {
		c.seen[item.Label] = true
		c.list = append(c.list, item)
	}
}

func (c *completer) words(class Class, words ...string) {
	for _, w := range words {
		c.add(Completion{Label: w, Class: class, Detail: string(class)})
	}
}

func (c *completer) byStatement() {
	item, inBraces := c.item()
	has := func(text string) bool {
		return slices.ContainsFunc(c.before, func(t token) bool { return t.text == text })
	}
	switch kind := c.kind; {
	case len(c.before) == 0:
		for _, t := range statementTemplates {
			c.add(Completion{Label: t.keywords, Class: ClassStatement, Detail: t.detail,
				Snippet: t.keywords + " " + t.rest})
		}
	case len(c.before) == 1 && slices.Contains([]string{"couple", "twoway", "pushdown", "tree"}, c.before[0].text):
		c.words(ClassKeyword, "automaton")
	case kind == syntax.AssertStatement || kind == syntax.ShowStatement || kind == syntax.LetStatement && has("="):
		c.expression()
	case kind == syntax.TreeStatement && has("="):
		c.names(compile.TreeLanguage)
		c.treeSymbols()
	case inBraces && c.inSet():
		c.expression()
	case inBraces:
		c.withinBraces(item)
	}
}

func (c *completer) withinBraces(item []token) {
	after := func(texts ...string) bool {
		return slices.ContainsFunc(item, func(t token) bool { return slices.Contains(texts, t.text) })
	}
	switch c.kind {
	case syntax.AutomatonStatement, syntax.CoupleStatement, syntax.TwoWayStatement:
		if c.amongHeads(item) {
			c.letters()
		} else if !after(":") {
			c.states(len(item) == 0, syntax.Keywords(syntax.ListKeyword)...)
		} else if last := item[len(item)-1]; c.kind == syntax.TwoWayStatement && last.text != ":" && last.text != "," {
			c.words(ClassKeyword, slices.Sorted(slices.Values(syntax.Keywords(syntax.MoveKeyword)))...)
		} else {
			c.letters()
		}
	case syntax.PushdownStatement:
		if after(":") {
			c.letters()
		} else if !isStack(item) {
			c.states(len(item) == 0, syntax.Keywords(syntax.ListKeyword, syntax.StackKeyword)...)
		}
	case syntax.TreeAutomatonStatement:
		if len(item) > 0 {
			c.states(false)
		} else {
			c.treeSymbols()
			c.words(ClassKeyword, "final", "states")
		}
	case syntax.GrammarStatement:
		for _, production := range items(c.tokens, false) {
			if len(production) > 1 && production[0].Kind == syntax.RunToken {
				c.add(Completion{Label: production[0].text, Class: ClassHead, Detail: "nonterminal"})
			}
		}
		c.letters()
	case syntax.InterpretationStatement:
		if after("=") {
			c.formula()
		} else if len(item) == 0 {
			c.names(compile.Predicate, compile.Function)
		}
	case syntax.RealizationStatement:
		if after("=") {
			c.letters()
		} else {
			c.variables()
		}
	case syntax.MapStatement:
		c.letters()
		if after("->", "→") {
			c.names(compile.Language)
		}
	case syntax.SystemStatement:
		c.letters()
	}
}

func (c *completer) expression() {
	open := c.openings()
	inner := open[len(open)-1]
	last := c.before[len(c.before)-1]
	if inner.set > 0 && last.text == "^" {
		c.exponents(inner.set)
		return
	}
	if inner.formula && !slices.Contains([]string{"in", "∈", "∉"}, last.text) {
		if inner.set > 0 {
			c.setVariables(inner.set, compile.NumberLetters+compile.WordLetters)
			c.words(ClassKeyword, syntax.Keywords(syntax.SetKeyword)...)
		}
		c.formula()
		return
	}
	sort := builtin.Language
	if b := c.builtinCalled(inner.callee); b != nil {
		if parameters := b.Signatures[len(b.Signatures)-1]; inner.argument < len(parameters) {
			sort = parameters[inner.argument].Sort
		}
	}
	switch sort {
	case builtin.Map:
		c.names(compile.Map)
	case builtin.System:
		c.names(compile.System)
		c.builtins(builtin.System)
	case builtin.Number:
		c.names(compile.Number)
		c.builtins(builtin.Number)
	case builtin.Language:
		c.names(compile.Language, compile.TreeLanguage, compile.Unknown, compile.Map, compile.Interpretation,
			compile.Realization)
		c.builtins(builtin.Language)
		if len(open) == 1 && last.text != "in" {
			c.names(compile.Number, compile.Truth)
			c.builtins(builtin.Truth, builtin.Number)
		}
		c.variables()
		c.letters()
		c.words(ClassConstant, "∅", "Σ")
		c.words(ClassKeyword, "where")
		if c.kind != syntax.LetStatement && len(open) == 1 || inner.inShape {
			c.words(ClassKeyword, "in", "not")
		}
		c.add(setTemplate)
	}
}

func (c *completer) formula() {
	if c.kind != syntax.InterpretationStatement {
		c.variables()
		c.names(compile.Predicate, compile.Function)
	}
	c.names(compile.Map)
	c.builtin(builtins().Lookup("Reverse"), "Reverse")
	c.builtin(builtins().Lookup("Value"), "Value")
	c.add(Completion{Label: "If", Class: ClassBuiltin, Detail: "If(condition, then, otherwise)",
		Snippet: "If(${1:condition}, ${2:then}, ${3:otherwise})"})
	c.letters()
	c.words(ClassKeyword, "and", "or", "not", "implies", "in")
	c.words(ClassConstant, "true", "false")
}

func (c *completer) names(classes ...compile.Class) {
	for _, d := range slices.Backward(slices.Collect(c.snapshot.program.Definitions(c.index))) {
		if slices.Contains(classes, d.Class) {
			item := Completion{Label: d.Name, Class: classOf(d.Class), Detail: string(classOf(d.Class))}
			if len(d.Parameters) > 0 {
				item.Detail, item.Snippet = signatureOf(d), c.callSnippet(d.Name, d.Parameters)
			}
			c.add(item)
		}
	}
}

func (c *completer) builtins(results ...builtin.Sort) {
	for _, name := range builtins().Names() {
		if b := c.builtinCalled(name); b != nil && slices.Contains(results, b.Result) {
			c.builtin(b, name)
		}
	}
}

func (c *completer) builtin(b *builtin.Builtin, name string) {
	snippet := c.callSnippet(name, builtinSignatures(b, name)[0].Parameters)
	c.add(Completion{Label: name, Class: ClassBuiltin, Detail: strings.Join(b.Usages(name), ", "), Doc: b.Doc,
		Snippet: snippet})
}

// callSnippet returns a call with placeholders, or "" if brackets follow already.
func (c *completer) callSnippet(name string, parameters []string) string {
	if strings.HasPrefix(c.snapshot.text[c.typed.End:], "(") {
		return ""
	}
	holes := make([]string, len(parameters))
	for i, p := range parameters {
		holes[i] = fmt.Sprintf("${%d:%s}", i+1, p)
	}
	return name + "(" + strings.Join(holes, ", ") + ")"
}

func (c *completer) variables() {
	for _, x := range c.scope.Variables {
		c.words(ClassVariable, string(x))
	}
}

func (c *completer) letters() {
	for _, a := range c.scope.Alphabet[:min(len(c.scope.Alphabet), mostLetters)] {
		c.words(ClassLetter, c.scope.Notation().Letter(a))
	}
	c.words(ClassConstant, "ε")
}

// amongHeads reports whether an item is the first row of a table.
func (c *completer) amongHeads(item []token) bool {
	isBar := func(t token) bool { return t.Kind == syntax.PunctuationToken && t.text == "|" }
	return len(item) > 0 && isBar(item[0]) && c.tokens[slices.IndexFunc(c.tokens, isBar)].Span == item[0].Span
}

func isStack(item []token) bool {
	return len(item) > 0 && item[0].Kind == syntax.KeywordToken && item[0].text == "stack"
}

// states offers those that the automaton names elsewhere, and at the start of an item, keywords.
func (c *completer) states(atStart bool, keywords ...string) {
	for _, item := range items(c.tokens, false) {
		if isStack(item) || c.amongHeads(item) {
			continue
		}
		// The first token of a list of states is its keyword, and that of a tree's rule is its symbol.
		isList := len(item) > 1 && slices.Contains(syntax.Keywords(syntax.ListKeyword), item[0].text)
		if isList || len(item) > 0 && c.kind == syntax.TreeAutomatonStatement {
			item = item[1:]
		}
		for _, t := range item {
			if t.text == ":" {
				break
			}
			if t.Span != c.typed && (t.Kind == syntax.RunToken || t.Kind == syntax.QuotedToken) {
				c.words(ClassState, t.text)
			}
		}
	}
	if atStart {
		c.words(ClassKeyword, keywords...)
	}
}

func (c *completer) treeSymbols() {
	for _, f := range c.scope.Ranked {
		c.add(Completion{Label: f.String(), Class: ClassTreeSymbol, Detail: fmt.Sprintf("rank %d", f.Rank)})
	}
	if c.scope.Ranked != nil {
		return
	}
	for _, u := range c.snapshot.program.Units[:c.index] {
		for _, o := range u.Occurrences {
			if o.Class == compile.TreeSymbol {
				c.words(ClassTreeSymbol, compile.SpellSymbol(o.Name))
			}
		}
	}
}
