package syntax

import (
	re2 "regexp/syntax"
	"slices"
	"strings"
	"unicode"
)

// offerPatterns gives the first error in each pasted pattern the fix that wraps the pattern in `Regex`.
func (o *outline) offerPatterns(errors []Error) {
	if o.form != nil && o.form.layout == layoutBlock {
		return
	}
	done := 0
	for k := range errors {
		e := &errors[k]
		if e.Span.Start < done || !o.isPatternSign(e.Span) {
			continue
		}
		const longest = 2000 // bytes; parsing a pattern can be slow
		span := patternAround(o.text, e.Span.Start, longest)
		pattern := o.slice(span)
		done = span.End
		if span.End < e.Span.End || len(pattern) >= longest || strings.Contains(pattern, "`") {
			continue
		}
		if _, err := re2.Parse(pattern, re2.Perl); err != nil {
			continue
		}
		fix := Fix{Title: "Read it as a pattern, with `Regex`", Span: span, NewText: "Regex(`" + pattern + "`)"}
		if span == e.Span {
			e.Fixes = append(e.Fixes, fix) // a class alone is better listed
			continue
		}
		e.Message += "; `Regex` reads such a pattern as it is"
		e.Fixes = slices.Insert(e.Fixes, 0, fix)
	}
}

// isPatternSign reports whether an error is about an anchor, a named class or an escape, in an expression.
func (o *outline) isPatternSign(span Span) bool {
	i := slices.IndexFunc(o.tokens, func(t token) bool { return t.Start == span.Start })
	if i < 0 || !o.tokens[i].mode.isWord() && o.tokens[i].mode != modeClass {
		return false
	}
	text := o.slice(span)
	if name, escaped := strings.CutPrefix(text, `\`); escaped {
		return name != "" && translate(latexNames, name) == "" && strings.Contains("dDwWsSbBpP.*+?|()[]^$-/", name[:1])
	}
	return text == "^" && o.isStartAnchor(i) || strings.HasPrefix(text, "[:")
}

// patternAround guesses where a pasted pattern starts and ends. The lexer cannot tell, since it reads the
// pattern's signs as its own. A pattern runs from `^` to `$`, or else from blank to blank.
func patternAround(text string, at, reach int) Span {
	from, to := max(0, at-reach), min(len(text), at+reach)
	from += strings.LastIndexByte(text[from:at], '\n') + 1
	if end := strings.IndexAny(text[at:to], "\r\n"); end >= 0 {
		to = at + end
	}
	start := from + strings.LastIndexAny(text[from:at], " \t") + 1
	end := fieldEnd(text[:to], at)
	if caret := strings.LastIndex(" "+text[from:at+1], " ^"); caret >= 0 {
		caret += from
		dollar := strings.Index(text[caret:to]+" ", "$ ")
		if dollar >= 0 && caret+dollar >= at && !hasRelation(text[caret:caret+dollar]) {
			return Span{caret, caret + dollar + 1}
		}
	}
	if equals := strings.LastIndexByte(text[start:at], '='); equals >= 0 && isHead(text[start:start+equals]) {
		start += equals + 1
	}
	// Leave out the calls around it, as in Minimal(\d+).
	calls := 0
	for {
		name, _, opens := strings.Cut(text[start:at], "(")
		if !opens || name == "" || !IsName(name) || !isHead(name) {
			break
		}
		start, calls = start+len(name)+1, calls+1
	}
	for end > at+1 && (text[end-1] == ',' && calls > 0 || text[end-1] == ')' && closesTooMany(text[start:end])) {
		end--
	}
	return Span{start, end}
}

func fieldEnd(text string, at int) int {
	if blank := strings.IndexAny(text[at:], " \t"); blank >= 0 {
		return at + blank
	}
	return len(text)
}

// isHead reports whether a text is no more than a name and the start of a relation.
func isHead(text string) bool {
	name := strings.TrimRight(text, "=<>!")
	return (name == "" || IsName(name)) &&
		!strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func hasRelation(text string) bool {
	return slices.ContainsFunc(strings.Fields(text), func(field string) bool {
		return slices.Contains([]string{"==", "!=", "<=", ">=", "⊆", "⊇", "≠"}, field)
	})
}

func closesTooMany(text string) bool {
	count := func(bracket string) int { return strings.Count(text, bracket) - strings.Count(text, `\`+bracket) }
	return count(")") > count("(")
}
