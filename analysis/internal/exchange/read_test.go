package exchange

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"regalia/analysis/internal/budget"
	"regalia/analysis/internal/word"
)

func TestUnknownFilesAreNotQuoted(t *testing.T) {
	for _, file := range []string{
		"secret=1", "<secret>", "<secret", "<?xml version='secret'?>", "<structure><secret/></structure>", "Ops secret",
		"<?xml version='1.0' encoding='secret'?>é", "1234\n5678\n", "1234", "1 secret", `{"secret": 1}`,
	} {
		if _, err := Read(budget.Unlimited(), []byte(file)); err == nil || err.Error() != unknownFormat().Error() {
			t.Errorf("%q: got %v", file, err)
		}
	}
}

func TestAnEmptyFileIsALanguageOnlyInATT(t *testing.T) {
	for name, loads := range map[string]bool{
		"a.att": true, "a.fst.txt": true, "a": true, "a.jff": false, "A.JFF": false, "a.jflap": false, "a.timbuk": false,
		"a.xml": false,
	} {
		for _, content := range []string{"", "\r\n", "\uFEFF"} {
			_, err := ReadNamed(budget.Unlimited(), name, []byte(content))
			if (err == nil) != loads || !loads && !strings.Contains(err.Error(), "the file is empty") {
				t.Errorf("%s holding %q: got %v", name, content, err)
			}
		}
	}
}

func TestAnExtensionExplainsABadStart(t *testing.T) {
	for name, want := range map[string]string{
		"a.att":    "line 1: this line of AT&T text is neither",
		"a.jff":    "line 1: a JFLAP file starts with XML",
		"a.timbuk": "line 1: a Timbuk file starts with a heading",
	} {
		_, err := ReadNamed(budget.Unlimited(), name, []byte("secret\n0 1 a\n"))
		if err == nil || !strings.HasPrefix(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestUTF16AndCarriageReturnsChangeNothing(t *testing.T) {
	for _, c := range []reading{jflapReadings[0], timbukReadings[0], attReadings[0]} {
		wide := []byte{0xFF, 0xFE}
		for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(c.file, "\n", "\r"))) {
			wide = append(wide, byte(unit), byte(unit>>8))
		}
		if got := summary(t, load(t, string(wide))); got != c.want {
			t.Errorf("read %q, want %q", got, c.want)
		}
	}
}

var smallLimits = budget.Limits{States: 1000, Size: 10_000, Steps: 1_000_000}

func TestSmallFilesCannotOutrunTheBudget(t *testing.T) {
	for _, file := range []string{labelled("[!-\U0010FFFF]"), labelled(strings.Repeat("a", 2000))} {
		err := budget.Run(t.Context(), smallLimits, func(b *budget.Budget) { Read(b, []byte(file)) })
		if _, ok := errors.AsType[*budget.TooLarge](err); !ok {
			t.Errorf("got %v", err)
		}
	}
}

// fuzzRead checks that any file gives one value or a problem, and that an automaton can be written.
func fuzzRead(f *testing.F, seeds []reading) {
	for _, c := range seeds {
		f.Add([]byte(c.file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		budget.Run(t.Context(), smallLimits, func(b *budget.Budget) {
			loaded, err := Read(b, data)
			if err != nil {
				if p, ok := err.(*Problem); !ok || p.Line > len(data)+1 || strings.Contains(p.Message, "\n") {
					t.Errorf("bad error %q", err)
				}
				return
			}
			set := []bool{loaded.NFA != nil, loaded.Tree != nil, loaded.Expr != nil, loaded.Grammar != nil,
				loaded.Pushdown != nil}
			if i := slices.Index(set, true); i < 0 || slices.Contains(set[i+1:], true) {
				t.Fatalf("loaded %+v", loaded)
			}
			if loaded.NFA == nil && loaded.Tree == nil {
				return
			}
			d := diagramOf(loaded)
			if names := slices.Sorted(slices.Values(d.names(word.State))); len(slices.Compact(names)) != len(d.States) {
				t.Errorf("two states share a name in %v", d.States)
			}
			if text, err := Write(b, d, loaded.Format, Options{}); err == nil {
				if again := diagramOf(load(t, text)); len(again.Transitions) < len(d.Transitions) {
					t.Errorf("transitions are lost in:\n%s", text)
				}
			}
		})
	})
}

// samples returns the files that match a pattern in the folder that REGALIA_SAMPLES names.
func samples(t testing.TB, pattern string) map[string][]byte {
	folder := os.Getenv("REGALIA_SAMPLES")
	if folder == "" {
		t.Skip("REGALIA_SAMPLES is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(folder, pattern))
	if len(paths) == 0 {
		t.Fatalf("%s has no %s", folder, pattern)
	}
	files := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(path)] = data
	}
	return files
}

func TestJFLAPSamples(t *testing.T) {
	refused := map[string]string{"turing_v71.jff": "Turing", "mealy_v64.jff": "Mealy"}
	doubtful := []string{"v71_lexer_comma_dup_names.jff", "v71_lexer_notes.jff", "v71_url_classes.jff",
		"v8_digit_ranges_lambda.jflap", "v8_regex_on_edge.jflap"}
	for name, data := range samples(t, "jflap/*") {
		loaded, err := Read(budget.Unlimited(), data)
		switch kind := refused[name]; {
		case kind != "":
			if err == nil || !strings.Contains(err.Error(), kind) {
				t.Errorf("%s: got %v, want a %s machine refused", name, err, kind)
			}
		case err != nil:
			t.Errorf("%s: %v", name, err)
		case slices.Contains(doubtful, name) != (loaded.Warnings != nil):
			t.Errorf("%s: warnings are %v", name, loaded.Warnings)
		}
	}
}

func TestTimbukSamples(t *testing.T) {
	for name, data := range samples(t, "timbuk/*/*") {
		var rules []string
		for line := range strings.Lines(string(data)) {
			if strings.Contains(line, "->") {
				rules = append(rules, strings.NewReplacer(" ", "", "\n", "", "()", "").Replace(line))
			}
		}
		slices.Sort(rules)
		if got, want := len(load(t, string(data)).Tree.Rules), len(slices.Compact(rules)); got != want {
			t.Errorf("%s: %d rules, want %d", name, got, want)
		}
	}
}

func BenchmarkReadTimbuk(b *testing.B) {
	data := samples(b, "timbuk/large/A700")["A700"]
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := Read(budget.Unlimited(), data); err != nil {
			b.Fatal(err)
		}
	}
}
