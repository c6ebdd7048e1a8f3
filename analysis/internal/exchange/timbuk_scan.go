package exchange

import "strings"

// A timbukScanner splits Timbuk text into names and the marks ( ) , : and ->.
type timbukScanner struct {
	token string // "" at the end of the text
	line  int    // of token
	rest  string
}

func scanTimbuk(text string) timbukScanner {
	s := timbukScanner{line: 1, rest: text}
	s.next()
	return s
}

// next returns the current token and moves on.
func (s *timbukScanner) next() string {
	token, line := s.token, s.line
	s.skipBlanks()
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

// atSection reports whether the token is a heading, rather than a symbol that is spelled like one.
func (s *timbukScanner) atSection() bool {
	if !isTimbukHeading(s.token) {
		return false
	}
	ahead := *s
	ahead.next()
	return ahead.atName() || ahead.token == ""
}

// isTimbukHeading knows the sections of Timbuk's specifications too, which can surround an automaton.
func isTimbukHeading(token string) bool {
	switch token {
	case "Ops", "Automaton", "States", "Final", "Transitions",
		"Vars", "TRS", "Set", "Patterns", "Equations", "Approximation", "Description", "Prior":
		return true
	}
	return false
}

// expected returns the error for a token that is out of place.
func (s *timbukScanner) expected(what string) error {
	if s.token == "" {
		return problem(s.line, "the file ends where %s should come", what)
	}
	return problem(s.line, "expected %s, but found %s", what, quote(s.token))
}
