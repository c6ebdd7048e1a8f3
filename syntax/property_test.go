package syntax

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
)

type failer interface{ Fatalf(string, ...any) }

// checkParse checks what holds of every text, however broken.
func checkParse(t failer, text string) {
	p := Parser{MaxNesting: 50}
	file, end := p.Parse(text), 0
	for i, s := range file.Statements {
		if file.Offsets[i] < end || !strings.HasPrefix(text[file.Offsets[i]:], s.Text) {
			t.Fatalf("%q is not at %d", s.Text, file.Offsets[i])
		}
		end = file.Offsets[i] + len(s.Text)
		checkStatement(t, s)
		checkPiecewise(t, &p, s)
	}
	checkStatement(t, p.ParseQuery(text))
	if n, err := p.ParseTree(text); (n == nil) == (err == nil) {
		t.Fatalf("as a tree: %s and %+v", sExpression(n), err)
	}
	checkTokens(t, text)
}

func checkStatement(t failer, s *Statement) {
	within := func(inner, outer Span) {
		if inner.Start < outer.Start || inner.End < inner.Start || outer.End < inner.End {
			t.Fatalf("%q: %v is not within %v", s.Text, inner, outer)
		}
	}
	whole := Span{0, len(s.Text)}
	for _, e := range s.Errors {
		within(e.Span, whole)
		if e.Message == "" || strings.ContainsFunc(e.Message, unicode.IsControl) {
			t.Fatalf("%q: the message %q", s.Text, e.Message)
		}
		for _, fix := range e.Fixes {
			within(fix.Span, whole)
		}
	}
	if s.Root == nil {
		if len(s.Errors) == 0 {
			t.Fatalf("%q has neither a tree nor an error", s.Text)
		}
		return
	}
	within(s.Root.Span, whole)
	walk(s.Root, func(n *Node) {
		for _, child := range n.Children {
			within(child.Span, n.Span)
		}
	})
}

// checkPiecewise checks that parsing links one by one gives what the grammar gives for the whole.
func checkPiecewise(t failer, p *Parser, s *Statement) {
	for _, long := range []int{0, math.MaxInt} {
		r := p.newReader()
		r.longPart = long
		other := r.read(s.Text, nil)
		if (other.Errors == nil) != (s.Errors == nil) || !reflect.DeepEqual(other.Root, s.Root) {
			t.Fatalf("%q is %q, but with parts long past %d tokens %q", s.Text, describe(s), long, describe(other))
		}
	}
}

// checkTokens checks that the tokens are in order and leave out nothing that can be seen.
func checkTokens(t failer, text string) {
	isVisible := func(r rune) bool { return !unicode.IsSpace(r) && !isInvisible(r) }
	end := 0
	for _, token := range append(Tokens(text), Token{Span: Span{len(text), len(text)}}) {
		if token.Span.Start < end || strings.ContainsAny(text[token.Span.Start:token.Span.End], "\r\n") {
			t.Fatalf("the token %+v after %d", token, end)
		}
		if gap := text[end:token.Span.Start]; strings.ContainsFunc(gap, isVisible) {
			t.Fatalf("%q is in no token", gap)
		}
		end = token.Span.End
	}
}

func checkFormat(t failer, text string) {
	p := Parser{MaxNesting: 50}
	formatted := p.Format(text)
	if again := p.Format(formatted); again != formatted {
		t.Fatalf("%q\nbecomes %q\nand then %q", text, formatted, again)
	}
	if !slices.Equal(preservedParts(&p, text), preservedParts(&p, formatted)) {
		t.Fatalf("%q\nbecomes %q", text, formatted)
	}
}

// preservedParts is what formatting must keep: each tree, each broken statement, each token and comment.
func preservedParts(p *Parser, text string) []string {
	var kept []string
	for _, s := range p.Parse(text).Statements {
		kept = append(kept, sExpression(s.Root))
		if s.Errors != nil {
			kept = append(kept, s.Text)
		}
	}
	var written strings.Builder
	for _, token := range Tokens(text) {
		source := text[token.Span.Start:token.Span.End]
		if token.Kind == PunctuationToken && source == "-" {
			continue // the rule of a table is as long as its column is wide
		}
		written.WriteString(strings.TrimRightFunc(source, unicode.IsSpace))
		if token.Kind == RunToken || token.Kind == CommentToken {
			written.WriteByte('\n')
		}
	}
	return append(kept, written.String())
}

// samples returns statements of every sort, sound and broken.
func samples(t testing.TB) []string {
	trees := readGolden(t, "testdata/trees.rgl")
	errors := readGolden(t, "testdata/errors.rgl")
	var all []string
	for _, s := range new(Parser).Parse(trees + errors).Statements {
		all = append(all, s.Text)
	}
	return all
}

// mangled draws a few statements, with the gaps between their tokens and some tokens changed.
func mangled(statements []string) *rapid.Generator[string] {
	gaps := []string{"", " ", "  ", "\t", "\n", "\n ", "\r\n    ", " # note \n   ", "\n\n  # note\n  "}
	return rapid.Custom(func(t *rapid.T) string {
		var text strings.Builder
		for _, s := range rapid.SliceOfN(rapid.SampledFrom(statements), 1, 3).Draw(t, "statements") {
			text.WriteString(rapid.SampledFrom([]string{"", "", " ", "   "}).Draw(t, "indent"))
			tokens, end := Tokens(s), 0
			for _, token := range tokens {
				gap, source := s[end:token.Span.Start], token.Span
				switch change := rapid.IntRange(0, 40).Draw(t, "change"); {
				case change == 20:
					source = rapid.SampledFrom(tokens).Draw(t, "token").Span
				case change > 20:
					gap += rapid.SampledFrom(gaps).Draw(t, "gap")
				}
				text.WriteString(gap + s[source.Start:source.End])
				end = token.Span.End
			}
			text.WriteByte('\n')
		}
		return text.String()
	})
}

func TestMangledStatements(t *testing.T) {
	texts := mangled(samples(t))
	proptest.Check(t, func(t *rapid.T) {
		text := texts.Draw(t, "text")
		checkParse(t, text)
		checkFormat(t, text)
	})
}

func TestEveryPrefixOfAStatement(t *testing.T) {
	for _, s := range samples(t) {
		for end := range len(s) {
			for _, prefix := range new(Parser).Parse(s[:end]).Statements {
				checkStatement(t, prefix)
			}
		}
	}
}

// randomExpression returns a word expression with the fewest brackets that the table of
// precedence allows, and the tree that it must give.
func randomExpression(t *rapid.T, loosest, depth int) (text, tree string) {
	operators := []struct{ written, kind, shown string }{
		{" -| ", "Member", " "}, {" + ", "Sum", " + "}, {"&", "Product", " & "}, {" ", "Concat", " "},
	}
	switch choice := rapid.IntRange(0, len(operators)+1).Draw(t, "choice"); {
	case depth == 0 || choice > len(operators):
		return "ab", "ab"
	case choice < loosest:
		text, tree = randomExpression(t, 0, depth-1)
		return "(" + text + ")", "(Group " + tree + ")"
	case choice == len(operators):
		text, tree = randomExpression(t, choice+1, depth-1)
		return "~" + text + "*", "(Factor Tilde " + tree + " (Suffix:*))"
	default:
		operator, count := operators[choice], 2
		if operator.kind != "Member" {
			count = rapid.IntRange(2, 4).Draw(t, "count")
		}
		texts, trees := make([]string, count), make([]string, count)
		for i := range count {
			texts[i], trees[i] = randomExpression(t, choice+1, depth-1)
		}
		return strings.Join(texts, operator.written),
			fmt.Sprintf("(%s %s)", operator.kind, strings.Join(trees, operator.shown))
	}
}

func TestPrecedence(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		text, want := randomExpression(t, 0, 5)
		if got := sExpression(new(Parser).ParseQuery(text).Root); got != "(ShowStatement "+want+")" {
			t.Fatalf("%s\n got %s\nwant %s", text, got, want)
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, s := range samples(f) {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, text string) { checkParse(t, text) })
}

func FuzzFormat(f *testing.F) {
	for _, s := range samples(f) {
		f.Add(s)
	}
	f.Add("show ``#0")
	f.Add("\uFEFF  show a # one\r\n\t# two\r  stray\n")
	f.Fuzz(func(t *testing.T, text string) { checkFormat(t, text) })
}
