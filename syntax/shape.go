package syntax

import (
	"errors"
	"fmt"
	"io"
	"math"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Participle takes microseconds for each token, so it is asked as little as possible. What a rule
// makes of some tokens depends only on their roles, their shape, and big inputs repeat a few shapes
// many times: the transitions of an automaton, the words of a union. Each shape is parsed once.

const (
	// longPart is the number of tokens past which a shape is unlikely to come again. In such a part
	// each expression keeps its first factor, and its links are parsed one by one.
	longPart = 12

	// maxShapes bounds the memory of a text whose shapes hardly repeat.
	maxShapes = 1 << 12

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
	transition     rule[transitionRule]
	treeTransition rule[treeTransitionRule]
}

// liftIterationLimit lets a list be longer than a million. No rule repeats without reading a token.
var liftIterationLimit = sync.OnceFunc(func() { participle.MaxIterations = math.MaxInt })

// match returns what the rule makes of a shape, or nil and the place at which it got stuck.
func (r *rule[R]) match(shape []byte) (parsed *R, stuck int) {
	r.once.Do(func() {
		liftIterationLimit()
		r.parser = participle.MustBuild[R](participle.Lexer(terminalSet{}), participle.UseLookahead(0))
	})
	tokens, _ := lexer.Upgrade(&shapeLexer{shape: shape}) // a shapeLexer never fails
	parsed, err := r.parser.ParseFromLexer(tokens)
	if err != nil {
		return nil, tokens.Cursor()
	}
	return parsed, 0
}

// A view turns the places in a shape back into the indices of tokens.
type view struct {
	part    Span
	indices []int // nil if nothing was left out of the shape
}

func (v view) at(p place) int {
	if v.indices == nil {
		return v.part.Start + p.Offset
	}
	return v.indices[p.Offset]
}

func (v view) of(m *mark) int { return v.at(m.Pos) }

// parse reads some tokens by a rule. If they do not fit, it reports why and returns nil.
func parse[R any](r *reader, by *rule[R], part Span) (*R, view) {
	v := r.takeShape(part)
	if parsed, ok := r.shapes[string(r.shape)].(*R); ok {
		return parsed, v
	}
	if len(r.shape) > 2*longestList {
		message := fmt.Sprintf("this lists more than %d items in a row; spread them over several lines of the block", longestList)
		r.fail(&Error{Span: r.tokens[part.Start].Span, Message: message, TooLarge: true})
		return nil, v
	}
	parsed, stuck := by.match(r.shape)
	if parsed == nil {
		r.unexpected(v.at(place{Offset: stuck}))
		return nil, v
	}
	if r.shapes == nil || len(r.shapes) == maxShapes {
		r.shapes = map[string]any{}
	}
	r.shapes[string(r.shape)] = parsed
	return parsed, v
}

// takeShape writes the shape of a part to r.shape.
func (r *reader) takeShape(part Span) view {
	r.shape = r.shape[:0]
	v := view{part: part}
	if part.End-part.Start <= r.longPart {
		for i := part.Start; i < part.End; i++ {
			r.shape = append(r.shape, byte(r.tokens[i].role))
		}
		return v
	}
	for i := part.Start; i < part.End; {
		v.indices = append(v.indices, i)
		if !r.tokens[i].startsLink || i == part.Start {
			r.shape = append(r.shape, byte(r.tokens[i].role))
			i++
			continue
		}
		r.shape = append(r.shape, byte(roleLinks))
		for i < part.End && !r.tokens[i].endsExpression() {
			i = r.skip(i)
		}
	}
	v.indices = append(v.indices, part.End)
	return v
}

// skip steps over a token, or over a pair of brackets with all that they hold.
func (r *reader) skip(i int) int { return max(i, r.tokens[i].mate) + 1 }

// eachLink parses the links that a Links token stands for.
func eachLink[R any](r *reader, by *rule[R], v view, links *mark, visit func(*R, view)) {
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

// A shapeLexer hands a shape to participle.
type shapeLexer struct {
	shape []byte
	next  int
}

func (l *shapeLexer) Next() (lexer.Token, error) {
	at := place{Offset: l.next}
	if l.next == len(l.shape) {
		return lexer.EOFToken(at), nil
	}
	r := l.shape[l.next]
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
