//go:build unix

package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"regalia/internal/seq"
)

// searchSize is the size of the texts that are searched beside ripgrep.
const searchSize = 10_000_000

// againstRipgrep counts the lines that have a match of any of some patterns. Both tools must agree.
func (b *bench) againstRipgrep(runs int, ours, patterns []string, text string) (costs []cost, err error) {
	if _, err := exec.LookPath("rg"); err != nil {
		return nil, fmt.Errorf("the peer ripgrep is missing: %w", err)
	}
	list := b.write("patterns.re", strings.Join(patterns, "\n")+"\n")
	costs, err = b.measure(runs, slices.Concat([]string{b.regalia, "match", "-c"}, ours, []string{text}),
		[]string{"rg", "--no-config", "-c", "-f", list, text})
	if err == nil && costs[0].output != cmp.Or(costs[1].output, "0") {
		err = fmt.Errorf("for %.100q we count %s, and ripgrep %s", ours, costs[0].output, costs[1].output)
	}
	return costs, err
}

func cpuRatio(costs []cost) float64 { return ratio(costs[0].cpu, costs[1].cpu) }

func ripgrepRow(work string, costs []cost) {
	row(work, costs[0].inCPU(), "ripgrep: "+costs[1].inCPU(), cpuRatio(costs))
}

// anywhere returns the language of the lines that have a match of any of some patterns.
func anywhere(patterns ...string) string {
	return "Regex(`.*(?:(?:" + strings.Join(patterns, ")|(?:") + ")).*`)"
}

// realPatterns searches user agents with each pattern that is written for them, and then with all at once.
func (b *bench) realPatterns() error {
	samples := os.Getenv("REGALIA_SAMPLES")
	if samples == "" {
		fmt.Println("| `match -c` with real patterns | not run: REGALIA_SAMPLES is not set | | |")
		return nil
	}
	list, err := os.ReadFile(filepath.Join(samples, "patterns", "browsers.re"))
	if err != nil {
		return err
	}
	agents, err := os.ReadFile(filepath.Join(samples, "patterns", "user-agents.txt"))
	if err != nil {
		return err
	}
	patterns := strings.Split(strings.TrimSuffix(string(list), "\n"), "\n")
	text := b.write("agents.txt", strings.Repeat(string(agents), searchSize/len(agents)+1))
	var all [][]cost
	for _, pattern := range patterns {
		costs, err := b.againstRipgrep(b.runs, []string{anywhere(pattern)}, []string{pattern}, text)
		if err != nil {
			return err
		}
		all = append(all, costs)
	}
	slices.SortFunc(all, func(x, y []cost) int { return cmp.Compare(cpuRatio(x), cpuRatio(y)) })
	within := len(slices.DeleteFunc(seq.Map(all, cpuRatio), func(ratio float64) bool { return ratio > 1.5 }))
	ripgrepRow(fmt.Sprintf("`match -c` on 10 MB with each of %d real patterns: the median (%d are within 1.5)",
		len(all), within), all[len(all)/2])
	ripgrepRow("the best of them", all[0])
	ripgrepRow("the worst of them", all[len(all)-1])
	file := b.write("patterns.rgl", "let Any_pattern = "+anywhere(patterns...)+"\n")
	// A tenth of the text will do, since ripgrep takes seconds for it.
	text = b.write("agents.txt", strings.Repeat(string(agents), searchSize/10/len(agents)+1))
	costs, err := b.againstRipgrep(1, []string{"-f", file, "Any_pattern"}, patterns, text)
	if err == nil {
		ripgrepRow("all of them as one union, on 1 MB", costs)
	}
	return err
}

// union searches random text with 300 patterns that have counters. Their words are planted in some lines.
func (b *bench) union() error {
	const lower, count = "abcdefghijklmnopqrstuvwxyz", 300
	forms := []struct{ ours, re2 string }{
		{`"%s" Σ{0,40} "%s"`, `%s.{0,40}%s`},
		{`"%s" [0-9]{1,4} Σ{0,20} "%s"`, `%s[0-9]{1,4}.{0,20}%s`},
		{`("%s" + "%s") Σ{3,30} [0-9]{3}`, `(%s|%s).{3,30}[0-9]{3}`},
	}
	r := seeded()
	var ours, patterns []string
	var words [][2]string
	for i := range count {
		u, v, form := randomText(r, lower, 5+r.IntN(4)), randomText(r, lower, 5+r.IntN(4)), forms[i%len(forms)]
		ours, patterns = append(ours, fmt.Sprintf(form.ours, u, v)), append(patterns, fmt.Sprintf(form.re2, u, v))
		words = append(words, [2]string{u, v})
	}
	var text strings.Builder
	for text.Len() < searchSize {
		var planted [2]string
		if r.IntN(100) == 0 {
			planted = words[r.IntN(count)]
		}
		filler := func() string { return randomText(r, lower+" 0123456789", r.IntN(60)) }
		text.WriteString(filler() + planted[0] + filler() + planted[1] + filler() + "\n")
	}
	file := b.write("union.rgl", "alphabet [a-z0-9] ' '\nlet Hits = Σ* (\n  "+strings.Join(ours, " +\n  ")+") Σ*\n")
	costs, err := b.againstRipgrep(min(b.runs, 3), []string{"-f", file, "Hits"}, patterns,
		b.write("random.txt", text.String()))
	if err == nil {
		ripgrepRow("`match -c` on 10 MB with a union of 300 patterns with counters: "+costs[0].output+" lines", costs)
	}
	return err
}
