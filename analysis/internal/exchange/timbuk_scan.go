package exchange

import "strings"

// A timbukScanner splits Timbuk text into names and the marks ( ) , : and ->.
type timbukScanner struct {
	token       string // "" at the end of the text
	line        int    // of token
	firstOnLine bool
	rest        string
}

func scanTimbuk(text string) timbukScanner {
	s := timbukScanner{line: 1, rest: text}
	s.next()
	s.firstOnLine = true
	return s
}

// next returns the current token and moves on.
func (s *timbukScanner) next() string {
	token, line := s.token, s.line
	if !s.atStarredArguments() {
		s.skipBlanks()
	}
	s.firstOnLine = s.line > line
	size := timbukNameLength(s.rest)
	switch {
	case s.rest == "":
		s.line = line
	case strings.HasPrefix(s.rest, "->"):
		size = 2
	case size == 0:
		size = 1
	}
	s.token, s.rest = s.rest[:size], s.rest[size:]
	return token
}

// atStarredArguments reports whether a (* right after the token opens the arguments of a rule, as in f(*, q) -> q.
// Timbuk would start a comment there, but libvata has none, and lets a state's name start with a star.
func (s *timbukScanner) atStarredArguments() bool {
	if !strings.HasPrefix(s.rest, "(*") || !s.atName() {
		return false
	}
	end := 1 + strings.IndexAny(s.rest[1:], "()\n")
	if s.rest[end] != ')' || !strings.HasPrefix(strings.TrimLeft(s.rest[end+1:], " \t"), "->") {
		return false
	}
	inside := s.rest[len("(*"):end]
	return !strings.HasSuffix(inside, "*") || strings.Contains(inside, ",") && !strings.HasPrefix(inside, " ")
}

// skipBlanks passes over (* comments *) too. One that is never closed is left to be an error.
func (s *timbukScanner) skipBlanks() {
	for s.rest != "" && s.rest[0] <= '(' {
		switch c := s.rest[0]; {
		case c == ' ', '\t' <= c && c <= '\r':
			if c == '\n' {
				s.line++
			}
			s.rest = s.rest[1:]
		case c == '(' && strings.HasPrefix(s.rest, "(*"):
			comment, rest, closed := strings.Cut(s.rest[2:], "*)")
			if !closed {
				s.rest = "(" // so that no later bracket searches the text again
				return
			}
			s.line, s.rest = s.line+strings.Count(comment, "\n"), rest
		default:
			return
		}
	}
}

func timbukNameLength(text string) int {
	for i := range len(text) {
		switch c := text[i]; {
		case c > ':', '0' <= c && c <= '9':
		case c <= ' ', c == '(', c == ')', c == ',', c == ':', c == '-' && strings.HasPrefix(text[i:], "->"):
			return i
		}
	}
	return len(text)
}

func (s *timbukScanner) accept(token string) bool {
	if s.token != token {
		return false
	}
	s.next()
	return true
}

func (s *timbukScanner) atName() bool {
	return timbukNameLength(s.token[:min(len(s.token), len("->"))]) > 0
}

// peek returns the scanner as it will be at the next token.
func (s *timbukScanner) peek() timbukScanner {
	ahead := *s
	ahead.next()
	return ahead
}

// expected returns the error for a token that is out of place.
func (s *timbukScanner) expected(what string) error {
	if s.token == "" {
		return problem(s.line, "the file ends where %s should come", what)
	}
	return problem(s.line, "expected %s, but found %s", what, quote(s.token))
}
