package syntax

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Participle takes microseconds for each token, so it is asked as little as possible. What a rule
// makes of some tokens depends only on their roles, and big inputs repeat a few sequences of roles
// many times: the transitions of an automaton, the words of a union. Each sequence is parsed once.

const (
	// longPart is the number of tokens past which a sequence is unlikely to come again. In such a part
	// each expression keeps its first factor, and its links are parsed one by one.
	longPart = 12

	// maxCached bounds the memory of a text whose sequences hardly repeat.
	maxCached = 1 << 12

	// longestList is the most arguments, labels, states or alternatives in a row. They go through
	// participle one by one, and this many take it about a second.
	longestList = 50_000
)

// A rule is an entry to the grammar, which is built when it is first used.
type rule[R any] struct {
	once   sync.Once
	parser *participle.Parser[R]
}

var rules struct {
	expression     rule[expressionRule]
	link           rule[linkRule]
	tree           rule[treeRule]
	treeLink       rule[treeLinkRule]
	let            rule[letRule]
	treeDefinition rule[treeDefinitionRule]
	header         rule[headerRule]
	letter         rule[letterRule]
	variable       rule[variableRule]
	signature      rule[signatureRule]
	rank           rule[rankRule]
	rewrite        rule[rewriteRule]
	production     rule[productionRule]
	meaning        rule[meaningRule]
	stateList      rule[stateListRule]
	stack          rule[stackRule]
	transition     rule[transitionRule]
	treeTransition rule[treeTransitionRule]
}

// liftIterationLimit lets a list be longer than a million. No rule repeats without reading a token.
var liftIterationLimit = sync.OnceFunc(func() { participle.MaxIterations = math.MaxInt })

// match returns what the rule makes of some roles, or nil and the position of the first that it did not accept.
func (r *rule[R]) match(roles []byte) (parsed *R, failedAt int) {
	r.once.Do(func() {
		liftIterationLimit()
		r.parser = participle.MustBuild[R](participle.Lexer(terminalSet{}), participle.UseLookahead(0))
	})
	tokens, _ := lexer.Upgrade(&roleLexer{roles: roles}) // a roleLexer never fails
	parsed, err := r.parser.ParseFromLexer(tokens)
	if err != nil {
		return nil, tokens.Cursor()
	}
	return parsed, 0
}

// A tokenMap turns the positions in a sequence of roles back into the indices of tokens.
type tokenMap struct {
	part    Span
	indices []int // nil if nothing was left out of the sequence
}

func (v tokenMap) at(p position) int {
	if v.indices == nil {
		return v.part.Start + p.Offset
	}
	return v.indices[p.Offset]
}

func (v tokenMap) of(m *capture) int { return v.at(m.Pos) }

// parse reads some tokens by a rule. If they do not fit, it reports why and returns nil.
func parse[R any](r *statementReader, by *rule[R], part Span) (*R, tokenMap) {
	v := r.collectRoles(part)
	if parsed, ok := r.parsed[string(r.roles)].(*R); ok {
		return parsed, v
	}
	if len(r.roles) > 2*longestList {
		message := fmt.Sprintf("this lists more than %d items in a row; spread them over several lines of the block",
			longestList)
		r.fail(&Error{Span: r.tokens[part.Start].Span, Message: message, TooLarge: true})
		return nil, v
	}
	parsed, failedAt := byShortcut[R](r.roles), 0
	if parsed == nil {
		parsed, failedAt = by.match(r.roles)
	}
	if parsed == nil {
		r.unexpected(v.at(position{Offset: failedAt}))
		return nil, v
	}
	if r.parsed == nil || len(r.parsed) == maxCached {
		r.parsed = map[string]any{}
	}
	r.parsed[string(r.roles)] = parsed
	return parsed, v
}

// collectRoles writes the roles of a part to r.roles.
func (r *statementReader) collectRoles(part Span) tokenMap {
	r.roles = r.roles[:0]
	v := tokenMap{part: part}
	short := part.End-part.Start <= r.longPart
	if short {
		for i := part.Start; i < part.End; i++ {
			r.roles = append(r.roles, byte(r.tokens[i].role))
		}
		if !slices.Contains(r.roles, byte(roleOpenSet)) {
			return v
		}
		r.roles = r.roles[:0]
	}
	// A set is replaced by one token, and in a long part, so are all the links of an expression.
	for i := part.Start; i < part.End; {
		v.indices = append(v.indices, i)
		if t := r.tokens[i]; short || !t.startsLink || i == part.Start {
			r.roles = append(r.roles, byte(t.role))
			if t.role == roleOpenSet {
				i = r.skip(i)
			} else {
				i++
			}
			continue
		}
		r.roles = append(r.roles, byte(roleLinks))
		for i < part.End && !r.tokens[i].endsExpression() {
			i = r.skip(i)
		}
	}
	v.indices = append(v.indices, part.End)
	return v
}

// skip steps over a token, or over a pair of brackets with all that they hold.
func (r *statementReader) skip(i int) int { return max(i, r.tokens[i].matchingBracket) + 1 }

// eachLink parses the links that a Links token stands for.
func eachLink[R any](r *statementReader, by *rule[R], v tokenMap, links *capture, visit func(*R, tokenMap)) {
	end := v.indices[links.Pos.Offset+1]
	for start := v.of(links); start < end; {
		next := r.skip(start)
		for next < end && !r.tokens[next].startsLink {
			next = r.skip(next)
		}
		link, linkView := parse(r, by, Span{start, next})
		if link == nil {
			return
		}
		visit(link, linkView)
		start = next
	}
}

// A roleLexer hands a sequence of roles to participle.
type roleLexer struct {
	roles []byte
	next  int
}

func (l *roleLexer) Next() (lexer.Token, error) {
	at := position{Offset: l.next}
	if l.next == len(l.roles) {
		return lexer.EOFToken(at), nil
	}
	r := l.roles[l.next]
	l.next++
	return lexer.Token{Type: lexer.TokenType(r), Value: terminals[r], Pos: at}, nil
}

// terminalSet tells participle the names of the roles.
type terminalSet struct{}

var terminalTypes = sync.OnceValue(func() map[string]lexer.TokenType {
	types := map[string]lexer.TokenType{"EOF": lexer.EOF}
	for r, name := range terminals {
		if IsName(name) {
			types[name] = lexer.TokenType(r)
		}
	}
	return types
})

func (terminalSet) Symbols() map[string]lexer.TokenType { return terminalTypes() }

func (terminalSet) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }
