package analysis

import (
	"slices"
	"sort"
	"strings"

	"regalia/analysis/internal/builtin"
	"regalia/analysis/internal/compile"
	"regalia/internal/plaintext"
	"regalia/syntax"
)

// A cursor is a place in a statement that is being typed. It goes by tokens, since such a
// statement rarely parses.
type cursor struct {
	snapshot *Snapshot
	index    int         // of the statement, or of the next one if the place is in none
	kind     syntax.Kind // 0 at the start of a statement
	scope    *compile.Scope
	tokens   []token // the statement's, without comments
	before   []token // those that end before the word being typed
	typed    Span    // that word; it may be empty
	inText   bool    // the place is in a comment, or between double quotes or backticks
}

type token struct {
	syntax.Token
	text      string
	startsRow bool // it is the first on its line
}

func (s *Snapshot) cursorAt(offset int) *cursor {
	c := &cursor{snapshot: s, typed: Span{Start: offset, End: offset}}
	c.index = sort.SearchInts(s.file.Offsets, offset+1) - 1
	start, end := lineStart(s.text, offset), plaintext.LineEnd(s.text, offset)
	if c.index >= 0 {
		if span := s.statement(c.index).span(); span.End >= start || s.continues(span, offset) {
			start, end, c.kind = span.Start, max(end, span.End), s.statement(c.index).Kind()
		} else {
			c.index++
		}
	}
	c.index = max(c.index, 0)
	c.scope = s.program.ScopeAt(c.index)
	c.readTokens(start, end, offset)
	if len(c.before) == 0 {
		c.kind = 0
	}
	return c
}

// continues reports whether a line below a statement would be part of it.
func (s *Snapshot) continues(statement Span, offset int) bool {
	line := s.text[lineStart(s.text, offset):offset]
	return len(line)-len(strings.TrimLeft(line, " \t")) > statement.Start-lineStart(s.text, statement.Start)
}

func (c *cursor) readTokens(start, end, offset int) {
	text, last := c.snapshot.text, start
	for _, t := range syntax.Tokens(text[start:end]) {
		t.Span = t.Span.Shift(start)
		current := token{t, text[t.Span.Start:t.Span.End], strings.ContainsAny(text[last:t.Span.Start], "\r\n")}
		touched := t.Span.Start < offset && offset <= t.Span.End
		if t.Kind == syntax.CommentToken {
			c.inText = c.inText || touched
			continue
		}
		last, c.tokens = t.Span.End, append(c.tokens, current)
		closed := offset == t.Span.End && t.Kind == syntax.QuotedToken
		switch {
		case touched && !closed && (current.text[0] == '"' || current.text[0] == '`'):
			c.inText = true
		case touched && !closed && (current.isWord() || current.text[0] == '\''):
			c.typed = t.Span
		case t.Span.End <= offset:
			c.before = append(c.before, current)
		}
	}
}

func (t token) isWord() bool {
	return t.Kind == syntax.RunToken || t.Kind == syntax.KeywordToken || t.Kind == syntax.ConstantToken &&
		t.text[0] < 0x80
}

// items splits the tokens between a statement's braces into its items.
func items(tokens []token, commas bool) [][]token {
	open := slices.IndexFunc(tokens, func(t token) bool { return t.text == "{" })
	if open < 0 {
		return nil
	}
	all, depth := [][]token{nil}, 0
	for _, t := range tokens[open+1:] {
		separates := depth == 0 && (t.text == ";" || commas && t.text == ",")
		if separates || depth == 0 && t.startsRow {
			all = append(all, nil)
		}
		if !separates {
			all[len(all)-1] = append(all[len(all)-1], t)
		}
		switch t.text {
		case "(", "{":
			depth++
		case ")", "}":
			depth = max(0, depth-1)
		}
	}
	return all
}

// item returns what stands before the cursor in its item, and whether it is between braces at all.
func (c *cursor) item() ([]token, bool) {
	commas := c.kind == syntax.MapStatement || c.kind == syntax.SystemStatement || c.kind == syntax.RealizationStatement
	all := items(c.before, commas)
	if all == nil {
		return nil, false
	}
	if gap := c.snapshot.text[c.before[len(c.before)-1].Span.End:c.typed.Start]; strings.ContainsAny(gap, "\r\n") {
		return nil, true
	}
	return all[len(all)-1], true
}

// An opening is a bracket that is still open at the cursor.
type opening struct {
	callee   string // the run before it, or ""
	argument int
	formula  bool // a formula has begun in it, or around it
	set      int  // the token of the brace of the innermost set around it, or 0
	inShape  bool // it is such a brace, and no `|` has followed yet
}

// openings returns the open brackets from the outside in, after one that stands for the statement.
func (c *cursor) openings() []opening {
	open := []opening{{formula: c.kind == syntax.InterpretationStatement}}
	for i, t := range c.before {
		switch top := &open[len(open)-1]; {
		case t.text == "(":
			inner := opening{formula: top.formula, set: top.set}
			if i > 0 && c.before[i-1].isWord() {
				inner.callee = c.before[i-1].text
			}
			open = append(open, inner)
		case t.text == "{" && (len(open) > 1 || !c.hasBlock()):
			if top.set > 0 && c.before[i-1].text == "^" {
				open = append(open, opening{formula: true, set: top.set})
			} else {
				open = append(open, opening{set: i, inShape: true})
			}
		case t.text == "{":
			open = append(open, open[0])
		case top.inShape && (t.text == "|" || t.text == "∣" || t.text == ":"):
			top.inShape, top.formula = false, true
		case (t.text == ")" || t.text == "}") && len(open) > 1:
			open = open[:len(open)-1]
		case t.text == ",":
			top.argument++
		case t.Kind == syntax.KeywordToken && t.text == "where":
			top.formula = true
		}
	}
	return open
}

// hasBlock reports whether the statement's first brace opens its items.
func (c *cursor) hasBlock() bool {
	return c.kind != syntax.LetStatement && c.kind != syntax.AssertStatement && c.kind != syntax.ShowStatement
}

// visible returns the definition of a name above the cursor's statement, or nil.
func (c *cursor) visible(name string) *compile.Definition {
	if d, st := c.snapshot.definer(name); d != nil && st.index < c.index {
		return d
	}
	return nil
}

// builtinCalled returns the built-in that a name means at the cursor, or nil.
func (c *cursor) builtinCalled(name string) *builtin.Builtin {
	if c.visible(name) != nil {
		return nil
	}
	return builtins().Lookup(name)
}
