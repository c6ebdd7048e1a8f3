package syntax

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func sorted(words []string) []string { return slices.Sorted(slices.Values(words)) }

func TestKeywordsAreWhatTheParserTakesForThem(t *testing.T) {
	for class, template := range map[KeywordClass]string{
		StatementKeyword: "§ X",
		ListKeyword:      "automaton A { § p }",
		MoveKeyword:      "twoway automaton A { p -> q : a § }",
		OperatorKeyword:  "show x where a § b",
		StackKeyword:     "pushdown automaton A { § p }",
		SetKeyword:       "show { a | n § 2 }",
		ConstantKeyword:  "show x where § == b",
	} {
		want := KeywordToken
		if class == ConstantKeyword {
			want = ConstantToken
		}
		start := strings.Index(template, "§")
		var found []string
		for _, word := range append(Keywords(), "other") {
			if (class == MoveKeyword || class == SetKeyword) && keywordSymbol(word) != symRun {
				continue // these places have the keywords of expressions too
			}
			if class == StackKeyword && isListKeyword(word) {
				continue
			}
			if slices.Contains(Tokens(strings.Replace(template, "§", word, 1)),
				Token{want, Span{start, start + len(word)}}) {
				found = append(found, word)
			}
		}
		if !slices.Equal(found, Keywords(class)) {
			t.Errorf("in %q the keywords are %q, and not %q", template, found, Keywords(class))
		}
	}
}

// A list of keywords in an editor's file is a run of words with bars between them, or Vim's `syntax keyword`.
var (
	keywordList  = regexp.MustCompile(`\w+(?:\\?\|\w+)+|syntax keyword \w+ .*`)
	continuation = regexp.MustCompile(`\]\]\s*\.\.\s*\[\[|\n\s*\\`)
)

func TestEditorsListTheSameKeywords(t *testing.T) {
	all := []KeywordClass{StatementKeyword, ListKeyword, MoveKeyword, OperatorKeyword, ConstantKeyword}
	// A list is of a class if it has the word that stands here. Other lists are parts of a class by design.
	telltale := map[KeywordClass]string{
		StatementKeyword: "let", ListKeyword: "initial", MoveKeyword: "left", OperatorKeyword: "not",
		ConstantKeyword: "eps",
	}
	for path, classes := range map[string][]KeywordClass{
		"vscode/syntaxes/rgl.tmLanguage.json": all,
		"nvim/syntax/rgl.vim":                 all,
		"nvim/lua/regalia/indent.lua":         {StatementKeyword},
	} {
		data, err := os.ReadFile("../editors/" + path)
		if err != nil {
			t.Fatal(err)
		}
		for _, word := range Keywords(SetKeyword, StackKeyword) {
			if len(classes) > 1 && !regexp.MustCompile(`[()=*]`+word+`[()\\]`).Match(data) {
				t.Errorf("%s has no pattern for %q", path, word)
			}
		}
		lists := keywordList.FindAllString(continuation.ReplaceAllString(string(data), ""), -1)
		for _, class := range classes {
			count := 0
			for _, list := range lists {
				words := strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(`\| `, r) })
				if words[0] == "syntax" {
					words = words[3:]
				}
				if !slices.Contains(words, telltale[class]) {
					continue
				}
				count++
				if want := Keywords(class); !slices.Equal(sorted(words), sorted(want)) {
					t.Errorf("%s lists %q, and not %q", path, words, want)
				}
			}
			if count == 0 {
				t.Errorf("%s has no list with %q", path, telltale[class])
			}
		}
	}
}

func TestOnlyTheFirstReleaseHasReservedKeywords(t *testing.T) {
	released := strings.Fields(`alphabet let map system automaton couple twoway grammar var predicate function
		interpretation realization ranked tree assert show`)
	for _, f := range forms {
		if f.contextual == slices.Contains(released, f.keyword) {
			t.Errorf("%s: contextual is %t", f.opening(), f.contextual)
		}
	}
}

// onlyReleasedKeywords hides the later statements until the function that it returns is called.
func onlyReleasedKeywords() (restore func()) {
	original := forms
	forms = slices.DeleteFunc(slices.Clone(forms), func(f form) bool { return f.contextual })
	return func() { forms = original }
}

func TestANewKeywordKeepsTheMeaningOfValidText(t *testing.T) {
	texts := []string{
		"let E = pushup +\n  pushdown",
		"let E = a\n  pushdown automaton X {2}",
		"let E = (a +\npushdown)",
		"  let E = a\n    pushdown",
		"let E = pushdown\nassert pushdown in E",
		"alphabet a\n  pushdown",
		"automaton A {\npushdown -> pushdown : pushdown\ninitial pushdown\n}",
		"system T {\npushdown -> a\n}",
		"tree T =\n  pushdown(a)",
	}
	before, restore := map[string][]string{}, onlyReleasedKeywords()
	defer restore()
	for _, text := range texts {
		for _, s := range new(Parser).Parse(text).Statements {
			if s.Errors != nil {
				t.Fatalf("%q: %+v", text, s.Errors)
			}
		}
		before[text] = sExpressions(new(Parser), text)
	}
	restore()
	for _, text := range texts {
		if got := sExpressions(new(Parser), text); !slices.Equal(got, before[text]) {
			t.Errorf("%q was %q, and is now %q", text, before[text], got)
		}
		checkFormat(t, text)
	}
}

func TestANewKeywordStartsAStatement(t *testing.T) {
	const statement = "pushdown automaton P { initial p }"
	for _, above := range []string{"", "let E = a\n", "  let E = a\n  ", "let E = a +\n", "map H\n", "map H { }\n"} {
		all := sExpressions(new(Parser), above+statement)
		if got := all[len(all)-1]; got != "(PushdownStatement P (StateList:initial p))" {
			t.Errorf("after %q: %s", above, got)
		}
		// The formatter must not move the line above so far left that this one continues it.
		checkFormat(t, above+statement)
		checkFormat(t, above+statement+"\n  "+statement+" broken")
		checkFormat(t, above+statement+" broken")
	}
}
