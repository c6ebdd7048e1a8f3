package syntax

import (
	"strings"

	"regalia/internal/plaintext"
)

// meansStatement reports whether a line that starts with no keyword is still meant as a statement.
func meansStatement(line string) bool {
	var few [16]token
	o := outline{text: line, tokens: lex(few[:0], line)}
	f, _, _ := o.meantStatement()
	return f != nil
}

// meantStatement recognizes a statement whose keywords are wrong or missing. It returns the form, the
// token of the name if the form has one, and the error; or nothing.
func (o *outline) meantStatement() (f *form, name int, e *Error) {
	const longestOpening = 4 // the tokens of `two-way automaton`
	if o.at(0).symbol == symAny && o.at(1).symbol == symEquals {
		return formOf("alphabet", ""), 0, o.sigmaForAlphabet()
	}
	for name := 0; name <= longestOpening; name++ {
		if s := o.at(name).symbol; s != symRun && (s != symMinus || name == 0) {
			break
		}
		if f, e := o.meantDefinition(name); f != nil {
			return f, name, e
		}
	}
	if next := o.at(1); next.symbol != symEnd && !next.startsLine && !o.touches(0) && levels[next.symbol] == 0 {
		// With no name to confirm the guess, the first letter must agree: `car` is no `var`.
		initial := strings.ToLower(o.source(0)[:1])
		fits := func(f *form) bool { return !f.isNamed() && f.keyword[:1] == initial }
		if f := nearestForm(o.source(0), fits); f != nil {
			return f, 0, o.wrongKeyword(0, f)
		}
	}
	return nil, 0, nil
}

// meantDefinition recognizes a definition whose name is the given token.
func (o *outline) meantDefinition(name int) (*form, *Error) {
	next := o.tokens[name+1]
	equals, brace := next.symbol == symEquals, next.symbol == symOpenBrace
	if o.tokens[name].symbol != symRun || !equals && !brace && next.symbol != symEnd && !next.startsLine {
		return nil, nil
	}
	let, opening := formOf("let", ""), o.text[:o.tokens[name].Start]
	fits := func(f *form) bool { return f.isNamed() && !(equals && f.kind == TreeAutomatonStatement) }
	switch f := nearestForm(opening, fits); {
	case f != nil:
		return f, o.wrongKeyword(name-1, f)
	case !IsName(o.source(name)):
	case equals && name == 0:
		return let, errorAt(o.tokens[0].Span, "a definition starts with `let`").fixedBy("Add `let`", Span{}, "let ")
	case equals && name == 1:
		return let, o.wrongKeyword(0, let)
	case brace && !isNumber(o.source(name+2)): // with a number, the brace would open a repetition
		return let,
			errorAt(o.span(0, name), "a block starts with a keyword such as `automaton`, `grammar`, `map` or `system`")
	}
	return nil, nil
}

// wrongKeyword reports that the tokens up to the given one stand for the keywords of a form.
func (o *outline) wrongKeyword(last int, f *form) *Error {
	span := o.span(0, last)
	return errorAt(span, "%s starts no statement; did you mean %s?", code(o.slice(span)), code(f.opening())).
		replacedBy(f.opening())
}

// sigmaForAlphabet explains the textbooks' `Σ = {a, b}`.
func (o *outline) sigmaForAlphabet() *Error {
	e := errorAt(o.span(0, 1), "the letters are declared like `alphabet a b`; `Σ` is then any of them")
	corrected := []string{"alphabet"}
	for i, t := range o.tokens[:len(o.tokens)-1] {
		switch {
		case i < 2, t.symbol == symOpenBrace, t.symbol == symCloseBrace, t.symbol == symComma:
		case t.startsLine, t.symbol != symRun && t.symbol != symQuotedLetter:
			return e
		default:
			corrected = append(corrected, o.source(i))
		}
	}
	text := strings.Join(corrected, " ")
	return e.fixedBy("Write "+code(text), o.whole(), text)
}

// otherKeywords translates the keywords of other tools and of textbooks, written without spaces.
var otherKeywords = [...]struct{ theirs, keyword string }{
	{"dfa", "automaton"}, {"nfa", "automaton"}, {"fa", "automaton"}, {"fsa", "automaton"}, {"fsm", "automaton"},
	{"finiteautomaton", "automaton"}, {"2dfa", "twoway"}, {"2nfa", "twoway"}, {"2wayautomaton", "twoway"},
	{"pda", "pushdown"}, {"dpda", "pushdown"}, {"npda", "pushdown"},
	{"cfg", "grammar"}, {"morphism", "map"}, {"homomorphism", "map"}, {"print", "show"},
}

func anyForm(*form) bool { return true }

// nearestForm returns the form, among those that fit, whose keywords are nearest to some misspelt words.
func nearestForm(words string, fits func(*form) bool) *form {
	const longest = 32 // far past any keywords
	if len(words) > longest {
		return nil
	}
	word := strings.ToLower(strings.Join(strings.Fields(strings.ReplaceAll(words, "-", " ")), ""))
	for _, other := range otherKeywords {
		if word == other.theirs {
			word = other.keyword
		}
	}
	var nearest *form
	least := len(word)
	for i := range forms {
		f := &forms[i]
		for _, keyword := range [...]string{f.keyword + f.second, f.keyword} {
			allowed := allowedTypos(keyword)
			if d := plaintext.EditDistance(word, keyword, allowed); d <= allowed && d < least && fits(f) {
				nearest, least = f, d
			}
		}
	}
	return nearest
}

// meansAutomaton reports whether a word is `automaton` misspelt, or another word for it.
func meansAutomaton(word string) bool {
	f := nearestForm(word, anyForm)
	return f != nil && f.kind == AutomatonStatement
}

func allowedTypos(keyword string) int {
	const longKeyword = 6
	if len(keyword) >= longKeyword {
		return 2
	}
	return 1
}

// isTypo reports whether a word is at most so many edits from a keyword.
func isTypo(word, keyword string, edits int) bool {
	return plaintext.EditDistance(word, keyword, edits) <= edits
}
