package syntax

import (
	"strings"
	"unicode"
)

// foreignSigns are operators of other notations. The first row that fits a sign explains it.
var foreignSigns = [...]struct {
	signs             string
	fits              func(o *outline, i int) bool
	meaning, spelling string
}{
	{"!", standsForWord, "the empty word", "ε"},
	{"!", inWord, "the complement", "~"},
	{"!", inExpression, "negation", "not"},
	{"∘○◦•", inExpression, "catenation", "·"},
	{"⇒⟹↦", inArrowItem, "the arrow", "->"},
	{"⇒⟹", inExpression, "implication", "implies"},
	{"⊂", inExpression, "inclusion", "⊆"},
	{"⊃", inExpression, "inclusion", "⊇"},
	{"≡", inExpression, "equality", "=="},
	{"×", inFormula, "multiplication", "*"},
	{"—", inExpression, "a difference", "-"},
	{`\`, betweenOperands, "a difference", "-"},
}

func inWord(o *outline, i int) bool       { return o.tokens[i].mode == modeWord }
func inFormula(o *outline, i int) bool    { return o.tokens[i].mode == modeFormula }
func inExpression(o *outline, i int) bool { return o.tokens[i].mode >= modeWord }

func inArrowItem(o *outline, i int) bool {
	return o.form != nil && o.form.layout == layoutBlock && !hasEquations(o.form) &&
		o.tokens[i].mode == o.form.startMode
}

func standsForWord(o *outline, i int) bool { return o.tokens[i].mode.isWord() && !o.startsOperand(i+1) }

func betweenOperands(o *outline, i int) bool {
	return o.tokens[i].mode.isWord() && !o.at(i-1).expectsMore() && !o.touches(i) && o.startsOperand(i+1)
}

// startsOperand reports whether an operand starts at the token, on the line of the one before.
func (o *outline) startsOperand(i int) bool {
	t := o.at(i)
	switch t.role {
	case roleLeaf, roleOpen, roleOpenClass, roleOpenSet, roleOpenBar, roleTilde, roleNot:
		return !t.startsLine
	}
	return t.symbol == symInvalid && !t.startsLine
}

func (o *outline) foreignSign(i int) *Error {
	for _, s := range foreignSigns {
		if !strings.Contains(s.signs, o.source(i)) || !s.fits(o, i) {
			continue
		}
		span, spelling := o.tokens[i].Span, s.spelling
		if runEnd(spelling, 0) > 0 {
			spelling = o.spaced(span, spelling)
		}
		return errorAt(span, "%s is written %s", s.meaning, code(s.spelling)).replacedBy(spelling)
	}
	return nil
}

// isStartAnchor reports whether a caret stands before an expression, with nothing to raise.
func (o *outline) isStartAnchor(i int) bool {
	previous := o.at(i - 1)
	return o.tokens[i].mode.isWord() && o.at(i+1).symbol != symEnd &&
		(i == 0 || previous.role == roleKeyword || previous.role == roleOpen ||
			previous.expectsMore() && previous.role != roleCaret)
}

func (o *outline) anchor(i int) *Error {
	return errorAt(o.tokens[i].Span,
		"the anchors `^` and `$` are not needed: an expression describes whole words, and any word is `Σ*`").
		fixedBy("Remove the anchor", o.tokens[i].Span, "")
}

// A translation is a name in another notation, and what it is here.
type translation struct{ theirs, ours string }

func translate(table []translation, theirs string) string {
	for _, t := range table {
		if t.theirs == theirs {
			return t.ours
		}
	}
	return ""
}

var latexNames = []translation{
	{"Sigma", "Σ"}, {"epsilon", "ε"}, {"varepsilon", "ε"}, {"eps", "ε"}, {"lambda", "ε"},
	{"emptyset", "∅"}, {"varnothing", "∅"}, {"cup", "∪"}, {"cap", "∩"}, {"setminus", "∖"},
	{"cdot", "·"}, {"circ", "·"}, {"ast", "*"}, {"star", "*"}, {"mid", "|"},
	{"dashv", "⊣"}, {"in", "∈"}, {"notin", "∉"}, {"subseteq", "⊆"}, {"supseteq", "⊇"},
	{"ne", "≠"}, {"neq", "≠"}, {"le", "≤"}, {"leq", "≤"}, {"ge", "≥"}, {"geq", "≥"},
	{"neg", "¬"}, {"lnot", "¬"}, {"land", "∧"}, {"wedge", "∧"}, {"lor", "∨"}, {"vee", "∨"},
	{"to", "→"}, {"rightarrow", "→"}, {"mapsto", "→"}, {"leftrightarrow", "↔"},
}

// namedClasses gives the members of Perl's and POSIX's classes, in ASCII.
var namedClasses = []translation{
	{`\d`, "0-9"}, {`\w`, "a-zA-Z0-9_"}, {`\s`, spaces},
	{`\D`, "^0-9"}, {`\W`, "^a-zA-Z0-9_"}, {`\S`, "^" + spaces},
	{"[:alpha:]", "a-zA-Z"}, {"[:digit:]", "0-9"}, {"[:alnum:]", "a-zA-Z0-9"}, {"[:xdigit:]", "0-9a-fA-F"},
	{"[:lower:]", "a-z"}, {"[:upper:]", "A-Z"}, {"[:blank:]", `' ' '\t'`}, {"[:space:]", spaces},
}

const spaces = `' ' '\t'-'\u{D}'`

// namedClass recognizes a POSIX class such as `[:alpha:]` at its opening bracket.
func (o *outline) namedClass(i int) *Error {
	for k, want := range [...]symbol{symColon, symRun, symColon, symCloseClass} {
		if o.at(i+1+k).symbol != want {
			return nil
		}
	}
	return o.listedClass(i, o.span(i, i+4))
}

// listedClass explains a named class that starts at a token, which may be inside another class.
func (o *outline) listedClass(i int, span Span) *Error {
	name := o.slice(span)
	e := errorAt(span, "there is no class called %s; a class lists its letters, like `[a-z0-9]`", code(name))
	switch members := translate(namedClasses, name); {
	case members == "":
	case o.tokens[i].mode != modeClass:
		e.replacedBy("[" + members + "]")
	case members[0] != '^' && o.at(i-1).role != roleRange:
		e.replacedBy(members)
	}
	return e
}

// backslash explains a backslash outside quotes, together with the name or sign right after it.
func (o *outline) backslash(i int) *Error {
	next := o.source(i + 1)
	name := next[:len(next)-len(strings.TrimLeftFunc(next, unicode.IsLetter))]
	span := o.span(i, i+1)
	if name != "" {
		span.End = o.tokens[i].End + len(name)
	}
	written := o.slice(span)
	if ours := translate(latexNames, name); ours != "" {
		return errorAt(span, "%s is LaTeX; here it is written %s", code(written), code(ours)).replacedBy(ours)
	}
	if translate(namedClasses, written) != "" {
		return o.listedClass(i, span)
	}
	e := errorAt(span, "%s means nothing here: `\\` is an escape only inside quotes", code(written))
	switch {
	case name == "n", name == "t":
		e.replacedBy("'" + written + "'")
	case len(next) == 1 && strings.Contains(".*+?|()[]^-/", next): // LaTeX's `\{` is no letter
		e.replacedBy(quote(next, "'"))
	}
	return e
}
