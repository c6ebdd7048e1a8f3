package syntax

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

// sExpressions describes each statement of a text by its tree, or by its first error.
func sExpressions(p *Parser, text string) []string {
	var all []string
	for _, s := range p.Parse(text).Statements {
		if len(s.Errors) > 0 {
			all = append(all, s.Errors[0].Message)
		} else {
			all = append(all, sExpression(s.Root))
		}
	}
	return all
}

func TestSplitting(t *testing.T) {
	for name, want := range map[string][]string{
		"a statement a line":        {"show a", "show b"},
		"continued by indenting":    {"show a\n  b\n\n  # why\n\tc", "show d"},
		"an indented keyword":       {"show a", "  show b\n   c", "  d"},
		"an open bracket":           {"show (a\nb\n)", "c"},
		"never closed":              {"show (a\n  show b", "show c"},
		"a keyword as an item":      {"system T {\n  let -> a\n}", "show c"},
		"only a whole run":          {"show a\n  letter", "shown"},
		"quoted brackets":           {`show '(' "[\"#" “{”`, "a"},
		"a bracket in a comment":    {"show a # (\n b", "c"},
		"a quote ends with a line":  {`show "a (`, "b"},
		"an operator at the end":    {"show a +\nb", "c"},
		"an operator at the start":  {"show a\n+ b\nwhere P", "c"},
		"a suffix is finished":      {"show a^+", "b*", "c where 1 == |x|", "d"},
		"two mistakes":              {"show a +", "L = b +", "Show L"},
		"a finished block":          {"map H { }", "+ b"},
		"a brace on its own line":   {"map H\n{\na -> b\n}", "c"},
		"a forgotten brace":         {"map H\na -> b\nb -> a\n}", "c"},
		"XML":                       {"<?xml version=\"1.0\"?>\n<structure>\nshow\n</structure>"},
		"a stray line is continued": {"mop H {\na\n}\n b", "c"},
	} {
		for _, lineBreak := range []string{"\n", "\r\n", "\r"} {
			text := strings.ReplaceAll(byteOrderMark+strings.Join(want, " # note\n"), "\n", lineBreak)
			text = strings.Replace(text, `"a ( # note`, `"a (`, 1)
			file := new(Parser).Parse(text)
			var got []string
			for i, s := range file.Statements {
				if !strings.HasPrefix(text[file.Offsets[i]:], s.Text) {
					t.Errorf("%s: %q is not at %d", name, s.Text, file.Offsets[i])
				}
				got = append(got, strings.ReplaceAll(s.Text, lineBreak, "\n"))
			}
			if !slices.EqualFunc(got, want, func(g, w string) bool { return g == strings.TrimLeft(w, " ") }) {
				t.Errorf("%s, with %q: got %q", name, lineBreak, got)
			}
		}
	}
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	texts := conformance(t)
	texts["accents"] = "let Été = é [é-ü] \"é\" 'ñ' έ 한\nassert é ∉ Été\nassert é ≠ a\n"
	for name, clean := range texts {
		want := sExpressions(new(Parser), clean)
		for how, text := range map[string]string{
			"BOM":             byteOrderMark + clean,
			"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR":              strings.ReplaceAll(clean, "\n", "\r"),
			"no last newline": strings.TrimSuffix(clean, "\n"),
			"decomposed":      norm.NFD.String(clean),
			"no-break spaces": strings.NewReplacer(" = ", "\u00A0=\u202F", "\n  ", "\n\u00A0\u00A0").Replace(clean),
			"typeset operator": strings.NewReplacer("*", "∗", "-", "−", "|", "∣", "~", "∼").
				Replace(strings.ReplaceAll(clean, "<->", "↔")),
			"curly quotes": strings.NewReplacer(` "`, " “", `"`, "”", "'", "’").Replace(clean),
		} {
			if got := sExpressions(new(Parser), text); !slices.Equal(got, want) {
				t.Errorf("%s reads differently with %s", name, how)
			}
		}
	}
}

func TestUnseenCharactersAreNamedAndRemoved(t *testing.T) {
	for unseen, want := range map[string]string{
		"\u200B": "zero-width space", "\u00AD": "soft hyphen", "\uFEFF": "byte order mark", "\u202E": "U+202E",
		"\x00": "UTF-16", "\x1b": "U+001B", "\xe9": "not UTF-8", "\uFFFD": "was lost",
	} {
		s := new(Parser).Parse("let A = a" + unseen + "b").Statements[0]
		if len(s.Errors) != 1 || !strings.Contains(s.Errors[0].Message, want) ||
			s.Errors[0].Fixes[0].applyTo(s.Text) != "let A = ab" {
			t.Errorf("%q: %+v", unseen, s.Errors)
		}
	}
}

func TestSpansAreOffsetsInTheOriginal(t *testing.T) {
	s := new(Parser).Parse("\n let A = (e\u0301x)^2 [e\u0301-ü]{1,} where not |x|_a > 1 # why").Statements[0]
	var got []string
	walk(s.Root.Children[1], func(n *Node) { got = append(got, s.Text[n.Span.Start:n.Span.End]) })
	want := []string{
		"(e\u0301x)^2 [e\u0301-ü]{1,} where not |x|_a > 1", "(e\u0301x)^2 [e\u0301-ü]{1,}",
		"(e\u0301x)^2", "(e\u0301x)", "e\u0301x", "^2", "2",
		"[e\u0301-ü]{1,}", "[e\u0301-ü]", "e\u0301-ü", "e\u0301", "ü", "{1,}", "1",
		"not |x|_a > 1", "|x|_a > 1", "|x|_a", "x", "a", ">", "1",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func walk(n *Node, visit func(*Node)) {
	visit(n)
	for _, child := range n.Children {
		walk(child, visit)
	}
}

func TestOnlyTheLastParseIsCached(t *testing.T) {
	var p Parser
	first := p.Parse("let A = a\nlet B = b\n").Statements
	second := p.Parse("# moved\n  let A = a # noted\nlet B = c\n").Statements
	third := p.Parse("let A = a\nlet B = b\n").Statements
	if second[0] != first[0] || third[0] != first[0] {
		t.Error("an unchanged statement was parsed again")
	}
	if third[1] == first[1] || !reflect.DeepEqual(third[1], first[1]) {
		t.Error("a statement outlived the version after it")
	}
}

func TestANewLimitEmptiesTheCache(t *testing.T) {
	p := Parser{MaxNesting: 2}
	const text = "show (((a)))"
	if errors := p.Parse(text).Statements[0].Errors; len(errors) != 1 || !errors[0].TooLarge {
		t.Errorf("under a limit of 2: %+v", errors)
	}
	p.NestingLimitName = "the setting"
	if message := p.Parse(text).Statements[0].Errors[0].Message; !strings.HasSuffix(message, "with the setting") {
		t.Errorf("under a new name: %s", message)
	}
	p.MaxNesting = 3
	if errors := p.Parse(text).Statements[0].Errors; errors != nil {
		t.Errorf("under a limit of 3: %+v", errors)
	}
}

func TestXMLIsOneError(t *testing.T) {
	const text = byteOrderMark + "<?xml version=\"1.0\"?><!--JFLAP--><structure>&#13;\n" +
		"\t<type>fa</type>&#13;\n</structure>\n"
	checkParse(t, text)
	all := new(Parser).Parse(text).Statements
	if len(all) != 1 || len(all[0].Errors) != 1 || !strings.Contains(all[0].Errors[0].Message, "Load(") {
		t.Errorf("got %q", sExpressions(new(Parser), text))
	}
}

func TestParseQuery(t *testing.T) {
	for text, want := range map[string]string{
		" ab in\na*b # why": "(ShowStatement (In:in ab (Concat (Factor a (Suffix:*)) b)))",
		"x where P":         "(ShowStatement (Where x P))",
		"|ab| == 2":         "(ShowStatement (Closed (Compare (Length ab) == 2)))",
		"show in E":         "(ShowStatement (In:in show E))",
		"a in x where P":    "at 7 «where»: a `where` inside a claim needs brackets",
		"assert a in E":     "at 0 «assert»: leave out `assert`",
		"  (a":              "at 2 «(»: `(` opened here is never closed",
		"":                  "there is nothing here",
	} {
		if got := strings.Join(describe(new(Parser).ParseQuery(text)), "\n"); !strings.Contains(got, want) {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestParseTree(t *testing.T) {
	var p Parser
	if n, err := p.ParseTree(" and(true, 'F'(0))"); err != nil || n.Span != (Span{1, 18}) ||
		sExpression(n) != "(Symbol and (Symbol true) (Symbol 'F' (Symbol 0)))" {
		t.Errorf("got %s, %+v", sExpression(n), err)
	}
	for _, text := range []string{"", "f(a", "f(a))", "a b", "f(,)"} {
		if n, err := p.ParseTree(text); n != nil || err == nil {
			t.Errorf("%q is read as %s", text, sExpression(n))
		}
	}
}

func TestTokens(t *testing.T) {
	const text = "# top\nassert a^2b not in (x -| {} $ # c\ntree automaton A { final not; 'f'(in) -> q }\nshow eps \"open"
	marks := map[TokenKind]string{
		KeywordToken: "k", RunToken: "r", QuotedToken: "q", ConstantToken: "c",
		OperatorToken: "o", PunctuationToken: "p", CommentToken: "#", InvalidToken: "!",
	}
	var got []string
	for _, token := range Tokens(text) {
		got = append(got, marks[token.Kind]+":"+text[token.Span.Start:token.Span.End])
	}
	const want = "#:# top k:assert r:a o:^ r:2 r:b k:not k:in p:( r:x o:-| c:{} !:$ #:# c " +
		"k:tree k:automaton r:A p:{ k:final r:not p:; q:'f' p:( r:in p:) o:-> r:q p:} k:show c:eps !:\"open"
	if strings.Join(got, " ") != want {
		t.Errorf("got %s", strings.Join(got, " "))
	}
}
