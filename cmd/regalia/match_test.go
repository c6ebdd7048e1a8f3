package main

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"regalia/cmd/regalia/internal/records"
)

// randomLines returns about size bytes of words over some letters.
func randomLines(size int, letters string, shortest, longest int) string {
	random, alphabet := rand.New(rand.NewPCG(1, 2)), []rune(letters)
	var b strings.Builder
	for b.Len() < size {
		for range shortest + random.IntN(longest-shortest+1) {
			b.WriteRune(alphabet[random.IntN(len(alphabet))])
		}
		b.WriteByte('\n')
	}
	return b.String()
}

func TestMatchAgreesWithRegexpInOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for _, c := range []struct {
		expr, pattern, letters string
		size                   int
	}{
		{"(a+b)*abb", "[ab]*abb", "ab", 3 * largeBlock},
		{"(a+é)*aé", "[aé]*aé", "aéx", 3 * largeBlock},
		{"('ab'+'ba')*", "(ab|ba)*", "ab", 20 * smallBlock},
	} {
		input, oracle := randomLines(c.size, c.letters, 0, 12), regexp.MustCompile("^(?:"+c.pattern+")\n$")
		var in, out strings.Builder
		for line := range strings.Lines(input) {
			if oracle.MatchString(line) {
				in.WriteString(line)
			} else {
				out.WriteString(line)
			}
		}
		for flags, want := range map[string]string{
			"--lines": in.String(),
			"-v":      out.String(),
			"-c":      fmt.Sprintln(strings.Count(in.String(), "\n")),
			"-cv":     fmt.Sprintln(strings.Count(out.String(), "\n")),
		} {
			got, stderr, _ := regalia(strings.NewReader(input), "match", flags, c.expr)
			if got != want || stderr != "" {
				t.Errorf("match %s %s: %sgot %d bytes (%.60q), want %d (%.60q)",
					flags, c.expr, stderr, len(got), got, len(want), want)
			}
		}
	}
}

func TestLongRecords(t *testing.T) {
	definitions := filepath.Join(t.TempDir(), "pairs.rgl")
	must(t, os.WriteFile(definitions, []byte("map H { a <-> b }\nlet Folded = Stem(H, 1, [ab]*)"), 0o666))
	spools := t.TempDir()
	t.Setenv("TMPDIR", spools)
	long := strings.Repeat("ab", records.MaxBlock)
	accents := strings.Repeat("e\u0301", records.MaxBlock)
	wrapped := ">big one\n" + strings.Repeat("abababab\n", records.MaxBlock/4)
	for name, c := range map[string]struct {
		arguments, input, stdout, stderr string
		status                           status
	}{
		"lines": {"(ab)*", "ab\n" + long + "\n" + long + "a\nabab\n" + long,
			"ab\n" + long + "\nabab\n" + long + "\n", "", success},
		"inverted":     {"-v (ab)*", long + "\n" + long + "a\nb\n", long + "a\nb\n", "", success},
		"accents":      {"-c é*", accents + "\n" + accents + "e\n", "1\n", "", success},
		"long letters": {"-c 'ab'*", long + "\n" + long + "a\n", "1\n", "", success},
		"FASTA":        {"(ab)*", ">a\nb\n" + wrapped + ">c\nab\n", wrapped + ">c\nab\n", "", success},
		"hairpin":      {"-c Folded", long + "\n" + long + "a\n", "1\n", "", success},
		"any size":     {"-c --max-size=100 (ab)*", long, "1\n", "", success},
		"wrong case": {"-c (ab)*", strings.ToUpper(long), "0\n",
			"regalia: nothing matched; see <stdin>:1: it has `A`, which is not in the alphabet {a, b}; -i ignores case\n",
			negative},
		"too large": {"--max-size=100 Folded", "ab\n" + long + "\naabb\n", "ab\naabb\n",
			"regalia: <stdin>:2 is undecided: it has more than 100 letters; raise the limit with --max-size\n",
			inconclusive},
		"JSON": {"--json (ab)*", wrapped,
			`{"file":"<stdin>","line":1,"id":"big","verdict":"true","reason":"the word was read as a stream, and is too long to show a run for"}` +
				"\n", "", success},
	} {
		arguments := append([]string{"match", "-f", definitions}, strings.Fields(c.arguments)...)
		stdout, stderr, got := regalia(strings.NewReader(c.input), arguments...)
		if stdout != c.stdout || stderr != c.stderr || got != c.status {
			t.Errorf("%s: exit status %d, %d bytes of output (%.200q), standard error %q",
				name, got, len(stdout), stdout, stderr)
		}
	}
	if left, _ := os.ReadDir(spools); len(left) > 0 {
		t.Errorf("temporary files are left: %v", left)
	}
}

func TestOneHugeLineIsNotKept(t *testing.T) {
	const size = 64 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	line := io.LimitReader(&endless{text: strings.Repeat("ab", 1000)}, size)
	stdout, stderr, _ := regalia(line, "match", "-c", "(ab)*")
	runtime.ReadMemStats(&after)
	buffers := uint64(runtime.GOMAXPROCS(0) * records.MaxBlock)
	if allocated := after.TotalAlloc - before.TotalAlloc; stdout != "1\n" || allocated > buffers+size/2 {
		t.Errorf("printed %q %q, and allocated %d bytes", stdout, stderr, allocated)
	}
}

func TestSpansComeInOrderFromRecordsOfAnySize(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	var input, want strings.Builder
	site := regexp.MustCompile("ab+c")
	// The second record has more output than a worker holds, and the fourth takes several blocks.
	for i, size := range []int{5000, records.MaxBlock * 3 / 4, 0, 2 * records.MaxBlock, 5000, 5000} {
		lines := randomLines(size, "abc", 60, 60)
		id := fmt.Sprintf("a_sequence_with_a_long_name_%d", i)
		fmt.Fprintf(&input, ">%s\n%s", id, lines)
		word := strings.ReplaceAll(lines, "\n", "")
		for _, at := range site.FindAllStringIndex(word, -1) {
			fmt.Fprintf(&want, "%s\t%d\t%d\t%s\n", id, at[0], at[1], word[at[0]:at[1]])
		}
	}
	got, stderr, _ := regalia(strings.NewReader(input.String()), "match", "--spans", "[abc]* a b^+ c [abc]*")
	if got != want.String() || stderr != "" {
		t.Errorf("%sgot %d bytes, want %d", stderr, len(got), want.Len())
	}
}

func TestAGenomeIsSearchedInBoundedMemory(t *testing.T) {
	const size = 32 << 20
	const expr = "Σ* Stem(Pair, 12, Σ{28,124}) Σ*"
	const hairpin = "GGATCCGATTGC" + "NNNN" + "GCAATCGGATCC"
	period := strings.Repeat("AACAGNC\n", 1<<13-4) + "NN" + hairpin + "N\n"
	genome := io.MultiReader(strings.NewReader(">chr\n"), io.LimitReader(&endless{text: period}, size))
	definitions := filepath.Join(root, "examples", "reads", "folding.rgl")
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	stdout, stderr, _ := regalia(genome, "match", "--spans", "-c", "-f", definitions, expr)
	runtime.ReadMemStats(&after)
	buffers := uint64(runtime.GOMAXPROCS(0) * records.MaxBlock)
	allocated := after.TotalAlloc - before.TotalAlloc
	if stdout != fmt.Sprintln(size/len(period)) || allocated > buffers+size/2 {
		t.Errorf("printed %q %q, and allocated %d bytes", stdout, stderr, allocated)
	}
}

func BenchmarkMatch(b *testing.B) {
	const size = 40e6
	for _, c := range []struct{ name, arguments, input string }{
		{"count", "-c (a+b)*abb", randomLines(size, "ab", 10, 70)},
		{"count short lines", `-c [a-z]*"ing"`, randomLines(size, "abcdefghijklmnopqrstuvwxyz", 3, 12)},
		{"count Cyrillic", "-c (а+б+в)*аб", randomLines(size, "абв", 5, 30)},
		{"print", "(a+b)*abb", randomLines(size, "ab", 10, 70)},
		{"one line", "-c (a+b)*abb", randomLines(size, "ab", size, size)},
		{"JSON", "--json (a+b)*abb", randomLines(size/100, "ab", 10, 70)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(c.input)))
			for b.Loop() {
				console := newConsole(strings.NewReader(c.input), io.Discard, io.Discard)
				if got := run(context.Background(), strings.Fields("match "+c.arguments), console); got > negative {
					b.Fatal("exit status", got)
				}
			}
		})
	}
}
