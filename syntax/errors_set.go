package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	builderExample = "`{ a^n b^n | n >= 0 }`"
	noEllipsis     = "a set cannot leave out words with dots; write a class such as `[a-z]`, or conditions as in " +
		builderExample
)

// enclosingSet returns the brace of the innermost set around a token, or -1.
func (o *outline) enclosingSet(i int) int {
	for j := i - 1; j >= 0 && o.buildersMarked; j-- {
		if t := o.tokens[j]; t.role == roleOpenSet && (t.matchingBracket >= i || t.matchingBracket == 0) {
			return j
		}
	}
	return -1
}

// inSet explains a mistake in a set, or notation that only a set has.
func (r *statementReader) inSet(i int) *Error {
	t, previous := r.inItem(i), r.inItem(i-1)
	if e := r.raisedSuffix(i); e != nil {
		return e
	}
	opener := r.enclosingSet(i)
	if opener < 0 {
		return nil
	}
	isList := !r.tokens[opener].ofBuilder
	switch {
	case t.role == roleSuchThat && previous.role == roleOpenSet:
		return errorAt(t.Span, "the shape of the words goes before %s, as in "+builderExample, code(r.source(i)))
	case t.role == roleCloseSet && previous.role == roleSuchThat:
		return errorAt(previous.Span, "conditions must follow %s, as in "+builderExample, code(r.source(i-1))).
			fixedBy("Add `true`, for no condition", Span{previous.End, previous.End}, " true")
	case t.symbol == symDot && (previous.symbol == symDot || r.at(i+1).symbol == symDot):
		return errorAt(t.Span, "%s", noEllipsis)
	case t.symbol == symSemicolon:
		return errorAt(t.Span, "in a set, commas separate the parts").replacedBy(",")
	case isList && (t.symbol == symIn || t.symbol.isComparison()) && t.mode == modeWord:
		return errorAt(t.Span, "a set lists words, or has conditions after `|`, as in `{ w in Σ* | |w| > 2 }`")
	case isList:
		return nil
	case t.symbol == symSlash && t.mode == modeFormula:
		return errorAt(t.Span, "there is no division; multiply the other side, as in `2i = j`, or use `mod`")
	case t.symbol.isComparison() && t.mode == modeWord:
		return errorAt(t.Span, "a condition goes after the `|` of the set")
	}
	return nil
}

// raisedSuffix explains LaTeX's `a^{*}` and `a^{+}`, given the brace or the token after it.
func (r *statementReader) raisedSuffix(i int) *Error {
	for brace := i - 1; brace <= i; brace++ {
		sign := r.at(brace + 1).symbol
		if r.at(brace-1).role == roleCaret && r.at(brace).symbol == symOpenBrace &&
			(sign == symStar || sign == symPlus) && r.at(brace+2).symbol == symCloseBrace {
			suffix := "^" + r.source(brace+1)
			return errorAt(r.span(brace-1, brace+2), "this is written %s", code(suffix)).replacedBy(suffix)
		}
	}
	return nil
}

// variablePower explains `a^n` where no set builder gives n its values. The token i is the exponent.
func (r *statementReader) variablePower(i int, power Span) *Error {
	opener := r.enclosingSet(i)
	if opener < 0 {
		return errorAt(power, "a power is a fixed number, like `a^3`; only a set has variables in its powers, as in "+
			builderExample)
	}
	if r.tokens[opener].ofBuilder {
		return errorAt(power,
			"a language after `in` cannot have a variable in a power; write an equation, like `w = a^n`")
	}
	e := errorAt(power, "a set with variables needs conditions after `|`, as in "+builderExample)
	if r.errors != nil {
		return e // to try a fix reads the whole statement, which would fail anyway
	}
	var fixes []Fix
	closer := r.tokens[opener].matchingBracket
	if first, _ := utf8.DecodeRuneInString(r.source(i)); unicode.IsLower(first) {
		condition, end := "| "+string(first)+" >= 0", r.tokens[closer-1].End
		fixes = append(fixes, Fix{"Add " + code(condition), Span{end, end}, " " + condition})
	}
	for j := opener + 1; j < closer; j = r.skip(j) {
		if t := r.tokens[j]; t.symbol == symWhere || t.symbol == symComma {
			fixes = append(fixes, Fix{"Write `|`", t.Span, r.spaced(t.Span, "|")})
			if t.symbol == symWhere {
				fixes = fixes[len(fixes)-1:]
			}
			break
		}
	}
	for _, fix := range fixes {
		if r.accepts(r.text[:fix.Span.Start] + fix.NewText + r.text[fix.Span.End:]) {
			return e.fixedBy(fix.Title, fix.Span, fix.NewText)
		}
	}
	return e
}

// invalidInSet explains a character that textbooks use in sets, and the lexer does not know.
func (r *statementReader) invalidInSet(i int) *Error {
	t, text := r.tokens[i], r.source(i)
	first, _ := utf8.DecodeRuneInString(text)
	plain := norm.NFKC.String(text)
	switch next := r.at(i + 1).symbol; {
	case text == `\` && r.touches(i) && (next == symOpenBrace || next == symCloseBrace):
		return errorAt(t.Span, "the braces of a set need no backslash").removed()
	case text == "…" && t.mode.isWord() && r.enclosingSet(i) >= 0:
		return errorAt(t.Span, "%s", noEllipsis)
	case !t.inBuilder:
		return nil
	case text == "∃":
		return errorAt(t.Span, "leave out `∃`: a variable that only the conditions name means \"for some\"")
	case text == "∀":
		return errorAt(t.Span,
			"a set has no \"for all\"; write the words that break the rule, and take their complement `~`")
	case !unicode.Is(unicode.Lm, first) || plain == text:
		return nil
	case !strings.ContainsRune(loweredLetters, first):
		return errorAt(t.Span, "a power is written with `^`").replacedBy("^" + plain + r.gapBeforeRun(i))
	case r.at(i-1).symbol == symBar:
		return errorAt(t.Span, "the letter to count follows `_`").replacedBy("_" + plain)
	}
	return nil
}

const loweredLetters = "ₐₑₒₓₔₕₖₗₘₙₚₛₜᵢᵣᵤᵥⱼ"

// gapBeforeRun returns the space that keeps a token's replacement apart from a run right after it.
func (o *outline) gapBeforeRun(i int) string {
	if o.at(i+1).symbol != symRun {
		return ""
	}
	return o.gapAfter(i)
}
