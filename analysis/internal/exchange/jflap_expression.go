package exchange

import (
	"strings"

	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// maxBrackets keeps an expression shallow enough for the algorithms that recurse on it. Each bracket
// can add three levels: a union, a catenation and a star.
const maxBrackets = 1000

// An expressionParser reads JFLAP's expressions: + is union, * is iteration and ! is ε.
type expressionParser struct {
	*loader
	line   int
	tokens word.Word
	at     int
}

func (j *jflapReader) expression(root, e *element) (*regex.Expr, error) {
	if e == nil {
		return nil, problem(root.line, "the file has no expression in it")
	}
	// Line breaks cannot be typed in JFLAP, so those around the expression only lay out the XML.
	text := e.text()
	if strings.Contains(text, "\n") {
		text = strings.TrimSpace(text)
	}
	tokens := j.split(text)
	if len(tokens) == 0 {
		j.warn(e.line, "the expression is blank, which is read as ε")
		return regex.Epsilon(), nil
	}
	p := &expressionParser{loader: j.loader, line: e.line, tokens: tokens}
	expr, err := p.union(0)
	if err == nil && p.at < len(p.tokens) {
		return nil, p.fail(p.at, "closes nothing")
	}
	return expr, err
}

func (p *expressionParser) peek() word.Letter {
	if p.at == len(p.tokens) {
		return ""
	}
	return p.tokens[p.at]
}

func (p *expressionParser) fail(at int, cause string) error {
	return problem(p.line, "the %s at place %d of the expression %s", quote(string(p.tokens[at])), at+1, cause)
}

func (p *expressionParser) union(depth int) (*regex.Expr, error) {
	var terms []*regex.Expr
	for {
		factors, err := p.factors(depth)
		switch {
		case err != nil:
			return nil, err
		case factors == nil && terms != nil:
			return nil, p.fail(p.at-1, "has nothing after it; in JFLAP + is union and ! is ε")
		case factors == nil && p.peek() == "+":
			return nil, p.fail(p.at, "has nothing before it; in JFLAP + is union and ! is ε")
		}
		terms = append(terms, regex.Concat(factors...))
		if p.peek() != "+" {
			return regex.Union(terms...), nil
		}
		p.at++
	}
}

func (p *expressionParser) factors(depth int) ([]*regex.Expr, error) {
	var factors []*regex.Expr
	for p.peek() != "" && p.peek() != "+" && p.peek() != ")" {
		p.budget.Spend(60)
		factor, err := p.atom(depth)
		if err != nil {
			return nil, err
		}
		if p.peek() == "*" {
			factor = regex.Star(factor)
		}
		for p.peek() == "*" {
			p.at++
		}
		factors = append(factors, factor)
	}
	return factors, nil
}

func (p *expressionParser) atom(depth int) (*regex.Expr, error) {
	start, a := p.at, p.peek()
	p.at++
	switch {
	case a == "*":
		return nil, p.fail(start, "has nothing before it")
	case a == "(" && depth == maxBrackets:
		return nil, problem(p.line, "the expression has brackets more than %d deep", maxBrackets)
	case a == "(":
		inner, err := p.union(depth + 1)
		if err == nil && p.peek() != ")" {
			return nil, p.fail(start, "is never closed")
		}
		p.at++
		return inner, err
	case a == "!", isEpsilon(a):
		return regex.Epsilon(), nil
	case a == "∅":
		return regex.Empty(), nil
	case a == "ø":
		p.warn(p.line, `"ø" is read as the empty set, which JFLAP writes so, and not as a letter`)
		return regex.Empty(), nil
	case isBlank(a):
		p.warn(p.line, "a blank in the expression is read as a letter, as JFLAP does")
	case len(a) == 1 && strings.Contains("|,?^[{", string(a)), a == "∪":
		p.warn(p.line, "%s in the expression is read as a letter, as JFLAP does; its only operators are + and *",
			quote(string(a)))
	}
	return regex.Letter(a), nil
}
