package exchange

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/tree"
	"regalia/analysis/internal/word"
	"regalia/internal/proptest"
)

// refusedLetters are the awkward letters that each format cannot hold. All others must survive.
var refusedLetters = map[string][]word.Letter{
	"jflap": {"10", "\x01", "\u212B", "Ex", "a b", " a", "->", "&amp;", `\N`, "[a-z]", "@0@", "<eps>", "@U.x.y@",
		attIdentity, "Final", "final", "0.5"},
	"att":    {"\t", "\n", "\r", "\u212B", " a", "@0@", "<eps>", "@U.x.y@", attIdentity},
	"timbuk": {",", "(", ":", " ", "\t", "\n", "\r", "\x01", "\u00A0", "\u212B", "a b", " a", "->"},
	"jflap8": {" ", "λ", "\x01", "\u212B", "a b", " a"},
}

func heldLetters(format string) []word.Letter {
	return slices.DeleteFunc(slices.Clone(awkward),
		func(a word.Letter) bool { return slices.Contains(refusedLetters[format], a) })
}

func TestALetterSurvivesOrIsRefused(t *testing.T) {
	for format, kind := range map[string]Kind{"jflap": Word, "jflap8": Word, "att": Word, "timbuk": Tree} {
		for _, a := range awkward[1:] {
			text, err := Write(budget.Unlimited(), chain(kind, []word.Letter{a}), format, Options{})
			if slices.Contains(refusedLetters[format], a) {
				if err == nil || !strings.Contains(err.Error(), word.Quote(string(a), '\'')) {
					t.Errorf("%s, %q: got %v", format, a, err)
				}
			} else if got := diagramOf(load(t, text)).Alphabet; err != nil || !slices.Equal(got, word.Alphabet{a}) {
				t.Errorf("%s, %q: read back as %q, %v", format, a, got, err)
			}
		}
	}
}

// harmless matches the warnings about a letter that is read as it was written.
var harmless = regexp.MustCompile(`is read as (a|the) letter|default simulator`)

func TestWordAutomataRoundTrip(t *testing.T) {
	for _, c := range []struct {
		format  string
		letters []word.Letter
	}{
		{"jflap", heldLetters("jflap")}, {"jflap8", heldLetters("jflap8")},
		{"att", heldLetters("att")}, {"att", []word.Letter{"0", "1", "10", "0.5"}},
	} {
		proptest.Check(t, func(t *rapid.T) {
			a := drawNFA(t, c.letters)
			text := write(t, FromNFA(budget.Unlimited(), a, word.Notation{}), c.format)
			loaded := load(t, text)
			if got, want := shortWords(loaded.NFA, 4), shortWords(a, 4); got != want || loaded.Format != c.format {
				t.Fatalf("read %s as %s, want %s, in:\n%s", got, loaded.Format, want, text)
			}
			for _, warning := range loaded.Warnings {
				if !harmless.MatchString(warning.Message) {
					t.Fatalf("%v in:\n%s", warning, text)
				}
			}
		})
	}
}

func TestTreeAutomataRoundTrip(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		a := &tree.Automaton{Names: drawNames(t)}
		state := rapid.IntRange(0, max(len(a.Names)-1, 0))
		seen := newRuleSet(nil)
		for range a.Names {
			a.Final = append(a.Final, rapid.Bool().Draw(t, "final"))
			for range 2 {
				children := rapid.SliceOfN(state, 0, 3).Draw(t, "children")
				name := rapid.SampledFrom(heldLetters("timbuk")[1:]).Draw(t, "symbol")
				seen.add(tree.Rule{Symbol: tree.Symbol{Name: string(name), Rank: len(children)}, Children: children,
					To: state.Draw(t, "to")})
			}
		}
		a.Rules = seen.rules
		text := write(t, FromTree(budget.Unlimited(), a), "timbuk")
		loaded := load(t, text)
		if !slices.Equal(loaded.Tree.Final, a.Final) || !slices.EqualFunc(loaded.Tree.Rules, a.Rules, sameRule) ||
			loaded.Warnings != nil {
			t.Fatalf("read %+v, %v from:\n%s", loaded.Tree, loaded.Warnings, text)
		}
	})
}
